"""How the spine passes through one vertex.

The spine comes to a vertex through one of its blocks, the *entry*, and leaves through another, the
*exit*. Both are named by their corners. The vertex's other branches hang off the spine, and must be
flat. An *arrival* is the reach (see ``tally_protocol``) just before the vertex and those
branches are placed, and a *departure* is the reach just after.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache

from upse.engines.convex.recurrence.branches import Branches, Flat
from upse.engines.convex.recurrence.steps import Step, vertex_steps
from upse.engines.convex.recurrence.subset_sums import TransferTable
from upse.engines.convex.recurrence.tally_protocol import Reach, Tally

START, FINISH = -1, -2
"""The entry of the vertex where the spine begins, and the exit of the vertex where it ends."""

Kind = Flat | int
"""The description of a flat branch. Any other corner, START and FINISH are each a kind alone."""

Passage = tuple[Sequence[int], Reach, int, list[Step]]
"""A way through a vertex, for a given exit.

It holds the entries that it serves, their arrivals merged into one reach, the number of points used
on arrival, and the steps that place the vertex and its other branches.
"""


class Junction:
    """One vertex, given by its corners and by the arrival at each possible entry."""

    def __init__(
        self, corners: list[int], arrivals: dict[int, Reach], branches: Branches, tally: Tally
    ) -> None:
        self.corners, self.arrivals, self.branches, self.tally = corners, arrivals, branches, tally

    def passages(self, exit: int) -> Iterator[Passage]:
        """A passage for each entry that leaves only flat branches off the spine."""
        flat = self.branches.flat
        for entry, reach in self.arrivals.items():
            if entry != exit:
                rest = [flat[c] for c in self.corners if c != entry and c != exit]
                if None not in rest and (steps := _steps(self.tally.table, *rest)):
                    yield (entry,), reach, self._used(entry), steps

    def departure(self, exit: int) -> Reach:
        """The partial drawings in which the spine has passed this vertex and leaves by ``exit``."""
        departure: Reach = []
        for _, reach, used, steps in self.passages(exit):
            departure = united(self.tally, departure, through(self.tally, reach, steps, used))
        return departure

    def _used(self, entry: int) -> int:
        return 0 if entry == START else self.branches.size[entry]


class Hub(Junction):
    """A junction at a vertex of high degree, where trying every entry with every exit is too slow.

    Flat branches with the same description are of one *kind*. Whichever of them the spine uses, the
    same kinds remain to be placed. So the entries of a kind share one passage. Two exits of a kind
    share one departure, provided that the other entries of that kind bring the same arrivals.
    """

    def __init__(
        self, corners: list[int], arrivals: dict[int, Reach], branches: Branches, tally: Tally
    ) -> None:
        super().__init__(corners, arrivals, branches, tally)
        self.stock = Counter(kind for kind in map(self.kind, corners) if isinstance(kind, Flat))
        self.on_spine = [corner for corner in corners if not branches.flat[corner]]
        self.entries: dict[Kind, list[int]] = {}
        for entry in arrivals:
            self.entries.setdefault(self.kind(entry), []).append(entry)
        self._reaches: dict[Hashable, Reach] = {}
        self._departures: dict[Hashable, Reach] = {}

    def passages(self, exit: int) -> Iterator[Passage]:
        for kind, entries in self.entries.items():
            if any(corner not in (kind, exit) for corner in self.on_spine):
                continue
            if reach := self.arriving(kind, exit):
                taken = Counter(k for k in (kind, self.kind(exit)) if isinstance(k, Flat))
                if steps := vertex_steps(self.stock - taken, self.tally.table):
                    yield entries, reach, self._used(entries[0]), steps

    def departure(self, exit: int) -> Reach:
        kind = self.kind(exit)
        key = kind, *self.arriving(kind, exit)
        if key not in self._departures:
            self._departures[key] = self.new_departure(exit)
        return self._departures[key]

    def new_departure(self, exit: int) -> Reach:
        """The departure by an exit that cannot share an earlier one."""
        return super().departure(exit)

    def kind(self, corner: int) -> Kind:
        return corner if corner in (START, FINISH) else self.branches.flat[corner] or corner

    def arriving(self, kind: Kind, exit: int) -> Reach:
        """The merged arrivals at the entries of one kind, except at the corner used as the exit."""
        lost = self.arrivals.get(exit, []) if self.kind(exit) == kind else []
        key = kind, *lost
        if key not in self._reaches:
            entries = (entry for entry in self.entries.get(kind, []) if entry != exit)
            self._reaches[key] = self.tally.merged([r for e in entries for r in self.arrivals[e]])
        return self._reaches[key]


def through(tally: Tally, reach: Reach, steps: Sequence[Step], used: int) -> Reach:
    """What becomes of partial drawings with ``used`` points when they take these steps."""
    for step in steps:
        if reach:
            reach = tally.advance(reach, step, used)
        used += step.size
    return reach


def united(tally: Tally, one: Reach, other: Reach) -> Reach:
    """The partial drawings that are in either reach."""
    return tally.merged(one + other) if one and other else one or other


@lru_cache(maxsize=4096)
def _steps(table: TransferTable, *flats: Flat) -> list[Step] | None:
    return vertex_steps(Counter(flats), table)
