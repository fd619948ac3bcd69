"""The table of segments, against the definitions."""

from itertools import permutations, product
from random import Random

import oracle
from small_problems import FOREVER
from upse.model.geometry.points import point_set
from upse.model.geometry.segments import Segments, members


def test_every_crossing_and_every_inner_point_on_small_grids():
    rng, grid = Random(1), list(product(range(4), repeat=2))
    for _ in range(60):
        points = rng.sample(grid, 7)
        segments = Segments(point_set(points), FOREVER)
        lines = [(points[p], points[q]) for p, q in segments.ends]
        assert sorted(lines) == sorted((p, q) for p, q in permutations(points, 2) if p[1] < q[1])
        for line, inner, crossing in zip(lines, segments.inner, segments.crossing, strict=True):
            assert inner == [i for i, point in enumerate(points) if oracle._inside(point, *line)]
            crossed = [i for i, other in enumerate(lines) if oracle._cross(*line, *other)]
            assert list(members(crossing)) == crossed
