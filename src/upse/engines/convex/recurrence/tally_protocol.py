"""The interface between the recurrence and the table that it fills.

The recurrence (see ``steps``) says which moves there are. A *tally* applies them, and records the
partial drawings that result in the form that its question needs.
"""

from typing import Any, Protocol

from upse.engines.convex.recurrence.steps import Step
from upse.engines.convex.recurrence.subset_sums import TransferTable

Reach = list[tuple[Any, ...]]
"""One row of the table: the partial drawings that reach one cut of the spine.

Each entry is a state and some numbers, whose meaning depends on the tally:

- ``IntervalTally``: a number of points skipped, and the first and last of an interval of a;
- ``CountTally``: a value of a, and the number of partial drawings that have it;
- ``WordMaskTally``: a value of a, and the set of words on which it can be reached.
"""


class Tally(Protocol):
    """Applies moves to a reach. ``table`` lists the ways to send branches to the other chain."""

    table: TransferTable

    def advance(self, reach: Reach, step: Step, used: int) -> Reach:
        """Apply every move of a step to drawings that have ``used`` points so far."""

    def merged(self, reach: Reach) -> Reach:
        """Turn several concatenated reaches into one, combining the entries that overlap."""
