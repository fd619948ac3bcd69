"""Several components, or pins, on convex sets too large for SAT."""

import random
from itertools import pairwise

import pytest

import instances
import upse
from instances import side_by_side


@pytest.mark.parametrize("seed", range(3))
def test_forests_and_spare_points_reduce_to_the_sweep(seed):
    rng = random.Random(seed)
    forest = side_by_side(instances.random_tree(rng, 40) for _ in range(15))
    for arcs, points in [
        (forest, instances.random_word(rng, 600)),
        (forest, instances.tied_convex_points(rng, 600)),
        (side_by_side([instances.spider(100)] * 2), instances.alternating(1204)),
    ]:
        result = upse.embed(arcs, points, time_limit=0)
        assert (result.status, result.method) == ("embedded", "reduction")


def test_the_reduction_honours_bottom_and_top():
    paths = side_by_side([list(pairwise(range(200)))] * 3)
    for top in [(0, 199), (1, 199)]:
        result = upse.embed(paths, instances.alternating(620), bottom=(1, 0), top=top, time_limit=0)
        assert (result.assignment[1, 0], result.assignment[top]) == (0, 619)


def test_a_component_that_does_not_fit_the_whole_set_is_a_no():
    arcs = side_by_side([[(0, 1)], instances.spider(100), [(0, 1)]])
    result = upse.embed(arcs, instances.alternating(305), time_limit=0)
    assert (result.status, result.method, result.reason.kind) == (
        "impossible",
        "sweep",
        "point-set",
    )
    assert set(result.reason.vertices) == {(1, v) for v in range(301)}
    assert "even without the rest of the graph" in result.reason.message


@pytest.mark.parametrize(
    ("component", "ends"),
    [
        ([(0, 1), (0, 2), (1, 3), (2, 3)], {}),  # A diamond needs both chains.
        ([(0, 1), (2, 1), (2, 3)], {"bottom": (2, 0), "top": (2, 3)}),
    ],
)
def test_the_component_without_a_drawing_may_follow_ones_that_have_one(component, ends):
    arcs = side_by_side([[(0, 1)], [(0, 1), (1, 2), (0, 2)], component])
    result = upse.embed(arcs, "L" * 10, time_limit=0, **ends)
    assert result.status == upse.embed(arcs, "L" * 10, method="sat", **ends).status == "impossible"
    assert {part for part, _ in result.reason.vertices} == {2}
    assert all(str(vertex) in result.reason.message for vertex in ends.values())


def test_a_component_that_fits_no_convex_set_is_the_better_reason():
    k23 = [(u, v) for u in "ab" for v in "xyz"]
    result = upse.embed(side_by_side([instances.spider(100), k23]), instances.alternating(306))
    assert result.reason.kind == "not-outerplanar"


def test_the_sweep_chooses_the_points_of_each_component():
    # A spider needs many more alternating points than it has vertices, unless they are well chosen.
    arcs = side_by_side([instances.spider(100), [(0, 1)]])
    assert upse.embed(arcs, instances.alternating(460), time_limit=0)


@pytest.mark.parametrize(
    ("items", "has_partition"), [((4, 4, 5, 4, 4, 5), True), ((4, 4, 4, 4, 4, 6), False)]
)
def test_pins_on_a_one_sided_set_solve_three_partition(items, has_partition):
    """The reduction of docs/methods.md, with two bins of size 13."""
    paths = [["root", *((item, k) for k in range(size))] for item, size in enumerate(items)]
    arcs = [arc for path in paths for arc in pairwise(path)] + [("root", "wall")]
    result = upse.embed(arcs, "L" * 28, pins={"wall": 14}, time_limit=None)
    assert result.status == ("embedded" if has_partition else "impossible")
    if has_partition:
        beneath = [size for item, size in enumerate(items) if result.assignment[item, 0] < 14]
        assert sorted(beneath) == [4, 4, 5]
