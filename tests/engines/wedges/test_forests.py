"""The wedge construction, at sizes that SAT cannot take or with no time allowed for it."""

import random
from fractions import Fraction
from itertools import pairwise, product

import pytest

import instances
import oracle
import upse
from instances import side_by_side
from upse.engines.wedges import out_trees


def scattered(rng, count):
    return [(rng.random(), rng.random()) for _ in range(count)]


def out_tree(rng, n, reach=None):
    return [(rng.randrange(max(0, v - (reach or n)), v), v) for v in range(1, n)]


def hourglass(rng, n):
    """An in-tree and an out-tree on the root 0. Either may be empty."""
    below = rng.choice([1, n, rng.randint(1, n)])
    lower = [(v, u) for u, v in out_tree(rng, below, rng.choice([2, n]))]
    upper = [(u and u + below - 1, v + below - 1) for u, v in out_tree(rng, n - below + 1)]
    return instances.relabelled(rng, n, lower + upper)


def test_hourglass_forests_go_on_any_points_in_general_position():
    rng = random.Random(0)
    for _ in range(100):
        sizes = [rng.randint(2, 14) for _ in range(rng.randint(1, 3))]
        arcs = side_by_side(hourglass(rng, n) for n in sizes)
        count = sum(sizes) + rng.choice([0, 0, 1, 20])
        points = [(rng.randrange(10**9), rng.randrange(10**9)) for _ in range(count)]
        result = upse.embed(arcs, points, time_limit=0)
        assert result.status == "embedded"
        assert oracle.is_drawing(arcs, points, result.assignment)


def test_coordinates_with_no_small_common_denominator():
    rng = random.Random(0)
    numbers = [Fraction(rng.getrandbits(200), rng.getrandbits(200)) for _ in range(60)]
    result = upse.embed(out_tree(rng, 30), list(zip(numbers[:30], numbers[30:], strict=True)))
    assert (result.status, result.method) == ("embedded", "wedges")


def test_trees_usually_survive_tied_heights():
    rng, drawn = random.Random(0), 0
    for _ in range(10):
        points = sorted({(round(rng.gauss(0, 50)), round(rng.gauss(0, 50))) for _ in range(300)})
        assert len({y for _, y in points}) < 0.6 * len(points)
        drawn += upse.embed(out_tree(rng, len(points)), points).status == "embedded"
    assert drawn >= 8


@pytest.mark.parametrize("lopsided", [64, 2])
def test_no_wedge_is_wrong_on_crowded_grids(lopsided, monkeypatch):
    """A wrong drawing would raise InternalError. The second case sends most trees to the hull."""
    monkeypatch.setattr(out_trees, "_LOPSIDED", lopsided)
    monkeypatch.setattr(out_trees, "_FORKS_WORTH_A_HULL", 1)
    rng, drawn = random.Random(lopsided), 0
    for _ in range(250):
        n = rng.randint(6, 20)
        points = rng.sample(list(product(range(6), range(40))), n + rng.choice([0, 3, 2 * n]))
        arcs = hourglass(rng, n)
        if (result := upse.embed(arcs, points, time_limit=0)).status == "embedded":
            assert oracle.is_drawing(arcs, points, result.assignment)
            drawn += 1
    assert drawn > 125


@pytest.mark.parametrize("teeth", [False, True])
def test_depth_is_no_obstacle(teeth):
    spine = list(pairwise(range(1500)))
    arcs = spine + [(v, ("tooth", v)) for v in range(1500) if teeth]
    result = upse.embed(arcs, scattered(random.Random(0), len(arcs) + 1), time_limit=0)
    assert (result.status, result.method) == ("embedded", "wedges")


def test_many_small_components_of_any_shape():
    rng = random.Random(0)
    arcs = side_by_side(instances.random_tree(rng, 8) for _ in range(40))
    assert upse.embed(arcs, scattered(rng, 320)).status == "embedded"
