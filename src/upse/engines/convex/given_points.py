"""Deciding and drawing a connected digraph on a given convex set with enough points for it."""

from upse.engines.convex.reasons import clash, fits_some_convex_set, no_drawing, no_drawing_alone
from upse.engines.convex.recurrence.branches import Branches
from upse.engines.convex.recurrence.ends import Ends
from upse.engines.convex.tallies.thresholds import Thresholds
from upse.engines.convex.walk_back.finish import Finish, find_finish
from upse.engines.convex.walk_back.placing import placed
from upse.model.geometry.convex_position import ConvexSet
from upse.model.graphs.block_tree import block_tree
from upse.model.graphs.digraph import Digraph
from upse.model.graphs.witnesses import renumbered
from upse.model.obstacle import Obstacle, ReasonKind
from upse.model.problem import Placement
from upse.support.garbage_collector import collector_paused


@collector_paused()
def sweep(
    graph: Digraph, chains: ConvexSet, bottom: int | None = None, top: int | None = None
) -> Placement | Obstacle:
    """A drawing of a connected graph, or why there is none."""
    if not graph.n:
        return []
    found = _decided(graph, chains, Thresholds.of(chains), bottom, top)
    if isinstance(found, Obstacle):
        return found
    return placed(graph, found.arrangement(), chains, bottom, top)


@collector_paused()
def unfit_component(
    graph: Digraph, chains: ConvexSet, bottom: int | None, top: int | None
) -> Obstacle | None:
    """Why some component has no drawing even with all the points to itself, if one has none."""
    thresholds, reason = Thresholds.of(chains), None
    for part in graph.components():
        alone = graph.subgraph(part)
        ends = [part.index(end) if end in part else None for end in (bottom, top)]
        is_tree = len(alone.tails) < alone.n
        if is_tree and alone.n <= max(thresholds.room) and ends == [None, None]:
            continue  # Every tree fits one chain.
        found = _decided(alone, chains, thresholds, *ends)
        if not isinstance(found, Obstacle):
            continue
        if found.kind != ReasonKind.POINT_SET:  # No other convex set would help, so say that.
            return renumbered(found, part)
        if not reason:
            reason = renumbered(found, part) if found.vertices else no_drawing_alone(part)
    return reason


def _decided(
    graph: Digraph,
    chains: ConvexSet,
    thresholds: Thresholds,
    bottom: int | None,
    top: int | None,
) -> Finish | Obstacle:
    """If no convex set at all works, that is the reason given."""
    tree = block_tree(graph)
    if isinstance(tree, Obstacle):
        return tree
    branches, ends = Branches(tree), Ends.of(graph, chains, bottom, top)
    if finish := find_finish(branches, thresholds, ends, len(chains) - graph.n):
        return finish
    if not fits_some_convex_set(branches):
        return clash(tree)
    return no_drawing("on these points", bottom, top)
