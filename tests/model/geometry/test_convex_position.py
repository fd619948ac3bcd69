"""Convex position, of given points and of the points made for a word."""

from itertools import pairwise
from random import Random

import instances
from upse.model.geometry.convex_position import ConvexSet, convex_position
from upse.model.geometry.points import point_set
from upse.model.geometry.words import word_chains, word_points


def test_a_word_gives_convex_points_on_the_right_sides():
    rng = Random(1)
    for n in [*range(40), 1000, 20_000]:
        for word in ("L" * n, instances.random_word(rng, n)):
            points = word_points(word).given
            assert isinstance(convex_position(point_set(points)), ConvexSet)
            assert all(p[1] < q[1] for p, q in pairwise(points))
            assert "".join("LR"[x > 0] for x, _ in points[1:-1]) == word[1:-1]


def test_the_chains_and_the_points_of_a_word_agree():
    chains, points = word_chains("LRRLL"), word_points("LRRLL")
    assert (chains.left, chains.right) == ([0, 3, 4], [1, 2])
    assert all(low < high for low, high in pairwise(chains.heights))
    assert list(zip(points.xs, points.ys, strict=True)) == points.given


def test_convex_position_against_the_definition():
    rng, grid = Random(2), [(x, y) for x in range(4) for y in range(4)]
    directions = [(a, b) for a in range(-7, 8) for b in range(-7, 8)]
    for _ in range(600):
        points = rng.sample(grid, rng.randint(1, 6))
        corners = {
            i
            for i, (x, y) in enumerate(points)
            for a, b in directions
            if all(a * x + b * y > a * p + b * q for p, q in points[:i] + points[i + 1 :])
        }
        hull = convex_position(point_set(points))
        if isinstance(hull, ConvexSet):
            assert sorted(hull.left + hull.right) == sorted(corners)
            for chain in (hull.left, hull.right):
                assert all(hull.heights[p] < hull.heights[q] for p, q in pairwise(chain))
            assert list(hull.heights) == [y for _, y in points]
        else:
            assert hull.point in set(range(len(points))) - corners
