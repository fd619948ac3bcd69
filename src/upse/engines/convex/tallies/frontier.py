"""Dropping the pairs (a, b) that another pair beats, by being no greater in either number.

Whatever can follow the beaten pair can follow the other too. What remains is a staircase, the
*frontier*, with at most one pair for each a.
"""

from bisect import bisect_left
from itertools import groupby
from operator import itemgetter

from upse.engines.convex.recurrence.tally_protocol import Reach


def frontier(reach: Reach) -> Reach:
    """What is left of a sorted reach of intervals when each state keeps only its frontier.

    A pair can only be beaten by one that skips fewer points. An interval from ``first`` to ``last``
    that skips d fewer beats the values from ``first`` to ``last + d``.
    """
    kept = []
    for state, entries in groupby(reach, itemgetter(0)):
        # The intervals kept so far, by first value, each with its last value minus its skips.
        stairs: list[tuple[int, int]] = []
        for _, skipped, first, last in entries:
            index = bisect_left(stairs, (first + 1,))
            while True:
                if index:
                    first = max(first, stairs[index - 1][1] + skipped + 1)
                end = last if index == len(stairs) else min(last, stairs[index][0] - 1)
                if first <= end:
                    kept.append((state, skipped, first, end))
                    stairs.insert(index, (first, end - skipped))
                    index += 1
                if end == last:
                    break
                index += 1
    return kept
