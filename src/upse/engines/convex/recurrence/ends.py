"""x"""

from collections.abc import Sequence
from dataclasses import dataclass

from upse.engines.convex.recurrence.branches import NONE
from upse.engines.convex.recurrence.steps import LEFT, RIGHT
from upse.engines.convex.recurrence.tally import Reach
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
