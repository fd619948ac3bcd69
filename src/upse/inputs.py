"""Checking the graphs, points and pins that users pass in, and numbering them for the engines."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from collections.abc import Set as AbstractSet
from numbers import Integral
from typing import TYPE_CHECKING, Any, TypeAlias

from upse.errors import InputError
from upse.model.geometry.convex_position import ConvexSet, NotConvex, convex_position
from upse.model.geometry.points import PointSet, point_set
from upse.model.geometry.words import word_chains, word_points
from upse.model.graphs.digraph import Digraph
from upse.model.named_graph import NamedGraph
from upse.model.problem import Problem
from upse.support.messages import shown

if TYPE_CHECKING:
    import networkx as nx

GraphLike: TypeAlias = "nx.DiGraph[Any] | Iterable[tuple[Hashable, Hashable]] | NamedGraph"
PointsLike: TypeAlias = str | Iterable[Any]


def named_graph(graph: GraphLike) -> NamedGraph:
    """Number a networkx digraph or an iterable of arcs, in the order given."""
    if isinstance(graph, NamedGraph):
        return graph
    # networkx is slow to import, and whoever passes one of its graphs has imported it already.
    networkx = sys.modules.get("networkx")
    if networkx and isinstance(graph, networkx.Graph):
        return _from_networkx(graph)
    if isinstance(graph, str | bytes | Mapping) or not isinstance(graph, Iterable):
        raise InputError(
            "the graph must be a networkx DiGraph or an iterable of (tail, head) pairs, not "
            f"{type(graph).__name__}; upse.read_graph reads one from a file"
        )
    arcs = [_arc(position, arc) for position, arc in enumerate(graph)]
    if isinstance(graph, set | frozenset):
        arcs.sort(key=repr)  # The drawing must not depend on the hash seed.
    return NamedGraph.from_arcs(arcs)


def _from_networkx(graph: Any) -> NamedGraph:
    if not graph.is_directed():
        raise InputError("the graph is undirected: upse needs a networkx DiGraph or MultiDiGraph")
    names = list(graph)
    index = dict(zip(names, range(len(names)), strict=True))
    tails = [index[u] for u, successors in graph.adjacency() for _ in successors]
    heads = [index[v] for _, successors in graph.adjacency() for v in successors]
    labels = {v: str(data["label"]) for v, data in graph.nodes(data=True) if "label" in data}
    return NamedGraph(names, Digraph(len(names), tails, heads), labels)


def _arc(position: int, arc: Any) -> tuple[Hashable, Hashable]:
    try:
        tail, head = [] if isinstance(arc, str | bytes | Mapping | AbstractSet) else arc
        hash((tail, head))
    except (TypeError, ValueError):
        raise InputError(
            f"arc {position} is not a (tail, head) pair of hashable vertices: {shown(repr(arc))}"
        ) from None
    return tail, head


def points_and_hull(points: PointsLike) -> tuple[PointSet, ConvexSet | NotConvex]:
    """Check a word or a sequence of coordinates, and find out whether it is convex."""
    if isinstance(points, str):
        chains = word_chains(points)
        return word_points(points), chains
    checked = point_set(points)
    return checked, convex_position(checked)


def posed(
    graph: NamedGraph,
    points: PointsLike,
    bottom: Hashable | None = None,
    top: Hashable | None = None,
    pins: Mapping[Any, int] | None = None,
) -> Problem:
    """Check the points and constraints, and state the user's question as a problem in indices."""
    checked, hull = points_and_hull(points)
    return Problem(
        graph.digraph,
        checked,
        hull,
        None if bottom is None else graph.vertex(bottom, "bottom"),
        None if top is None else graph.vertex(top, "top"),
        {} if pins is None else _numbered_pins(graph, pins, len(checked)),
    )


def _numbered_pins(graph: NamedGraph, pins: Mapping[Any, int], point_count: int) -> dict[int, int]:
    """Check ``{vertex: point index}`` and number its vertices."""
    if not isinstance(pins, Mapping):
        raise InputError(f"pins must map vertices to point indices, not be a {type(pins).__name__}")
    holder: dict[int, int] = {}
    for name, point in pins.items():
        vertex = graph.vertex(name, "pins")
        if not isinstance(point, Integral) or not 0 <= point < point_count:
            raise InputError(
                f"pins: {shown(name)} is pinned to {shown(repr(point))}, "
                f"but the points are numbered from 0 to {point_count - 1}"
            )
        if (other := holder.setdefault(int(point), vertex)) != vertex:
            raise InputError(
                f"pins: {shown(graph.names[other])} and {shown(name)} are both pinned to {point}"
            )
    return {vertex: point for point, vertex in holder.items()}
