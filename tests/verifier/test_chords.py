"""The verifier's short cut for points in convex position, against the definition."""

from itertools import combinations, product
from random import Random

import instances
import oracle
from upse.model.graphs.digraph import Digraph
from upse.verifier.chords import crossing_chords, cyclic_order


def is_convex_polygon(ring):
    """Whether every other point is strictly on the same side of each edge."""
    turns = [
        oracle._turn(p, q, r)
        for p, q in zip(ring, ring[1:] + ring[:1], strict=True)
        for r in ring
        if r not in (p, q)
    ]
    return min(turns) > 0 or max(turns) < 0


def test_the_cyclic_order_is_found_exactly_when_there_is_one():
    rng, grid = Random(1), list(product(range(4), repeat=2))
    for _ in range(300):
        for points, is_convex in [
            (instances.tied_convex_points(rng, rng.randint(3, 8)), True),
            (rng.sample(grid, rng.randint(3, 6)), False),
        ]:
            order = cyclic_order(*zip(*points, strict=True))
            assert order or not is_convex
            if order:
                assert sorted(order) == list(range(len(points)))
                assert is_convex_polygon([points[i] for i in order])


def test_the_chords_that_are_blamed_do_cross():
    rng, parabola, blamed = Random(2), [(k, k * k) for k in range(10)], 0
    for _ in range(300):
        order = rng.sample(range(10), 10)
        spot = dict(zip(order, parabola, strict=True))
        arcs = rng.sample(list(combinations(range(10), 2)), rng.randint(2, 8))
        crossing = [
            {one, other}
            for one, other in combinations(arcs, 2)
            if oracle._cross(*(spot[vertex] for vertex in one + other))
        ]
        pair = crossing_chords(Digraph.from_arcs(10, arcs), order)
        assert set(pair) in crossing if pair else not crossing
        blamed += bool(pair)
    assert 100 < blamed < 280
