"""Stacking many branches on the bits of an integer, without listing their subset sums.

Bit a of the integer is set if the value a can be reached. A branch that may go on either chain
adds either nothing or its size to a, which is one shift and one OR. So a stack of d branches costs
O(d) operations on integers, however scattered its sums are.

A *line* is a state and a number of points skipped. Each line has an integer of its own.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from operator import itemgetter

from upse.engines.convex.recurrence.branches import NONE
from upse.engines.convex.recurrence.number_sets import (
    between,
    bits_of,
    intervals_of,
    sumset,
    with_multiples,
)
from upse.engines.convex.recurrence.steps import LEFT, SETTLED, Stack, StackUpper, State
from upse.engines.convex.recurrence.tally_protocol import Reach
from upse.engines.convex.tallies.thresholds import Thresholds

Lines = defaultdict[tuple[State, int], int]


def stacked(reach: Reach, step: Stack, used: int, thresholds: Thresholds, spare: int) -> Reach:
    """The partial drawings that the step's own moves would give."""
    lines: Lines = defaultdict(int)
    for (state, skipped), entries in groupby(reach, itemgetter(0, 1)):
        bits = bits_of([entry[2:] for entry in entries])
        if isinstance(step, StackUpper):
            _stack_upper(lines, state, skipped, bits, step, used, thresholds, spare)
        else:
            _stack_lower(lines, state, skipped, bits, step)
    return _listed(lines, used + step.size, thresholds)


def _stack_lower(lines: Lines, state: State, skipped: int, bits: int, step: Stack) -> None:
    """Each branch in turn is the last to go across. Those with more slack stay."""
    chain, _, out_depth = state
    lines[state, skipped] |= bits << (step.size if chain == LEFT else 0)
    if out_depth != NONE:
        return
    by_slack: defaultdict[int, int] = defaultdict(int)
    staying = step.size
    for (slack, size), count in sorted(step.stock.items()):
        staying -= size * count
        bits = with_multiples(bits, size, count - 1)
        by_slack[slack] |= bits << (staying if chain == LEFT else size)
        bits |= bits << size
    seen = 0
    for slack, reached in reversed(by_slack.items()):
        lines[(chain, slack, NONE), skipped] |= reached & ~seen
        seen |= reached


def _stack_upper(
    lines: Lines,
    state: State,
    skipped: int,
    bits: int,
    step: Stack,
    used: int,
    thresholds: Thresholds,
    spare: int,
) -> None:
    """Each branch in turn is the first to go across. Those with more slack stay."""
    chain, depth = state
    all_stay = chain, SETTLED if depth == SETTLED else step.size
    lines[all_stay, skipped] |= bits << (step.size if chain == LEFT else 0)
    by_skips: dict[int, int] = {}
    staying = 0
    for (slack, size), count in sorted(step.stock.items(), reverse=True):
        by_skips = {skips: with_multiples(sent, size, count) for skips, sent in by_skips.items()}
        tests = [(chain, -1, slack)]
        passing = between(bits, *thresholds.window(tests, used + skipped))
        starts = [(skipped, passing)]
        if skipped < spare and (failing := bits ^ passing):
            a = (failing & -failing if chain == LEFT else failing).bit_length() - 1
            if push := thresholds.pushed(tests, used + skipped, a, a, used + spare):
                starts.append((push.passed - used, 1 << push.a))
        for skips, start in starts:
            sent = with_multiples(start, size, count - 1) << (staying if chain == LEFT else size)
            by_skips[skips] = by_skips.get(skips, 0) | sent
        staying += size * count
    for skips, sent in by_skips.items():
        lines[(chain, SETTLED), skips] |= sent


def entered_by_any(
    kinds: Iterable[tuple[int, int, Reach]], used: int, thresholds: Thresholds
) -> Reach:
    """The spine enters by any one of these branches, and the others go on either chain, untested.

    Each kind of branch is given as its size, how many there are, and the reach on entering by one.
    ``used`` is the number of points used once they are all placed.
    """
    lines: Lines = defaultdict(int)
    sums = 1  # The subset sums of the kinds so far, for a spine that enters by a later one.
    for size, count, reach in kinds:
        for line, bits in lines.items():
            lines[line] = with_multiples(bits, size, count)
        sums = with_multiples(sums, size, count - 1)
        for line, entries in groupby(reach, itemgetter(0, 1)):
            lines[line] |= sumset(sums, [entry[2:] for entry in entries])
        sums |= sums << size
    return _listed(lines, used, thresholds)


def _listed(lines: Lines, used: int, thresholds: Thresholds) -> Reach:
    """Turn bits into intervals, without the pairs that are beaten or that overfill a chain."""
    left_room, right_room = thresholds.room
    reach = []
    for state, group in groupby(sorted(lines), itemgetter(0)):
        beaten = fewer = 0
        for _, skipped in group:
            bits = between(lines[state, skipped], used + skipped - right_room, left_room)
            beaten = with_multiples(beaten, 1, skipped - fewer)
            reach += [(state, skipped, *interval) for interval in intervals_of(bits & ~beaten)]
            beaten, fewer = beaten | bits, skipped
    return reach
