"""Which vertices may be the lowest and the highest, and so the two ends of the spine."""

from collections.abc import Sequence
from dataclasses import dataclass

from upse.engines.convex.recurrence.branches import NONE
from upse.engines.convex.recurrence.steps import LEFT, RIGHT
from upse.engines.convex.recurrence.tally_protocol import Reach
from upse.model.geometry.convex_position import ConvexSet
from upse.model.graphs.digraph import Digraph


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
        """Allow every source and sink, or only the ``bottom`` and ``top`` that were asked for.

        ``chains`` is None if the points are yet to be chosen. By symmetry the bottom vertex may
        then be put on the left chain, and the top one may be on either.
        """
        bottoms = frozenset(range(graph.n) if bottom is None else [bottom]).difference(graph.heads)
        tops = frozenset(range(graph.n) if top is None else [top]).difference(graph.tails)
        if chains is None:
            return cls(bottoms, tops, [LEFT], [LEFT, RIGHT])
        if bottom is not None and bottom == top and not _is_level(chains):
            tops = frozenset()

        def allowed(asked: int | None, end: int) -> list[int]:
            if asked is not None:
                return _extreme_chains(chains, end)
            if len(chains) > graph.n:  # The extreme point may be left unused.
                return [LEFT, RIGHT]
            # If two points tie, whichever vertex is on the first can serve as the spine's end.
            return _extreme_chains(chains, end)[:1]

        return cls(bottoms, tops, allowed(bottom, 0), allowed(top, -1))

    def start(self, *numbers: int) -> Reach:
        """The reach before anything is placed, given the numbers of the tally's first entry."""
        return [((side, NONE, NONE), *numbers) for side in self.bottom_chains]


def _is_level(chains: ConvexSet) -> bool:
    return len({chains.heights[point] for point in chains.left + chains.right}) == 1


def _extreme_chains(chains: ConvexSet, end: int) -> list[int]:
    """The chains that hold a lowest point (``end`` is 0) or a highest point (``end`` is -1)."""
    sides = {LEFT: chains.left, RIGHT: chains.right}
    heights = {side: chains.heights[points[end]] for side, points in sides.items() if points}
    extreme = min(heights.values()) if end == 0 else max(heights.values())
    return [side for side, height in heights.items() if height == extreme]
