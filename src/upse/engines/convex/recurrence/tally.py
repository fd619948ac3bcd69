"""x"""

from itertools import groupby
from operator import itemgetter
from typing import Protocol

from upse.engines.convex.recurrence.steps import State, Step
from upse.engines.convex.recurrence.subset_sums import TransferTable

Reach = list[tuple[State, int, int]]
"""The partial drawings at one cut, sorted. The two numbers are the tally's own business."""


def by_state(reach: Reach) -> list[tuple[State, Reach]]:
    return [(state, list(entries)) for state, entries in groupby(reach, itemgetter(0))]


class Tally(Protocol):
    """How the moves are applied to the partial drawings."""

    table: TransferTable

    def advance(self, reach: Reach, step: Step, used: int) -> Reach:
        """Apply every move of a step to drawings that have ``used`` points so far."""

    def merged(self, reach: Reach) -> Reach:
        """Put the concatenation of several reaches in order."""
