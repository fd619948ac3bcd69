"""Deciding at a hub with many kinds of branch, without trying each entry with each exit.

Say that the spine leaves by a flat branch. There are three cases.

- It enters by a lower branch and leaves by an upper one. Then nothing up to the placing of the
  vertex depends on the exit. So that part is done once, and all its entries are merged.
- It enters and leaves by upper branches. The entry has put an out-neighbour across, so every free
  point across is high enough.
- It enters and leaves by lower branches. The exit will put an in-neighbour across, and the vertex
  will be above it, and so above every point used across.

In the last two cases the slacks do not matter. One pass of subset sums then serves all entries.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator

from upse.engines.convex.recurrence.branches import NONE, Branches, Flat
from upse.engines.convex.recurrence.junctions import Hub, Kind, Passage, through, united
from upse.engines.convex.recurrence.steps import Move, Place, StackUpper, State, Step, vertex_steps
from upse.engines.convex.recurrence.tally_protocol import Reach, Tally
from upse.engines.convex.tallies import intervals
from upse.engines.convex.tallies.bit_stacks import entered_by_any


class CrowdedHub(Hub):
    """A hub for ``IntervalTally``. With few kinds of branch it is an ordinary one."""

    tally: intervals.IntervalTally

    def __init__(
        self, corners: list[int], arrivals: dict[int, Reach], branches: Branches, tally: Tally
    ) -> None:
        self._stand_ins = _stand_ins(Counter(filter(None, map(branches.flat.__getitem__, corners))))
        super().__init__(corners, arrivals, branches, tally)
        # A branch that is not flat must be the entry or the exit, which leaves few pairs to try.
        self._crowded = len(self.stock) >= intervals.MANY_KINDS and not self.on_spine
        self._lower = Counter({flat: n for flat, n in self.stock.items() if flat.out_slack == NONE})
        self._upper = Counter({flat: n for flat, n in self.stock.items() if flat.in_slack == NONE})
        self._placed_from: dict[tuple[object, ...], Reach] = {}
        self._placed_from_below: Reach | None = None

    def kind(self, corner: int) -> Kind:
        kind = super().kind(corner)
        return self._stand_ins.get(kind, kind)

    def passages(self, exit: int) -> Iterator[Passage]:
        untested = self._crowded and self.kind(exit) in self._lower
        for entries, reach, used, steps in super().passages(exit):
            if untested:  # The walk back must leave out the test that ``_towards_lower`` does.
                at = next(i for i, step in enumerate(steps) if isinstance(step, Place))
                steps = [*steps[:at], _ForgetInNeighbours(0), *steps[at:]]
            yield entries, reach, used, steps

    def new_departure(self, exit: int) -> Reach:
        leaving = self.kind(exit)
        if self._crowded and isinstance(leaving, Flat):
            if leaving in self._lower:
                return self._towards_lower(exit, leaving)
            if leaving in self._upper:
                return self._towards_upper(exit, leaving)
        return super().new_departure(exit)

    def _towards_lower(self, exit: int, leaving: Flat) -> Reach:
        """Any entry but a lower one would put an out-neighbour beneath the exit's in-neighbour."""
        if self.stock != self._lower + self._upper:
            return []  # So would a straddling branch.
        tally, lower = self.tally, self._lower - Counter([leaving])
        kinds = [
            (flat.size, count, through(tally, self.arriving(flat, exit), _FORGET, flat.size))
            for flat, count in lower.items()
        ]
        reach = entered_by_any(kinds, _size(lower), tally.thresholds)
        return through(tally, reach, vertex_steps(self._upper, tally.table) or [], _size(lower))

    def _towards_upper(self, exit: int, leaving: Flat) -> Reach:
        tally, upper = self.tally, self._upper - Counter([leaving])
        used = _size(self.stock) - _size(self._upper) + 1
        if self._placed_from_below is None:
            kinds_below = (kind for kind in self.entries if kind not in self._upper)
            reaches = (self._placed(kind, exit) for kind in kinds_below)
            self._placed_from_below = tally.merged([entry for each in reaches for entry in each])
        stock = Counter({(flat.out_slack, flat.size): count for flat, count in upper.items()})
        kinds = [(flat.size, count, self._placed(flat, exit)) for flat, count in upper.items()]
        return united(
            tally,
            through(tally, self._placed_from_below, [StackUpper(stock, tally.table)], used),
            entered_by_any(kinds, used + _size(upper), tally.thresholds),
        )

    def _placed(self, kind: Kind, exit: int) -> Reach:
        """The reach from the entries of one kind, up to the placing of the vertex."""
        arrival = self.arriving(kind, exit)
        key = kind, *arrival
        if arrival and key not in self._placed_from:
            rest = self.stock - self._upper - Counter([kind] if isinstance(kind, Flat) else [])
            steps = vertex_steps(rest, self.tally.table)
            used = kind.size if isinstance(kind, Flat) else 0
            self._placed_from[key] = through(self.tally, arrival, steps, used) if steps else []
        return self._placed_from.get(key, [])


class _ForgetInNeighbours(Step):
    """Drop the depth of v's in-neighbour across, since a higher one is still to come."""

    def moves(self, state: State) -> Iterator[Move]:
        chain, _, out_depth = state
        yield Move((chain, NONE, out_depth), [(0, 0)])


_FORGET = [_ForgetInNeighbours(0)]


def _stand_ins(stock: Counter[Flat]) -> dict[Kind, Flat]:
    """For each kind of branch whose slack can never matter, another kind to count it as.

    Of the lower branches of one size, the one with the most slack is the best to put nearest. The
    spine takes away at most two, so only the best three can matter. The same holds for upper ones.
    """
    stand_ins: dict[Kind, Flat] = {}
    best: defaultdict[tuple[int, bool], list[Flat]] = defaultdict(list)
    for flat in sorted(stock, reverse=True):
        if NONE in (flat.in_slack, flat.out_slack):
            better = best[flat.size, flat.in_slack == NONE]
            if len(better) < 3:
                better += [flat] * min(stock[flat], 3)
            else:
                stand_ins[flat] = better[2]
    return stand_ins


def _size(stock: Counter[Flat]) -> int:
    return sum(flat.size * count for flat, count in stock.items())
