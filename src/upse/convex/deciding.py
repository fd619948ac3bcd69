"""Running the sweep for one answer, on a convex set that is given or yet to be chosen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from upse.convex.branches import NONE, Branches
from upse.convex.building import Builder, Layout
from upse.convex.choices import Chooser
from upse.convex.spines import Sweep
from upse.convex.steps import LEFT, RIGHT, State
from upse.convex.tally import Reach, RunTally, Thresholds
from upse.geometry.convex import ConvexSet
from upse.problem import Placement
from upse.structure.blocktree import BlockTree
from upse.structure.digraph import Digraph


@dataclass(frozen=True)
class Ends:
    """The vertices that may begin and end the spine, and the chains on which they may lie."""

    bottoms: frozenset[int]
    tops: frozenset[int]
    bottom_chains: Sequence[int]
    top_chains: Sequence[int]

    @classmethod
    def of(
        cls,
        graph: Digraph,
        chains: ConvexSet | None,
        bottom: int | None = None,
        top: int | None = None,
    ) -> "Ends":
        """Sources and sinks, or those asked for. With no set given, the top may be on any side."""
        bottoms = frozenset(range(graph.n) if bottom is None else [bottom]).difference(graph.heads)
        tops = frozenset(range(graph.n) if top is None else [top]).difference(graph.tails)
        if chains is None:
            return cls(bottoms, tops, [LEFT], [LEFT, RIGHT])
        # Of two level points, one is enough to name the spine, unless a vertex may take either.
        lowest, highest = _extreme_chains(chains, 0), _extreme_chains(chains, -1)
        return cls(
            bottoms,
            tops,
            lowest[:1] if bottom is None else lowest,
            highest[:1] if top is None else highest,
        )

    def start(self, value: int = 0) -> Reach:
        """The empty drawing: a is 0, and ``value`` is the tally's second number."""
        return [((chain, NONE, NONE), 0, value) for chain in self.bottom_chains]


def _extreme_chains(chains: ConvexSet, end: int) -> list[int]:
    sides = {LEFT: chains.left, RIGHT: chains.right}
    heights = {chain: chains.heights[points[end]] for chain, points in sides.items() if points}
    extreme = min(heights.values()) if end == 0 else max(heights.values())
    return [chain for chain, height in heights.items() if height == extreme]


@dataclass(frozen=True)
class Finish:
    """An entry of a sweep's table that stands for whole drawings."""

    sweep: Sweep
    tally: RunTally
    top: int
    state: State
    a: int

    def layout(self, chooser: Chooser | None = None) -> Layout:
        return Builder(self.sweep, self.tally, chooser or Chooser()).build(
            self.top, self.state, self.a
        )


def find_finish(
    tree: BlockTree, thresholds: Thresholds, ends: Ends, *, thorough: bool = True
) -> Finish | None:
    """A finish if there is one. Unless ``thorough``, only the likeliest bottom vertex is tried."""
    if not ends.bottoms or not ends.tops:
        return None
    branches, tally = Branches(tree, max(thresholds.room)), RunTally(thresholds)
    # Most instances are a yes, and a good bottom vertex shows it without filling the table.
    first = _likely_bottom(branches, ends.bottoms, min(thresholds.room))
    sweep = Sweep(branches, tally, ends.start(), {first}, ends.tops)
    finish = next(finishes(sweep, tally, ends, sweep.finishes_from(first)), None)
    if finish or not thorough or len(ends.bottoms) == 1:
        return finish
    sweep = Sweep(branches, tally, ends.start(), ends.bottoms - {first}, ends.tops)
    return next(finishes(sweep, tally, ends, sweep.finishes()), None)


def finishes(
    sweep: Sweep, tally: RunTally, ends: Ends, reaches: Iterator[tuple[int, Reach]]
) -> Iterator[Finish]:
    """The entries that end on a top point. Where a is still open, the chains come out even."""
    half = sweep.tree.graph.n // 2
    for top, reach in reaches:
        options = [
            Finish(sweep, tally, top, state, max(first, min(half, last)))
            for state, first, last in reach
            if state[0] in ends.top_chains
        ]
        yield from sorted(options, key=lambda finish: abs(finish.a - half))


def _likely_bottom(branches: Branches, bottoms: frozenset[int], shorter_chain: int) -> int:
    """A source just inside a part of the graph that would about fill the shorter chain.

    It is only a guess: follow the branches that must hold an end of the spine, then the largest,
    until one is small enough, and take the nearest source in there.
    """
    if len(bottoms) == 1:
        return min(bottoms)
    tree, size, flat = branches.tree, branches.size, branches.flat

    def onward(vertex: int, entry: int) -> list[int]:
        return [corner for corner in tree.corners_at[vertex] if corner != entry]

    def across(exit: int) -> list[int]:
        block = tree.block[exit]
        shape = tree.shapes[block]
        return [c for i in shape.near(0) if (c := tree.start[block] + i) != exit]

    vertex, entry, fallback = 0, NONE, min(bottoms)
    while exits := onward(vertex, entry):
        fallback = vertex if vertex in bottoms else fallback
        exit = max(exits, key=lambda corner: (not flat[corner], size[corner]))
        if flat[exit] and size[exit] < shorter_chain:
            break
        entry = min(
            across(exit), key=lambda corner: (branches.load(corner) is not None, size[corner])
        )
        vertex = tree.vertex[entry]
    queue = [(vertex, entry)]
    for vertex, entry in queue:
        if vertex in bottoms:
            return vertex
        queue += [(tree.vertex[c], c) for exit in onward(vertex, entry) for c in across(exit)]
    return fallback


def placed(layout: Layout, chains: ConvexSet) -> Placement:
    placement = [0] * len(chains)
    for vertices, points in zip(layout, (chains.left, chains.right), strict=True):
        for vertex, point in zip(vertices, points, strict=True):
            placement[vertex] = point
    return placement
