"""Building a drawing from a full table, by undoing the sweep's steps from the top vertex down.

The walk follows a single pair (a, b). The table keeps no back pointers: to undo a step, any move
will do that leads to the current entry from an entry that is in the table.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate

from upse.engines.convex.recurrence.branches import NONE, Flat
from upse.engines.convex.recurrence.climbs import Climb
from upse.engines.convex.recurrence.junctions import FINISH, START
from upse.engines.convex.recurrence.number_sets import subset_sums, with_multiples
from upse.engines.convex.recurrence.spines import Sweep
from upse.engines.convex.recurrence.steps import (
    LEFT,
    RIGHT,
    Move,
    Place,
    StackLower,
    StackUpper,
    Step,
)
from upse.engines.convex.recurrence.subset_sums import sizes_without
from upse.engines.convex.recurrence.tally_protocol import Reach
from upse.engines.convex.tallies.intervals import IntervalTally, Spot
from upse.engines.convex.walk_back.chooser import Chooser
from upse.support import progress

Arrangement = tuple[list[int], list[int]]
"""The vertices on the left chain and on the right, lowest first."""

_REPORT_EVERY = 4096


class Builder:
    """Builds one drawing.

    During the walk, each chain is a *pile*: a list of vertices and whole flat branches, highest
    first. A branch is listed as its corner, and a vertex v as the negative number ~v. At the end,
    the branches are unfolded into their vertices.
    """

    def __init__(self, sweep: Sweep, tally: IntervalTally, chooser: Chooser) -> None:
        self.sweep, self.tally, self.chooser = sweep, tally, chooser
        self.tree, self.flat = sweep.tree, sweep.branches.flat
        self.piles: tuple[list[int], list[int]] = [], []

    def build(self, top: int, spot: Spot) -> Arrangement:
        vertex, exit, turns = top, FINISH, 0
        while True:
            entry, spot = self._undo_vertex(vertex, exit, spot)
            if entry == START:
                return self._unfolded(self.piles[0]), self._unfolded(self.piles[1])
            exit, spot = self._undo_route(entry, spot)
            vertex, n = self.tree.vertex[exit], self.tree.graph.n
            if not (turns := turns + 1) % _REPORT_EVERY:
                progress.report("building the drawing", self.sweep.branches.size[exit], n)

    def _undo_route(self, entry: int, spot: Spot) -> tuple[int, Spot]:
        """Pile up the block or climb before ``entry``. Return the exit and the spot before it."""
        sweep = self.sweep
        exit, step, (move, shift, before) = self.chooser.pick(
            (exit, step, origin)
            for exit, step in sweep.routes(entry)
            for origin in self.tally.origins(
                sweep.departure[exit], step, sweep.used_on_departure(exit), spot
            )
        )
        if isinstance(step, Climb):
            passed = sweep.used_on_departure(exit) + step.size + spot.skipped
            self._pile_by_height(step.inner, shift, spot.a, passed - spot.a)
            return exit, before
        start = self.tree.start[self.tree.block[entry]]
        for side, stretch in enumerate(step.stretches):
            for corner, _ in reversed(stretch):
                self.piles[side ^ move.choice].extend(self._with_branches(start + corner))
        return exit, before

    def _pile_by_height(self, path: list[int], on_left: int, a: int, b: int) -> None:
        """Pile up a directed path that ends at (a, b), and has ``on_left`` vertices on the left."""
        lefts, floors = self.tally.thresholds.among[LEFT], (a - on_left, b - len(path) + on_left)
        for vertex in reversed(path):
            if a > floors[LEFT] and (b == floors[RIGHT] or a > lefts[a + b - 2]):
                self.piles[LEFT].append(~vertex)
                a -= 1
            else:
                self.piles[RIGHT].append(~vertex)
                b -= 1

    def _undo_vertex(self, vertex: int, exit: int, spot: Spot) -> tuple[int, Spot]:
        """Pile up a vertex and its flat branches. Return the entry and the spot before them."""
        junction = self.sweep.junction(vertex)
        assert junction, "what departs from a vertex has arrived there"
        chain = spot.state[0]
        entry, moves, spot = self.chooser.pick(
            (entry, moves, before)
            for entries, reach, used, steps in junction.passages(exit)
            if (on_chain := [row for row in reach if row[0][0] == chain])
            for moves, before in self._undo_steps(on_chain, used, steps, spot)
            for entry in entries
            if entry != exit and before.is_in(junction.arrivals[entry])
        )
        own, other = self.piles[chain], self.piles[1 - chain]
        if len(moves) == 1:  # Nothing hangs here.
            own.append(~vertex)
            return entry, spot
        lower, straddling, upper = self._sorted_branches(vertex, entry, exit)
        for step, move, shift in moves:
            sent = step.size - shift if chain == LEFT else shift
            if isinstance(step, StackUpper):
                across, staying = self._send(upper, move.choice, sent)
                own.extend(staying)
                other.extend(reversed(across))
            elif isinstance(step, StackLower):
                across, staying = self._send(lower, move.choice, sent)
                own.extend(staying)
                other.extend(across)
            elif isinstance(step, Place):
                own.append(~vertex)
                other.extend(straddling)
        return entry, spot

    def _undo_steps(
        self, reach: Reach, used: int, steps: list[Step], spot: Spot
    ) -> Iterator[tuple[list[tuple[Step, Move, int]], Spot]]:
        """Each way to undo a vertex's steps from a spot, and the spot that it ends in.

        A way lists each step with its move and its shift of a, the last step first.
        """
        step, *later = steps
        ways_back: Iterable[tuple[list[tuple[Step, Move, int]], Spot]] = [([], spot)]
        if later:  # The table does not keep what lies between a vertex's steps.
            between = self.tally.advance(reach, step, used)
            ways_back = self._undo_steps(between, used + step.size, later, spot)
        for moves, after in ways_back:
            for move, shift, before in self.tally.origins(reach, step, used, after):
                yield [*moves, (step, move, shift)], before

    def _send(self, corners: list[int], slack: int, total: int) -> tuple[list[int], list[int]]:
        """Split branches into those that go across, nearest first, and those that stay.

        The sizes of those that go across add up to ``total``, and the nearest has this ``slack``.
        """
        chooser = self.chooser
        if slack == NONE:
            return [], chooser.ordered(corners)
        kinds = {corner: _slack_and_size(self.flat[corner]) for corner in corners}
        stock = Counter(kinds.values())
        kind = chooser.pick(
            kind
            for kind in stock
            if kind[0] == slack
            and kind[1] <= total
            and subset_sums(sizes_without(stock, kind).items()) >> (total - kind[1]) & 1
        )
        nearest = chooser.pick([corner for corner in corners if kinds[corner] == kind])
        by_size: dict[int, list[int]] = {}
        for corner in corners:
            if corner != nearest:
                by_size.setdefault(kinds[corner][1], []).append(corner)
        # sums[i] holds the totals that the first i sizes can make.
        sums = list(
            accumulate(
                by_size, lambda s, size: with_multiples(s, size, len(by_size[size])), initial=1
            )
        )
        across, staying, total = [], [], total - kind[1]
        for i, (size, group) in reversed(list(enumerate(by_size.items()))):
            digits = f"{sums[i]:b}"[::-1]
            counts = range(min(len(group), total // size) + 1)
            count = chooser.pick([k for k in counts if digits.startswith("1", total - k * size)])
            sent, kept = chooser.split(group, count)
            across += sent
            staying += kept
            total -= count * size
        return [nearest, *chooser.ordered(across)], chooser.ordered(staying)

    def _sorted_branches(
        self, vertex: int, entry: int, exit: int
    ) -> tuple[list[int], list[int], list[int]]:
        """A vertex's lower, straddling and upper branches, other than its entry and exit."""
        lower, straddling, upper = [], [], []
        for corner in self.tree.corners_at[vertex]:
            if corner != entry and corner != exit and (flat := self.flat[corner]):
                if flat.out_slack == NONE:
                    lower.append(corner)
                elif flat.in_slack == NONE:
                    upper.append(corner)
                else:
                    straddling.append(corner)
        return lower, straddling, upper

    def _with_branches(self, corner: int) -> list[int]:
        """The pile for a vertex off the spine: upper branches, the vertex, then lower branches."""
        vertex = self.tree.vertex[corner]
        if len(self.tree.corners_at[vertex]) == 1:
            return [~vertex]
        lower, _, upper = self._sorted_branches(vertex, corner, corner)
        return [*self.chooser.ordered(upper), ~vertex, *self.chooser.ordered(lower)]

    def _unfolded(self, pile: list[int]) -> list[int]:
        """The vertices of a pile, lowest first, with every branch replaced by its own vertices."""
        vertices, path = [], self.sweep.branches.path
        while pile:
            if (item := pile.pop()) < 0:
                vertices.append(~item)
            else:
                for corner in reversed(path(item) or ()):
                    pile += self._with_branches(corner)
        return vertices


def _slack_and_size(flat: Flat | None) -> tuple[int, int]:
    assert flat, "only flat branches are stacked"
    return max(flat.in_slack, flat.out_slack), flat.size
