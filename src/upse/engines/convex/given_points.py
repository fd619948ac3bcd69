"""Deciding and drawing a connected digraph on a given convex set with a point for each vertex."""

from upse.engines.convex.reasons import clash, fits_some_convex_set, no_drawing
from upse.engines.convex.recurrence.branches import Branches
from upse.engines.convex.recurrence.ends import Ends
from upse.engines.convex.tallies.thresholds import Thresholds
from upse.engines.convex.walk_back.finish import find_finish, placed
from upse.model.geometry.convex_position import ConvexSet
from upse.model.graphs.block_tree import block_tree
from upse.model.graphs.digraph import Digraph
from upse.model.obstacle import Obstacle
from upse.model.problem import Placement
from upse.support.garbage_collector import collector_paused


@collector_paused()
def sweep(
    graph: Digraph, chains: ConvexSet, bottom: int | None = None, top: int | None = None
) -> Placement | Obstacle:
    """A drawing, or why there is none. If no convex set at all works, that is the reason given."""
    if not graph.n:
        return []
    tree = block_tree(graph)
    if isinstance(tree, Obstacle):
        return tree
    branches, ends = Branches(tree), Ends.of(graph, chains, bottom, top)
    if finish := find_finish(branches, Thresholds.of(chains), ends):
        return placed(finish.layout(), chains)
    if not fits_some_convex_set(branches):
        return clash(tree)
    return no_drawing(graph, "on these points", bottom, top)
