"""The tally that counts drawings, and the branches that know their number of arrangements."""

from collections import Counter
from itertools import groupby
from math import factorial, prod
from operator import itemgetter

from upse.engines.convex.recurrence.branches import NONE, Branches, Load
from upse.engines.convex.recurrence.steps import Move, State, Step
from upse.engines.convex.recurrence.subset_sums import (
    TransferTable,
    counted_transfers,
)
from upse.engines.convex.recurrence.tally_protocol import Reach
from upse.engines.convex.tallies.thresholds import Thresholds


class CountedBranches(Branches):
    """Branches whose loads count their arrangements.

    Off the spine, a vertex's lower branches can be stacked in any order, and so can its upper ones.
    """

    def load(self, corner: int) -> Load | None:
        load = super().load(corner)
        if not load:
            return None
        others = self.tree.corners_at[self.tree.vertex[corner]]
        flats = [flat for other in others if other != corner and (flat := self.flat[other])]
        lower = sum(flat.out_slack == NONE for flat in flats)
        orders = factorial(lower) * factorial(len(flats) - lower)
        return load[0], load[1], orders * prod(flat.ways for flat in flats)


class CountTally:
    """A tally whose entries are (state, a, the number of such partial drawings)."""

    def __init__(self, thresholds: Thresholds) -> None:
        self.thresholds = thresholds
        self.table: TransferTable = counted_transfers

    def advance(self, reach: Reach, step: Step, used: int) -> Reach:
        numbers: Counter[tuple[State, int]] = Counter()
        for state, group in groupby(reach, itemgetter(0)):
            entries = list(group)
            for move in step[state]:
                least, most = self._window(move, step, used)
                for _, a, number in entries:
                    if least <= a <= most:
                        numbers[move.target, a + move.shifts[0][0]] += number * move.ways
        return _listed(numbers)

    def merged(self, reach: Reach) -> Reach:
        numbers: Counter[tuple[State, int]] = Counter()
        for state, a, number in reach:
            numbers[state, a] += number
        return _listed(numbers)

    def _window(self, move: Move, step: Step, used: int) -> tuple[int, int]:
        """The least and greatest a that pass a move's tests and overfill neither chain."""
        [(shift, _)] = move.shifts  # This tally's table has a move for each single total.
        least, most = self.thresholds.window(move.tests, used)
        left_room, right_room = self.thresholds.room
        return max(least, used + step.size - right_room - shift), min(most, left_room - shift)


def _listed(numbers: Counter[tuple[State, int]]) -> Reach:
    return sorted((state, a, number) for (state, a), number in numbers.items())
