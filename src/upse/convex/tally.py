"""What the sweep records about partial drawings, and the record that decides: runs of a."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from operator import itemgetter
from typing import Protocol, Self

from upse.convex.crossings import Table, best_crossings
from upse.convex.runs import Run, sumset
from upse.convex.steps import LEFT, Move, State, Step
from upse.geometry.convex import ConvexSet

Reach = list[tuple[State, int, int]]
"""The partial drawings at one cut, sorted. The two numbers are the tally's own business."""

_STATE = itemgetter(0)


def by_state(reach: Reach) -> list[tuple[State, Reach]]:
    return [(state, list(entries)) for state, entries in groupby(reach, _STATE)]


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

    def window(self, move: Move, used: int) -> Run:
        """The values of a that pass a move's tests."""
        least, most = 0, used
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
        ceiling, right_room = self.thresholds.room
        floor = used + step.size - right_room
        window = self.thresholds.window
        advanced = []
        for state, runs in by_state(reach):
            for move in step[state]:
                least, most = window(move, used)
                passed = [
                    (first if first > least else least, last if last < most else most)
                    for _, first, last in runs
                    if first <= most and last >= least and least <= most
                ]
                for first, last in sumset(passed, move.shifts):
                    if first < floor:
                        first = floor
                    if last > ceiling:
                        last = ceiling
                    if first <= last:
                        advanced.append((move.target, first, last))
        return self.merged(advanced)

    def merged(self, reach: Reach) -> Reach:
        reach.sort()
        merged = reach[:1]
        for entry in reach:
            state, first, last = merged[-1]
            if entry[0] != state or entry[1] > last + 1:
                merged.append(entry)
            elif entry[2] > last:
                merged[-1] = state, first, entry[2]
        return merged

    def origins(
        self, reach: Reach, step: Step, used: int, target: State, a: int
    ) -> Iterator[tuple[Move, State, int]]:
        """Undo ``advance``: each move, state and a from which the step leads to (target, a)."""
        for state, runs in by_state(reach):
            for move in step[state]:
                if move.target != target:
                    continue
                least, most = self.thresholds.window(move, used)
                for _, first, last in runs:
                    for shift in _within(move.shifts, a - min(last, most), a - max(first, least)):
                        yield move, state, a - shift


def _within(runs: Sequence[Run], least: int, most: int) -> Iterator[int]:
    for index in range(bisect_left(runs, least, key=itemgetter(1)), len(runs)):
        first, last = runs[index]
        if first > most:
            return
        yield from range(max(first, least), min(last, most) + 1)
