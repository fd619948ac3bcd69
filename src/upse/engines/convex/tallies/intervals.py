"""The tally that decides whether there is a drawing.

It records which values of a, the number of points used on the left chain, can be reached. A move
keeps the values between two thresholds and shifts them, so it maps intervals to intervals. There
are usually very few, which is why the sweep is linear in practice.
"""

from collections.abc import Iterator

from upse.engines.convex.recurrence.number_sets import Interval, clipped, sumset, within
from upse.engines.convex.recurrence.steps import Move, State, Step
from upse.engines.convex.recurrence.subset_sums import TransferTable, best_transfers
from upse.engines.convex.recurrence.tally_protocol import Reach, by_state
from upse.engines.convex.tallies.thresholds import Thresholds

_FEW_INTERVALS = 12


class IntervalTally:
    """A tally whose entries are (state, first, last): every a from first to last can be reached."""

    def __init__(self, thresholds: Thresholds, table: TransferTable = best_transfers) -> None:
        self.thresholds, self.table = thresholds, table

    def advance(self, reach: Reach, step: Step, used: int) -> Reach:
        window = self.thresholds.window
        ceiling, right_room = self.thresholds.room
        floor = used + step.size - right_room
        if len(reach) > _FEW_INTERVALS:
            return self._advance_in_bulk(reach, step, used, (floor, ceiling))
        advanced = []
        for state, first, last in reach:
            for move in step[state]:
                least, most = window(move, used, first, last) if move.tests else (first, last)
                if least <= most:
                    for low, high in move.shifts:
                        low = floor if least + low < floor else least + low
                        high = ceiling if most + high > ceiling else most + high
                        if low <= high:
                            advanced.append((move.target, low, high))
        return self.merged(advanced)

    def _advance_in_bulk(self, reach: Reach, step: Step, used: int, room: Interval) -> Reach:
        """``advance`` for many intervals: apply each move to all those of a state at once."""
        advanced = []
        for state, entries in by_state(reach):
            intervals = [(first, last) for _, first, last in entries]
            for move in step[state]:
                passed = clipped(intervals, self.thresholds.window(move, used, 0, used))
                advanced += [
                    (move.target, *interval)
                    for interval in clipped(sumset(passed, move.shifts), room)
                ]
        return self.merged(advanced)

    def merged(self, reach: Reach) -> Reach:
        if len(reach) < 2:
            return reach
        reach.sort()
        merged = []
        state, first, last = reach[0]
        for next_state, next_first, next_last in reach:
            if next_first > last + 1 or next_state != state:
                merged.append((state, first, last))
                state, first, last = next_state, next_first, next_last
            elif next_last > last:
                last = next_last
        merged.append((state, first, last))
        return merged

    def origins(
        self, reach: Reach, step: Step, used: int, target: State, a: int
    ) -> Iterator[tuple[Move, State, int]]:
        """Undo ``advance``: each (move, state, a) from which the step leads to (target, a)."""
        for state, first, last in reach:
            for move in step[state]:
                if move.target == target:
                    for shift in within(move.shifts, a - last, a - first):
                        least, most = self.thresholds.window(move, used, a - shift, a - shift)
                        if least <= most:
                            yield move, state, a - shift
