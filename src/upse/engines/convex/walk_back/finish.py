"""Running the sweep until it has a *finish*: an entry of its table that is a complete drawing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from upse.engines.convex.recurrence.branches import Branches
from upse.engines.convex.recurrence.ends import Ends
from upse.engines.convex.recurrence.regions import first_attempts
from upse.engines.convex.recurrence.spines import Sweep
from upse.engines.convex.recurrence.steps import State
from upse.engines.convex.tallies.intervals import IntervalTally
from upse.engines.convex.tallies.thresholds import Thresholds
from upse.engines.convex.walk_back.builder import Builder, Layout
from upse.engines.convex.walk_back.chooser import Chooser
from upse.model.geometry.convex_position import ConvexSet
from upse.model.problem import Placement


@dataclass(frozen=True)
class Finish:
    """An entry of a sweep's table in which every vertex is placed, with ``top`` the highest."""

    sweep: Sweep
    tally: IntervalTally
    top: int
    state: State
    a: int

    def layout(self, chooser: Chooser | None = None) -> Layout:
        """Build one of the drawings that this entry stands for."""
        return Builder(self.sweep, self.tally, chooser or Chooser()).build(
            self.top, self.state, self.a
        )


def find_finish(
    branches: Branches, thresholds: Thresholds, ends: Ends, *, thorough: bool = True
) -> Finish | None:
    """A finish, or None if there is no drawing.

    Without ``thorough``, only the small regions of ``first_attempts`` are swept. That is quick, but
    None then proves nothing.
    """
    if not ends.bottoms or not ends.tops or branches.overcrowded:
        return None
    forced = [min(only) for only in (ends.bottoms, ends.tops) if len(only) == 1]
    branches, tally = branches.on_chains(max(thresholds.room), forced), IntervalTally(thresholds)
    regions = first_attempts(branches, min(*thresholds.room, branches.tree.graph.n // 2))
    for region in chain(regions, [branches.tree.anchor] if thorough else []):
        sweep = Sweep(branches, tally, ends.start(), ends.bottoms, ends.tops)
        if finish := next(finishes(sweep, tally, ends, region), None):
            return finish
    return None


def finishes(
    sweep: Sweep, tally: IntervalTally, ends: Ends, region: Sequence[int]
) -> Iterator[Finish]:
    """Each finish whose top vertex is on a highest point.

    If the points are yet to be chosen, a finish can allow many values of a. The value taken is the
    one that makes the two chains most nearly equal.
    """
    half = sweep.tree.graph.n // 2
    for top, reach in sweep.finishes(region):
        options = [
            Finish(sweep, tally, top, state, max(first, min(half, last)))
            for state, first, last in reach
            if state[0] in ends.top_chains
        ]
        yield from sorted(options, key=lambda finish: abs(finish.a - half))


def placed(layout: Layout, chains: ConvexSet) -> Placement:
    """Turn the order of the vertices on each chain into the index of each vertex's point."""
    placement = [0] * len(chains)
    for vertices, points in zip(layout, (chains.left, chains.right), strict=True):
        for vertex, point in zip(vertices, points, strict=True):
            placement[vertex] = point
    return placement
