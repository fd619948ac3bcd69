"""Running the sweep for one answer, on a convex set that is given or yet to be chosen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from upse.convex.branches import NONE, Branches
from upse.convex.building import Builder, Layout
from upse.convex.choices import Chooser
from upse.convex.regions import first_attempts
from upse.convex.spines import Sweep
from upse.convex.steps import LEFT, RIGHT, State
from upse.convex.tally import Reach, RunTally, Thresholds
from upse.geometry.convex import ConvexSet
from upse.problem import Placement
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
        return [((side, NONE, NONE), 0, value) for side in self.bottom_chains]


def _extreme_chains(chains: ConvexSet, end: int) -> list[int]:
    sides = {LEFT: chains.left, RIGHT: chains.right}
    heights = {side: chains.heights[points[end]] for side, points in sides.items() if points}
    extreme = min(heights.values()) if end == 0 else max(heights.values())
    return [side for side, height in heights.items() if height == extreme]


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
    branches: Branches, thresholds: Thresholds, ends: Ends, *, thorough: bool = True
) -> Finish | None:
    """A finish if there is one. Unless ``thorough``, only the first attempts are made."""
    if not ends.bottoms or not ends.tops or branches.overcrowded:
        return None
    forced = [min(only) for only in (ends.bottoms, ends.tops) if len(only) == 1]
    branches, tally = branches.on_chains(max(thresholds.room), forced), RunTally(thresholds)
    regions = first_attempts(branches, min(*thresholds.room, branches.tree.graph.n // 2))
    for region in chain(regions, [branches.tree.anchor] if thorough else []):
        sweep = Sweep(branches, tally, ends.start(), ends.bottoms, ends.tops)
        if finish := next(finishes(sweep, tally, ends, region), None):
            return finish
    return None


def finishes(sweep: Sweep, tally: RunTally, ends: Ends, region: Sequence[int]) -> Iterator[Finish]:
    """The entries that end on a top point. Where a is still open, the chains come out even."""
    half = sweep.tree.graph.n // 2
    for top, reach in sweep.finishes(region):
        options = [
            Finish(sweep, tally, top, state, max(first, min(half, last)))
            for state, first, last in reach
            if state[0] in ends.top_chains
        ]
        yield from sorted(options, key=lambda finish: abs(finish.a - half))


def placed(layout: Layout, chains: ConvexSet) -> Placement:
    placement = [0] * len(chains)
    for vertices, points in zip(layout, (chains.left, chains.right), strict=True):
        for vertex, point in zip(vertices, points, strict=True):
            placement[vertex] = point
    return placement
