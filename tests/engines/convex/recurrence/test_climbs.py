"""Crossing a directed path in one step, against crossing it vertex by vertex."""

from itertools import pairwise
from random import Random

import instances
import upse
from upse.engines.convex.recurrence.blocks import CrossBlock
from upse.engines.convex.recurrence.climbs import Climb
from upse.engines.convex.recurrence.junctions import through
from upse.engines.convex.recurrence.steps import LEFT, RIGHT, SETTLED, Place
from upse.engines.convex.tallies.intervals import IntervalTally
from upse.engines.convex.tallies.thresholds import Thresholds
from upse.model.geometry.words import word_chains
from upse.model.graphs.block_shape import BRIDGE


def test_a_climb_reaches_the_same_pairs_as_its_bridges():
    rng, bridge = Random(1), CrossBlock(BRIDGE, 0, 1, ((), ()))
    for _ in range(300):
        length, spare, a = rng.randint(1, 5), rng.choice([0, 0, 5]), rng.randint(3, 7)
        word = instances.random_word(rng, 30)
        tally = IntervalTally(Thresholds.of(word_chains(word)), spare)
        chain, depth = rng.choice([LEFT, RIGHT]), rng.choice([0, 1, 2, SETTLED])
        points = [[i for i, letter in enumerate(word) if letter == side] for side in "LR"]
        free = [a, 10 - a]
        if any(len(side) <= first for side, first in zip(points, free, strict=True)):
            continue
        if depth == SETTLED and points[chain][free[chain] - 1] > points[1 - chain][free[1 - chain]]:
            continue  # A settled vertex is beneath every free point across.
        reach = [((chain, depth), 0, a, a)]
        at_once = through(tally, reach, [Climb([0] * length), Place(1)], 10)
        assert at_once == through(tally, reach, [bridge, Place(1)] * (length + 1), 10)


def test_a_long_path_cannot_use_two_level_points():
    points = [((-1) ** y * (1 + y * (8 - y)), y) for y in range(9)]
    level = (-points[4][0], 4)
    assert not upse.embed(pairwise(range(10)), [*points, level], bottom=0)
    assert upse.embed(pairwise(range(9)), [*points, level], bottom=0)
