"""The tally of intervals against the rule for single pairs that docs/algorithm.md proves."""

from collections import Counter
from random import Random

import pytest

import instances
import oracle
from upse.engines.convex.recurrence.blocks import CrossBlock
from upse.engines.convex.recurrence.branches import NONE
from upse.engines.convex.recurrence.steps import (
    LEFT,
    RIGHT,
    SETTLED,
    Move,
    StackLower,
    StackUpper,
    Step,
)
from upse.engines.convex.recurrence.subset_sums import best_transfers
from upse.engines.convex.tallies import intervals
from upse.engines.convex.tallies.thresholds import Thresholds
from upse.inputs import points_and_hull
from upse.model.graphs.block_shape import BRIDGE

USED = 12


def pairs(reach, used):
    return {
        (state, a, used + skipped - a)
        for state, skipped, first, last in reach
        for a in range(first, last + 1)
    }


def unbeaten(found):
    return {
        (state, a, b)
        for state, a, b in found
        if not any(s == state and x <= a and y <= b and (x, y) != (a, b) for s, x, y in found)
    }


def one_pair_at_a_time(found, step, chains, most_passed):
    heights = [[chains.heights[point] for point in side] for side in (chains.left, chains.right)]
    for state, a, b in found:
        for move in step[state]:
            free = [a, b]
            for chain, i, j in move.tests:
                own, other = heights[chain], heights[1 - chain]
                while (
                    free[chain] + i < len(own)
                    and free[1 - chain] + j < len(other)
                    and own[free[chain] + i] >= other[free[1 - chain] + j]
                ):
                    free[1 - chain] += 1
            for shift in (x for first, last in move.shifts for x in range(first, last + 1)):
                left, right = free[LEFT] + shift, free[RIGHT] + step.size - shift
                fits = left <= len(heights[LEFT]) and right <= len(heights[RIGHT])
                if fits and left + right <= most_passed:
                    yield move.target, left, right


def random_reach(rng, states, spare):
    firsts = [rng.randint(1, USED - 4) for _ in range(rng.randint(1, 6))]
    skips = rng.choices(range(spare + 1), k=2)
    return [(rng.choice(states), rng.choice(skips), a, a + rng.choice([0, 0, 3])) for a in firsts]


def test_merging_keeps_exactly_the_frontier():
    rng, tally = Random(1), intervals.IntervalTally(Thresholds.free(1, 1))
    for _ in range(250):
        reach = [*random_reach(rng, ["s", "t"], 3), *random_reach(rng, ["s"], 1)]
        expected = unbeaten(pairs(reach, USED))
        merged = tally.merged(reach)
        assert pairs(merged, USED) == expected
        assert merged == sorted(merged)


class Rungs(Step):
    """Two moves, each with random arcs between the chains that do not cross."""

    def __init__(self, rng):
        super().__init__(8)
        self.made = []
        for target in "st":
            lefts, rights = (sorted(rng.choices(range(4), k=3)) for _ in range(2))
            rungs = dict.fromkeys(zip(lefts, rights, strict=True))
            tests = [rng.choice([(LEFT, i, j), (RIGHT, j, i)]) for i, j in rungs]
            self.made.append(Move(target, [(4, 4)], tests))

    def moves(self, state):
        return iter(self.made)


def random_chains(rng, count):
    word = oracle.word_coordinates(instances.random_word(rng, count))
    return points_and_hull(rng.choice([word, instances.tied_convex_points(rng, count)]))[1]


def test_pushing_past_several_tests_and_undoing_it():
    rng, pushes = Random(3), 0
    for _ in range(200):
        step, spare = Rungs(rng), rng.choice([0, 3, 12])
        chains, used = random_chains(rng, USED + step.size + 12), USED + step.size
        tally = intervals.IntervalTally(Thresholds.of(chains), spare)
        reach = tally.merged(random_reach(rng, ["r"], min(spare, 2)))
        expected = one_pair_at_a_time(pairs(reach, USED), step, chains, used + spare)
        found = pairs(tally.advance(reach, step, USED), used)
        assert found == unbeaten(set(expected))
        for state, a, b in found:
            origins = list(tally.origins(reach, step, USED, intervals.Spot(state, a + b - used, a)))
            assert origins
            for _, _, (before, skipped, first) in origins:
                pair = pairs([(before, skipped, first, first)], USED)
                assert pair <= pairs(reach, USED)
                assert (state, a, b) in one_pair_at_a_time(pair, step, chains, used + spare)
                pushes += skipped < a + b - used
    assert pushes > 50


def test_a_thrifty_tally_remembers_that_it_has_dropped_pairs():
    tally = intervals.ThriftyTally(Thresholds.free(99, 99), spare=20)
    bridge = CrossBlock(BRIDGE, 0, 1, ((), ()))

    def advanced(lines):
        reach = [((LEFT, 0), skipped, 10 - skipped, 10 - skipped) for skipped in range(lines)]
        return {skipped for _, skipped, _, _ in tally.advance(reach, bridge, USED)}

    assert (advanced(4), tally.has_dropped) == ({0, 1, 2, 3}, False)
    assert (advanced(6), tally.has_dropped) == ({0, 1, 2, 3}, True)
    assert (advanced(4), tally.has_dropped) == ({0, 1, 2, 3}, True)


@pytest.mark.parametrize("kinds", [1, 99], ids=["on bits", "move by move"])
def test_stacks(kinds, monkeypatch):
    monkeypatch.setattr(intervals, "MANY_KINDS", kinds)
    rng = Random(2)
    for _ in range(250):
        sizes = rng.choices([1, 2, 2, 4, 6], k=rng.randint(1, 5))
        stock, spare = Counter((rng.randrange(size), size) for size in sizes), rng.choice([0, 2, 6])
        count = USED + sum(sizes) + spare + rng.randint(0, 12)
        chains = random_chains(rng, count)
        tally = intervals.IntervalTally(Thresholds.of(chains), spare)
        if rng.random() < 0.5:
            step, states = StackUpper(stock, best_transfers), [(LEFT, 0), (RIGHT, 0), (0, SETTLED)]
        else:
            step, states = StackLower(stock, best_transfers), [(0, 1, NONE), (1, NONE, NONE)]
        reach = tally.merged(random_reach(rng, states, spare))
        before, used = pairs(reach, USED), USED + step.size
        expected = unbeaten(set(one_pair_at_a_time(before, step, chains, used + spare)))
        found = pairs(tally.advance(reach, step, USED), used)
        assert found <= set(one_pair_at_a_time(before, step, chains, used + spare))
        if isinstance(step, StackLower):
            found, expected = with_most_slack(found), with_most_slack(expected)
        assert found == expected


def with_most_slack(found):
    """Drop what another pair beats with a deeper in-neighbour. Only bits drop it themselves."""
    return {
        (state, a, b)
        for state, a, b in found
        if not any(s[0] == state[0] and s[1] > state[1] and x <= a and y <= b for s, x, y in found)
    }
