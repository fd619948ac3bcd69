"""The recurrence: the moves that carry a partial drawing past a vertex.

The *spine* is the path in the block-cut tree from the lowest vertex to the highest. Cut it
anywhere. The part of the graph behind the cut, a *partial drawing*, lies on the a lowest points of
the left chain and the b lowest of the right. All that the rest of the graph needs to know is a and
b, and a small *state* that describes the arcs across the cut.

A *step* takes the cut a little further along the spine, and a *move* is one way to take a step. To
put a branch of a vertex v *across* is to put it on the chain that v is not on. The steps from one
vertex of the spine to the next are in ``blocks`` and ``climbs``.

Moves never look at the points. They only name the heights that must be compared, and a tally (see
``tally_protocol``) compares them. So deciding, choosing points, counting and testing all words
at once share this one recurrence.
"""

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from math import prod
from typing import NamedTuple

from upse.engines.convex.recurrence.branches import NONE, Flat
from upse.engines.convex.recurrence.number_sets import Interval
from upse.engines.convex.recurrence.subset_sums import Stock, Transfer, TransferTable

LEFT, RIGHT = 0, 1

State = tuple[int, ...]
"""What the next steps need to know about v, the spine's vertex at the cut.

The *depth* of a used point is the number of used points above it on its chain. Before v is placed,
the state is (v's chain, the depth of its highest in-neighbour on the other chain, the depth of its
lowest out-neighbour there). After v is placed, it is (v's chain, v's depth).
"""

SETTLED = -2
"""Stands for v's depth once v has an out-neighbour on the other chain.

Every free point of that chain is then above v, so v's exact place no longer matters.
"""

Test = tuple[int, int, int]
"""(chain, i, j): point i of this chain must be lower than point j of the other.

Both are counted from their chain's first free point, so used points have negative numbers.
"""

_MOST_STATES_KEPT = 1024


class Move(NamedTuple):
    """One way to take a step, for partial drawings in one state.

    Attributes:
        target: The state after the move.
        shifts: The numbers of points that the left chain can gain. Each may be added to a.
        tests: The comparisons of heights that must hold for the new arcs to rise, lowest first.
        choice: Which of the step's moves this is, so that the drawing can be built later.
        ways: The number of arrangements that the move stands for, when drawings are counted.
    """

    target: State
    shifts: Sequence[Interval]
    tests: Sequence[Test] = ()
    choice: int = NONE
    ways: int = 1


class Step:
    """One stage along the spine. It uses ``size`` points, and ``step[state]`` lists its moves."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._known: dict[State, list[Move]] = {}

    @abstractmethod
    def moves(self, state: State) -> Iterator[Move]: ...

    def __getitem__(self, state: State) -> list[Move]:
        if (moves := self._known.get(state)) is None:
            if len(self._known) >= _MOST_STATES_KEPT:
                self._known = {}
            moves = self._known[state] = list(self.moves(state))
        return moves

    def _shifts(self, chain: int, totals: Sequence[Interval]) -> Sequence[Interval]:
        """What the left chain gains if v is on ``chain`` and any of ``totals`` points go across."""
        if chain == RIGHT:
            return totals
        return [(self.size - last, self.size - first) for first, last in reversed(totals)]


class Stack(Step):
    """Put each of a ``stock`` of flat branches on one chain or the other."""

    def __init__(self, stock: Stock, table: TransferTable) -> None:
        super().__init__(sum(size * count for (_, size), count in stock.items()))
        self.stock, self._table = stock, table

    @cached_property
    def transfers(self) -> list[Transfer]:
        return list(self._table(self.stock))

    @cached_property
    def intervals(self) -> int:
        """How many intervals the totals of the transfers make."""
        return sum(len(transfer.totals) for transfer in self.transfers)


class StackLower(Stack):
    """Put each lower branch of v beneath v, or across."""

    def moves(self, state: State) -> Iterator[Move]:
        chain, _, out_depth = state
        for slack, totals, ways in self.transfers:
            if slack == NONE:
                yield Move(state, self._shifts(chain, totals), (), slack, ways)
            elif out_depth == NONE:  # No in-neighbour may lie above an out-neighbour.
                yield Move((chain, slack, NONE), self._shifts(chain, totals), (), slack, ways)


class Straddle(Step):
    """Put v's straddling branch across. On v's own chain, one of its arcs to v would fall."""

    def __init__(self, flat: Flat) -> None:
        super().__init__(flat.size)
        self.depths = flat.in_slack, flat.size - 1 - flat.out_slack

    def moves(self, state: State) -> Iterator[Move]:
        chain, _, out_depth = state
        if out_depth == NONE:
            yield Move((chain, *self.depths), self._shifts(chain, [(self.size, self.size)]))


class Place(Step):
    """Put v on the next point of its chain. ``ways`` counts the arrangements of its branches."""

    def __init__(self, ways: int) -> None:
        super().__init__(1)
        self.ways = ways

    def moves(self, state: State) -> Iterator[Move]:
        chain, in_depth, out_depth = state
        tests = []
        if in_depth != NONE:
            tests.append((1 - chain, -1 - in_depth, 0))
        if out_depth != NONE:
            tests.append((chain, 0, -1 - out_depth))
        target = chain, 0 if out_depth == NONE else SETTLED
        yield Move(target, self._shifts(chain, [(0, 0)]), tests, ways=self.ways)


class StackUpper(Stack):
    """Put each upper branch of v above v, or across."""

    def moves(self, state: State) -> Iterator[Move]:
        chain, depth = state
        for slack, totals, ways in self.transfers:
            target = chain, self.size if slack == NONE and depth != SETTLED else SETTLED
            tests = [] if slack == NONE else [(chain, -1, slack)]
            yield Move(target, self._shifts(chain, totals), tests, slack, ways)


def vertex_steps(branches: Counter[Flat], table: TransferTable) -> list[Step] | None:
    """The steps that pass a vertex with these branches off the spine. None if two straddle."""
    lower: Stock = Counter()
    upper: Stock = Counter()
    straddles: list[Step] = []
    for flat, count in branches.items():
        if flat.out_slack == NONE:
            lower[flat.in_slack, flat.size] += count
        elif flat.in_slack == NONE:
            upper[flat.out_slack, flat.size] += count
        elif straddles or count > 1:
            return None
        else:
            straddles.append(Straddle(flat))
    return [
        *([StackLower(lower, table)] if lower else []),
        *straddles,
        Place(prod(flat.ways**count for flat, count in branches.items())),
        *([StackUpper(upper, table)] if upper else []),
    ]
