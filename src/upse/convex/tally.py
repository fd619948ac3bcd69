"""What the sweep records about partial drawings, and the record that decides: runs of a."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from operator import itemgetter
from typing import Protocol, Self

from upse.convex.crossings import Table, best_crossings
from upse.convex.runs import Run, clipped, sumset, within
from upse.convex.steps import LEFT, Move, State, Step
from upse.geometry.convex import ConvexSet

Reach = list[tuple[State, int, int]]
"""The partial drawings at one cut, sorted. The two numbers are the tally's own business."""

_FEW_RUNS = 12


def by_state(reach: Reach) -> list[tuple[State, Reach]]:
    return [(state, list(entries)) for state, entries in groupby(reach, itemgetter(0))]


class Tally(Protocol):
    """How the moves are applied to the partial drawings."""

    table: Table

    def advance(self, reach: Reach, step: Step, used: int) -> Reach:
        """Apply every move of a step to drawings that have ``used`` points so far."""

    def merged(self, reach: Reach) -> Reach:
        """Put the concatenation of several reaches in order."""


class Thresholds:
    """A convex set as the sweep sees it. Where i + j is known, heights compare by i alone:

    L[i] is lower than R[j] exactly if ``i < lower[i + j]``, and higher if ``i >= higher[i + j]``.
    """

    def __init__(self, lower: Sequence[int], higher: Sequence[int], room: tuple[int, int]) -> None:
        self.lower, self.higher, self.room = lower, higher, room

    @classmethod
    def of(cls, chains: ConvexSet) -> Self:
        def lefts_so_far(first: list[int], second: list[int]) -> list[int]:
            # The sort is stable, so of two level points, the one from ``first`` counts as lower.
            rising = sorted(first + second, key=chains.heights.__getitem__)
            return list(accumulate(map(on_left.__contains__, rising), initial=0))[1:]

        on_left = set(chains.left)
        return cls(
            lefts_so_far(chains.right, chains.left),
            lefts_so_far(chains.left, chains.right),
            (len(chains.left), len(chains.right)),
        )

    @classmethod
    def free(cls, n: int, room: int) -> Self:
        """Heights yet to be chosen: every test passes, and each chain has ``room`` points."""
        return cls([2 * n] * n, [-n] * n, (room, room))

    def window(self, move: Move, used: int, least: int, most: int) -> Run:
        """Of the values of a from ``least`` to ``most``, those that pass a move's tests."""
        for chain, i, j in move.tests:
            if chain == LEFT:
                if (bound := self.lower[used + i + j] - i - 1) < most:
                    most = bound
            elif (bound := self.higher[used + i + j] - j) > least:
                least = bound
        return least, most


class RunTally:
    """Records which a can be reached, as (state, first, last)."""

    def __init__(self, thresholds: Thresholds, table: Table = best_crossings) -> None:
        self.thresholds, self.table = thresholds, table

    def advance(self, reach: Reach, step: Step, used: int) -> Reach:
        window = self.thresholds.window
        ceiling, right_room = self.thresholds.room
        floor = used + step.size - right_room
        if len(reach) > _FEW_RUNS:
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

    def _advance_in_bulk(self, reach: Reach, step: Step, used: int, room: Run) -> Reach:
        """The same, without paying for every pair of a run and a test, or a run and a shift."""
        advanced = []
        for state, entries in by_state(reach):
            runs = [(first, last) for _, first, last in entries]
            for move in step[state]:
                passed = clipped(runs, self.thresholds.window(move, used, 0, used))
                advanced += [
                    (move.target, *run) for run in clipped(sumset(passed, move.shifts), room)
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
        """Undo ``advance``: each move, state and a from which the step leads to (target, a)."""
        for state, first, last in reach:
            for move in step[state]:
                if move.target == target:
                    for shift in within(move.shifts, a - last, a - first):
                        least, most = self.thresholds.window(move, used, a - shift, a - shift)
                        if least <= most:
                            yield move, state, a - shift
