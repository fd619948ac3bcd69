"""A connected digraph on a given convex set of its size."""

from upse.convex.branches import Branches
from upse.convex.clashes import clash, fits_some_convex_set
from upse.convex.collector import collector_paused
from upse.convex.deciding import Ends, find_finish, placed
from upse.convex.tally import Thresholds
from upse.geometry.convex import ConvexSet
from upse.obstacle import Obstacle, ReasonKind
from upse.problem import Placement
from upse.structure.blocktree import block_tree
from upse.structure.digraph import Digraph


@collector_paused()
def sweep(
    graph: Digraph, chains: ConvexSet, bottom: int | None = None, top: int | None = None
) -> Placement | Obstacle:
    """A drawing, or the most general reason why there is none."""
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


def no_drawing(graph: Digraph, where: str, bottom: int | None, top: int | None) -> Obstacle:
    """The reason when the graph fits some convex set, but not as asked."""
    for tail, head in graph.arcs():
        if head == bottom or tail == top:
            end, place = (head, "lowest") if head == bottom else (tail, "highest")
            template = f"{{}} cannot be {place}: the arc from {{}} to {{}} would not rise"
            mentions = [[end], [tail], [head]]
            return Obstacle(ReasonKind.POINT_SET, template, mentions, [end], [(tail, head)])
    asked = {place: v for place, v in (("lowest", bottom), ("highest", top)) if v is not None}
    if asked:
        condition = " and ".join(f"{{}} {place}" for place in asked)
        template = f"no drawing {where} has {condition}"
    else:
        template = f"the graph has no drawing {where}, though it has one on another convex set"
    ends = list(asked.values())
    return Obstacle(ReasonKind.POINT_SET, template, [[end] for end in ends], ends)
