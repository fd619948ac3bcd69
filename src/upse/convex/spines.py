"""The sweep: one table of partial drawings, shared by every spine in the block-cut tree.

What arrives at a corner, or departs from one, depends only on what lies behind it. So one pass
towards the root and one pass away from it cover all pairs of a bottom and a top vertex.
"""

from collections.abc import Container, Iterator
from functools import lru_cache

from upse import progress
from upse.convex.branches import Branches
from upse.convex.junctions import FINISH, START, Hub, Junction, united
from upse.convex.steps import CrossBlock, Stretch
from upse.convex.tally import Reach, Tally
from upse.structure.shape import BRIDGE, Shape

HUB_DEGREE = 6
_SMALL_BLOCK = 8
_REPORT_EVERY = 4096

# Along the arc from corner 0, and against it from corner 1.
_BRIDGE_STEPS = CrossBlock(BRIDGE, 0, 1, ((), ())), CrossBlock(BRIDGE, 1, 0, ((), ()))


class Sweep:
    """Spines that begin at one of ``bottoms`` with the reach ``start``, and end in ``tops``."""

    def __init__(
        self,
        branches: Branches,
        tally: Tally,
        start: Reach,
        bottoms: Container[int],
        tops: Container[int],
    ) -> None:
        self.branches, self.tree, self.tally = branches, branches.tree, tally
        self.start, self.bottoms, self.tops = start, bottoms, tops
        nothing: Reach = []
        self.arrival = [nothing] * len(self.tree.vertex)
        self.departure = [nothing] * len(self.tree.vertex)

    def finishes(self) -> Iterator[tuple[int, Reach]]:
        """Each top vertex with the whole drawings that end there, as the table fills."""
        tree = self.tree
        for block in reversed(range(len(tree.shapes))):
            if not block % _REPORT_EVERY:
                progress.report("sweeping inwards", len(tree.shapes) - block, len(tree.shapes))
            anchor = tree.anchor[block]
            for corner in tree.corners(block):
                if corner != anchor:
                    self.departure[corner] = self.junction(tree.vertex[corner]).departure(corner)
            self._arrive(anchor)
        return self._spread(0, everywhere=True)

    def finishes_from(self, bottom: int) -> Iterator[tuple[int, Reach]]:
        """The same for a single bottom vertex, which needs only the pass away from it."""
        return self._spread(bottom, everywhere=False)

    def _spread(self, root: int, everywhere: bool) -> Iterator[tuple[int, Reach]]:
        tree, visited = self.tree, 0
        exits: list[tuple[Junction, int]] = []
        entered = [(root, START)]
        while True:
            for vertex, entry in entered:
                if not (visited := visited + 1) % _REPORT_EVERY:
                    progress.report("sweeping outwards", visited, tree.graph.n)
                junction = self.junction(vertex)
                if vertex in self.tops and (reach := junction.departure(FINISH)):
                    yield vertex, reach
                # The largest branch comes off the stack first: it offers the most choices.
                for corner in sorted(tree.corners_at[vertex], key=self.branches.size.__getitem__):
                    if corner != entry:
                        exits.append((junction, corner))
            if not exits:
                return
            junction, exit = exits.pop()
            self.departure[exit] = junction.departure(exit)
            entered = [
                (tree.vertex[corner], corner)
                for corner in tree.corners(tree.block[exit])
                if corner != exit and (self._arrive(corner) or everywhere)
            ]

    def junction(self, vertex: int) -> Junction:
        """A vertex with what has arrived there so far."""
        flats, arrivals = {}, {}
        if vertex in self.bottoms:
            arrivals[START] = self.start
        for corner in self.tree.corners_at[vertex]:
            flats[corner] = self.branches.flat[corner]
            if reach := self.arrival[corner]:
                arrivals[corner] = reach
        kind = Hub if len(flats) >= HUB_DEGREE else Junction
        return kind(flats, arrivals, self.used_on_arrival, self.tally)

    def used_on_arrival(self, entry: int) -> int:
        return 0 if entry == START else self.branches.size[entry]

    def used_on_departure(self, exit: int) -> int:
        return self.tree.graph.n - self.branches.size[exit]

    def routes(self, corner: int) -> Iterator[tuple[int, CrossBlock]]:
        """Each corner from which the spine can cross the block to this one, with that step."""
        block = self.tree.block[corner]
        shape, start = self.tree.shapes[block], self.tree.start[block]
        w = corner - start
        if shape is BRIDGE:
            if self.departure[start + 1 - w]:
                yield start + 1 - w, _BRIDGE_STEPS[1 - w]
        elif w in shape.near(shape.peak):
            for u in shape.near(0):
                if u != w and self.departure[start + u] and (step := self._route(block, u, w)):
                    yield start + u, step

    def _route(self, block: int, u: int, w: int) -> CrossBlock | None:
        shape, start = self.tree.shapes[block], self.tree.start[block]
        stretches: list[Stretch] = []
        for direction in (1, -1):
            corners = shape.stretch(u, w, direction)
            if corners is None:
                return None
            loaded = tuple((i, load) for i in corners if (load := self.branches.load(start + i)))
            if len(loaded) < len(corners):
                return None
            stretches.append(loaded)
        make = _small_block_step if shape.corners <= _SMALL_BLOCK else CrossBlock
        return make(shape, u, w, (stretches[0], stretches[1]))

    def _arrive(self, corner: int) -> Reach:
        reaches = [
            self.tally.advance(self.departure[origin], step, self.used_on_departure(origin))
            for origin, step in self.routes(corner)
        ]
        self.arrival[corner] = united(self.tally, reaches)
        return self.arrival[corner]


@lru_cache(maxsize=4096)
def _small_block_step(
    shape: Shape, u: int, w: int, stretches: tuple[Stretch, Stretch]
) -> CrossBlock:
    return CrossBlock(shape, u, w, stretches)
