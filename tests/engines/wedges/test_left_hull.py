"""The left side of a hull as points are removed, against its definition."""

import random
from itertools import product

from upse.engines.wedges.left_hull import LeftHull
from upse.model.geometry.points import point_set


def test_the_left_hull_follows_removals():
    rng = random.Random(0)
    for _ in range(30):
        points = point_set(
            [(x, y) for y, x in sorted(rng.sample(list(product(range(6), repeat=2)), 15))]
        )
        left = list(range(15))
        hull = LeftHull(points, left)
        while left:
            assert list(hull.remaining()) == left
            assert hull.chain == [
                q
                for q in left
                if all(points.turn(p, q, r) <= 0 for p in left for r in left if p < q < r)
            ]
            left.remove(hull.pop(rng.randrange(len(hull.chain))))
