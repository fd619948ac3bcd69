"""Seeded small problems, each with all its drawings as exhaustive search finds them."""

import random
from itertools import combinations, product

import pytest

import instances
import oracle
from upse.inputs import points_and_hull
from upse.model.deadline import Deadline
from upse.model.graphs.digraph import Digraph
from upse.model.problem import Problem

FOREVER = Deadline(None)


def on_a_grid(rng, count):
    shape = rng.choice([(3, 3), (3, 3), (2, 4), (4, 2), (3, 5), (1, 8), (8, 1)])
    return rng.sample(list(product(*map(range, shape))), count)


def on_a_word(rng, count):
    return oracle.word_coordinates(instances.random_word(rng, count))


def cases(make_points, number):
    """Small problems, many with spare points, lone vertices or constraints, and their drawings."""
    rng = random.Random(make_points.__name__)
    for _ in range(number):
        n = rng.randint(1, 6)
        points = make_points(rng, n + rng.choice([0, 0, 1, 2] if n < 6 else [0]))
        density = rng.choice([0.15, 0.3, 0.6])
        arcs = [pair for pair in combinations(range(n), 2) if rng.random() < density]
        arcs = rng.choice(
            [
                instances.relabelled(rng, n, arcs),
                instances.random_tree(rng, n)[1:],
                instances.random_outerplanar(rng, n),
            ]
        )
        pinned = rng.sample(range(n), min(n, rng.choice([0, 0, 0, 1, 2])))
        pins = dict(zip(pinned, rng.sample(range(len(points)), len(pinned)), strict=True))
        bottom, top = (rng.randrange(n) if rng.random() < 0.15 else None for _ in range(2))
        ys = [y for _, y in points]
        drawings = {
            drawing
            for drawing in oracle.drawings(n, arcs, points)
            if all(drawing[vertex] == point for vertex, point in pins.items())
            and (bottom is None or ys[drawing[bottom]] == min(ys))
            and (top is None or ys[drawing[top]] == max(ys))
        }
        graph = Digraph.from_arcs(n, arcs)
        yield Problem(graph, *points_and_hull(points), bottom, top, pins), drawings


point_sets = pytest.mark.parametrize(
    "make_points", [on_a_grid, on_a_word, instances.tied_convex_points]
)
