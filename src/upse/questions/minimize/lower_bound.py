"""A lower bound on the crossings of any layout, in near-linear time.

Blocks share no arcs, so the crossings that each needs within itself add up.
"""

from typing import cast

from upse.model.geometry.convex_position import ConvexSet
from upse.model.graphs.block_tree import block_tree
from upse.model.graphs.digraph import Digraph
from upse.model.graphs.planarity import is_planar
from upse.model.obstacle import Obstacle
from upse.model.problem import Problem


def lower_bound(problem: Problem) -> int:
    """A number of crossings that an acyclic graph needs on these points."""
    import networkx as nx

    bound = 0
    edges = nx.Graph(problem.graph.arcs())
    for vertices in nx.biconnected_components(edges):
        if len(vertices) < 4:
            continue
        block = problem.graph.subgraph(sorted(cast("set[int]", vertices)))
        bound += (
            _on_a_convex_set(block) if isinstance(problem.hull, ConvexSet) else _anywhere(block)
        )
    return bound


def _anywhere(block: Digraph) -> int:
    """Removing one arc for each crossing leaves a planar graph, and so Euler's formula applies."""
    import networkx as nx

    most_arcs = 2 * block.n - 4 if nx.is_bipartite(nx.Graph(block.arcs())) else 3 * block.n - 6
    excess = len(block.tails) - most_arcs
    return excess if excess > 0 else int(not is_planar(block.arcs()))


def _on_a_convex_set(block: Digraph) -> int:
    """Here what is left is outerplanar, and has at most 2n - 3 arcs."""
    excess = len(block.tails) - (2 * block.n - 3)
    return max(excess, _anywhere(block), int(isinstance(block_tree(block), Obstacle)))
