"""Counting and listing drawings. Each has exactly one spine, and one sequence of moves along it."""

from collections import Counter
from collections.abc import Iterator
from math import factorial, prod

from upse.convex.branches import NONE, Branches, Load
from upse.convex.choices import Odometer
from upse.convex.crossings import Table, all_crossings, counted_crossings
from upse.convex.deciding import Ends, finishes, placed
from upse.convex.spines import Sweep
from upse.convex.steps import Move, State, Step
from upse.convex.tally import Reach, RunTally, Thresholds, by_state
from upse.geometry.convex import ConvexSet
from upse.problem import Placement
from upse.structure.blocktree import BlockTree


def count_drawings(tree: BlockTree, chains: ConvexSet) -> int:
    thresholds, ends = Thresholds.of(chains), Ends.of(tree.graph, chains)
    branches = _CountedBranches(tree).on_chains(max(thresholds.room))
    sweep = Sweep(branches, _CountTally(thresholds), ends.start(1), ends.bottoms, ends.tops)
    return sum(
        ways
        for _, reach in sweep.finishes(tree.anchor)
        for state, _, ways in reach
        if state[0] in ends.top_chains
    )


def all_drawings(tree: BlockTree, chains: ConvexSet) -> Iterator[Placement]:
    """Every drawing once. The table holds only what can be built, so there are no dead ends."""
    thresholds, ends = Thresholds.of(chains), Ends.of(tree.graph, chains)
    branches = Branches(tree).on_chains(max(thresholds.room))
    tally = RunTally(thresholds, all_crossings)
    sweep = Sweep(branches, tally, ends.start(), ends.bottoms, ends.tops)
    for finish in finishes(sweep, tally, ends, tree.anchor):
        odometer = Odometer()
        for _ in odometer.runs():
            yield placed(finish.layout(odometer), chains)


class _CountedBranches(Branches):
    """Off the spine, a vertex's lower branches can be stacked in any order, as can the upper."""

    def load(self, corner: int) -> Load | None:
        load = super().load(corner)
        if not load:
            return None
        others = self.tree.corners_at[self.tree.vertex[corner]]
        flats = [flat for other in others if other != corner and (flat := self.flat[other])]
        lower = sum(flat.out_slack == NONE for flat in flats)
        orders = factorial(lower) * factorial(len(flats) - lower)
        return load[0], load[1], orders * prod(flat.ways for flat in flats)


class _CountTally:
    """Records how many partial drawings there are, as (state, a, number)."""

    def __init__(self, thresholds: Thresholds) -> None:
        self.thresholds = thresholds
        self.table: Table = counted_crossings

    def advance(self, reach: Reach, step: Step, used: int) -> Reach:
        numbers: Counter[tuple[State, int]] = Counter()
        for state, entries in by_state(reach):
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
        """The values of a that pass the tests, and leave both chains within their room."""
        [(shift, _)] = move.shifts  # This tally's table has a move for each single total.
        least, most = self.thresholds.window(move, used, 0, used)
        left_room, right_room = self.thresholds.room
        return max(least, used + step.size - right_room - shift), min(most, left_room - shift)


def _listed(numbers: Counter[tuple[State, int]]) -> Reach:
    return sorted((state, a, number) for (state, a), number in numbers.items())
