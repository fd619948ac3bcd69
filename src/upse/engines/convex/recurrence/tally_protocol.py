"""The interface between the recurrence and the table that it fills.

The recurrence (see ``steps``) says which moves there are. A *tally* applies them, and records the
partial drawings that result in the form that its question needs.
"""

from itertools import groupby
from operator import itemgetter
from typing import Protocol

from upse.engines.convex.recurrence.steps import State, Step
from upse.engines.convex.recurrence.subset_sums import TransferTable

Reach = list[tuple[State, int, int]]
"""One row of the table: the partial drawings that reach one cut of the spine.

Each entry is a state and two numbers, whose meaning depends on the tally:

- ``IntervalTally``: the first and the last of an interval of values of a;
- ``CountTally``: a value of a, and the number of partial drawings that have it;
- ``WordMaskTally``: a value of a, and the set of words on which it can be reached.
"""


def by_state(reach: Reach) -> list[tuple[State, Reach]]:
    """Group the entries of a sorted reach by their state."""
    return [(state, list(entries)) for state, entries in groupby(reach, itemgetter(0))]


class Tally(Protocol):
    """Applies moves to a reach. ``table`` lists the ways to send branches to the other chain."""

    table: TransferTable

    def advance(self, reach: Reach, step: Step, used: int) -> Reach:
        """Apply every move of a step to drawings that have ``used`` points so far."""

    def merged(self, reach: Reach) -> Reach:
        """Turn several concatenated reaches into one, combining the entries that overlap."""
