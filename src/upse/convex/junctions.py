"""The ways through one vertex: which branch the spine enters by, for a given exit."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from upse.convex.branches import Flat
from upse.convex.crossings import Table
from upse.convex.steps import Step, vertex_steps
from upse.convex.tally import Reach, Tally

START, FINISH = -1, -2
"""In place of a corner: the spine begins, or ends, at this vertex."""


class Passage(NamedTuple):
    """Enter by any of ``entries``, which together bring ``reach``, and take ``steps``."""

    entries: Sequence[int]
    reach: Reach
    steps: list[Step]


class Junction:
    """A vertex: the branch at each of its corners, and what arrives by each entry."""

    def __init__(
        self,
        flats: dict[int, Flat | None],
        arrivals: dict[int, Reach],
        size: Callable[[int], int],
        tally: Tally,
    ) -> None:
        self.flats, self.arrivals, self.size, self.tally = flats, arrivals, size, tally

    def passages(self, exit: int) -> Iterator[Passage]:
        for entry, reach in self.arrivals.items():
            if entry != exit:
                rest = [flat for c, flat in self.flats.items() if c != entry and c != exit]
                if None not in rest and (steps := _steps(self.tally.table, *rest)):
                    yield Passage((entry,), reach, steps)

    def departure(self, exit: int) -> Reach:
        """The partial drawings in which the spine has passed this vertex and leaves by ``exit``."""
        reaches = []
        for entries, reach, steps in self.passages(exit):
            used = self.size(entries[0])
            for step in steps:
                reach = self.tally.advance(reach, step, used)
                used += step.size
            reaches.append(reach)
        return united(self.tally, reaches)


class Hub(Junction):
    """A vertex of high degree, where branches with the same description stand in for each other.

    They leave the same branches behind, so as entries they share one passage, and as exits they
    share one departure, as long as what arrives by the rest of their kind is the same.
    """

    def __init__(
        self,
        flats: dict[int, Flat | None],
        arrivals: dict[int, Reach],
        size: Callable[[int], int],
        tally: Tally,
    ) -> None:
        super().__init__(flats, arrivals, size, tally)
        self._stock = Counter(filter(None, flats.values()))
        self._on_spine = [corner for corner, flat in flats.items() if not flat]
        self._entries: dict[Flat | int, list[int]] = {}
        for entry in arrivals:
            self._entries.setdefault(self._kind(entry), []).append(entry)
        self._reaches: dict[Hashable, Reach] = {}
        self._departures: dict[Hashable, Reach] = {}

    def passages(self, exit: int) -> Iterator[Passage]:
        for kind, entries in self._entries.items():
            if any(corner not in (kind, exit) for corner in self._on_spine):
                continue
            if reach := self._arriving(kind, exit):
                taken = Counter(filter(None, map(self.flats.get, (entries[0], exit))))
                if steps := vertex_steps(self._stock - taken, self.tally.table):
                    yield Passage(entries, reach, steps)

    def departure(self, exit: int) -> Reach:
        kind = self._kind(exit)
        key = kind, *self._arriving(kind, exit)
        if key not in self._departures:
            self._departures[key] = super().departure(exit)
        return self._departures[key]

    def _kind(self, corner: int) -> Flat | int:
        return self.flats.get(corner) or corner

    def _arriving(self, kind: Flat | int, exit: int) -> Reach:
        """What arrives by the entries of one kind, the exit excepted."""
        lost = self.arrivals.get(exit, []) if self._kind(exit) == kind else []
        key = kind, *lost
        if key not in self._reaches:
            entries = self._entries.get(kind, [])
            reaches = [self.arrivals[entry] for entry in entries if entry != exit]
            self._reaches[key] = united(self.tally, reaches)
        return self._reaches[key]


def united(tally: Tally, reaches: list[Reach]) -> Reach:
    if len(reaches) == 1:
        return reaches[0]
    return tally.merged([entry for reach in reaches for entry in reach])


@lru_cache(maxsize=4096)
def _steps(table: Table, *flats: Flat) -> list[Step] | None:
    return vertex_steps(Counter(flats), table)
