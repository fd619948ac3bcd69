"""Several components, or spare points, on convex sets too large for SAT."""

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
        (instances.spider(100), instances.alternating(602)),
    ]:
        result = upse.embed(arcs, points, time_limit=0)
        assert (result.status, result.method) == ("embedded", "reduction")


def test_the_reduction_honours_bottom_and_top():
    paths = side_by_side([list(pairwise(range(200)))] * 3)
    for top in [(0, 199), (1, 199)]:
        result = upse.embed(paths, instances.alternating(620), bottom=(1, 0), top=top, time_limit=0)
        assert (result.assignment[1, 0], result.assignment[top]) == (0, 619)
