"""The quick proofs that there is no drawing."""

from itertools import combinations, pairwise, product
from random import Random

import networkx as nx
import pytest

import oracle
import upse
from instances import GRID, random_tree, scattered
from small_problems import cases, point_sets
from upse.engines import prechecks
from upse.inputs import points_and_hull
from upse.model.geometry.rows import Rows
from upse.model.graphs.digraph import Digraph
from upse.model.height_windows import windows
from upse.model.problem import Problem


@pytest.mark.parametrize(
    ("arcs", "points", "kind", "says"),
    [
        ([(0, 1), (1, 2)], "LR", "too-few-points", "3 vertices, but there are only 2 points"),
        ([(0, 1), (1, 0)], GRID, "directed-cycle", "cycle through"),
        ([(0, 0)], GRID, "directed-cycle", "loop at 0"),
        (list(combinations(range(5), 2)), scattered(9), "not-planar", "not planar"),
        (list(product("abc", "xyz")), scattered(9), "not-planar", "not planar"),
        (list(pairwise("abcd")), GRID, "point-set", "path a, b, c, d needs 4 different heights"),
        ([(0, v) for v in range(1, 9)], GRID, "point-set", "must lie below and above 0"),
        (
            list(zip("abbxyy", "bcdyef", strict=True)),
            GRID,
            "point-set",
            "c, d, e, f would have to share 3 points",
        ),
        ([*combinations(range(4), 2), (7, 8)], "LRLRLRL", "not-outerplanar", "K4"),
    ],
)
def test_cheap_proofs_need_no_time(arcs, points, kind, says):
    result = upse.embed(arcs, points, time_limit=0)
    assert (result.status, result.reason.kind) == ("impossible", kind)
    assert says in result.reason.message


@pytest.mark.parametrize("n", range(4, 9))
def test_a_triangulation_fits_its_own_points(n):
    rng = Random(n)
    inner = [(rng.randrange(100, 400), y) for y in sorted(rng.sample(range(100, 400), n - 3))]
    points, arcs = [(0, 0), (1000, 1), *inner, (1, 1000)], []
    for pair in combinations(range(n), 2):
        if oracle.is_drawing([*arcs, pair], points, range(n)):
            arcs.append(pair)
    assert len(arcs) == 3 * n - 6
    assert upse.embed(arcs, points).status == "embedded"


def test_planarity_against_networkx():
    rng, answers = Random(1), set()
    for n in [*range(9)] * 20:
        graph = nx.gnp_random_graph(n, rng.random(), seed=rng)
        answers.add(is_planar := nx.is_planar(graph))
        assert (prechecks.not_planar(Digraph.from_arcs(n, graph.edges)) is None) == is_planar
    assert answers == {True, False}


def check_witness(problem, obstacle):
    """A path needs more heights than there are, or some vertices can reach too few points."""
    vertices, ys = obstacle.vertices, problem.points.ys
    assert vertices
    if "directed path" in obstacle.template:
        assert list(obstacle.arcs) == list(pairwise(vertices))
        assert set(obstacle.arcs) <= set(problem.graph.arcs())
        assert len(vertices) > len(set(ys))
        return
    heights, spans = sorted(set(ys)), windows(problem, Rows.from_points(problem.points))
    within_reach = {
        point
        for first, last in map(spans.__getitem__, vertices)
        for point, y in enumerate(ys)
        if first <= heights.index(y) <= last
    }
    assert within_reach == set(obstacle.points)
    assert len(within_reach) < len(vertices)


@point_sets
def test_heights_rule_out_only_what_has_no_drawing(make_points):
    proofs = 0
    for problem, drawings in cases(make_points, 150):
        if obstacle := prechecks.too_few_heights(problem):
            assert not drawings
            check_witness(problem, obstacle)
            proofs += 1
    assert proofs > 5


def test_the_witnesses_on_crowded_grids():
    rng, crowds = Random(1), 0
    for _ in range(1000):
        n = rng.randint(6, 14)
        points = rng.sample(list(product(range(4), range(rng.randint(4, 6)))), n)
        graph = Digraph.from_arcs(n, random_tree(rng, n)[rng.randrange(4) :])
        problem = Problem(graph, *points_and_hull(points))
        if obstacle := prechecks.too_few_heights(problem):
            check_witness(problem, obstacle)
            crowds += bool(obstacle.points)
    assert crowds > 20
