"""The preconditions of the public functions, and their answers in the user's names."""

from collections.abc import Hashable
from dataclasses import dataclass
from itertools import pairwise
from numbers import Integral
from typing import Any, Self

from upse.engines.paper import size_caps
from upse.engines.paper.blocks import BlockGraph, block_graph
from upse.engines.paper.method import draw
from upse.engines.paper.restricted_problem import (
    Drawing,
    Strand,
    restricted_drawing,
    root_points,
    whole,
)
from upse.errors import InputError, InternalError
from upse.inputs import GraphLike, PointsLike, named_graph, points_and_hull
from upse.model.geometry.convex_position import ConvexSet, NotConvex
from upse.model.geometry.points import PointSet
from upse.model.named_graph import NamedGraph
from upse.model.obstacle import Obstacle, ReasonKind
from upse.support.messages import counted, shown
from upse.verifier.inspection import certify

Assignment = dict[Any, int]


def connected(graph: GraphLike) -> NamedGraph:
    named = named_graph(graph)
    components = named.digraph.components()
    if not components:
        raise InputError("the graph has no vertices")
    if len(components) > 1:
        one, other = (shown(named.names[component[0]]) for component in components[:2])
        raise InputError(f"the graph must be connected, but no path joins {one} and {other}")
    return named


def directed_tree(graph: GraphLike) -> NamedGraph:
    named = connected(graph)
    n, arcs = named.digraph.n, len(named.digraph.tails)
    if arcs != n - 1:
        raise InputError(
            f"the graph must be a tree, but it has {counted(arcs, 'arc')} "
            f"on {counted(n, 'vertex', 'vertices')}"
        )
    return named


def blocks_if_drawable(named: NamedGraph) -> BlockGraph | None:
    """The blocks of an outerplanar DAG, or None if Lemma 6 rules out every convex set."""
    graph = block_graph(named.digraph)
    if isinstance(graph, BlockGraph):
        return graph
    if graph.kind is ReasonKind.BLOCK_NOT_MONOTONE:
        return None
    raise refusal(named, graph)


def drawable_blocks(named: NamedGraph) -> BlockGraph:
    """The blocks, for the definitions that assume each to have one source and one sink."""
    graph = block_graph(named.digraph)
    if isinstance(graph, Obstacle):
        raise refusal(named, graph)
    return graph


def refusal(named: NamedGraph, obstacle: Obstacle) -> InputError:
    need = {
        ReasonKind.DIRECTED_CYCLE: "the graph must be acyclic",
        ReasonKind.BLOCK_NOT_MONOTONE: "each block's outer cycle must have just one source",
    }.get(obstacle.kind, "the graph must be outerplanar")
    return InputError(f"{need}: {named.reason(obstacle)}")


def source_and_sink(named: NamedGraph, source: Hashable, sink: Hashable) -> tuple[int, int]:
    s, t = named.vertex(source, "source"), named.vertex(sink, "sink")
    if tails := named.digraph.predecessors[s]:
        other = shown(named.names[tails[0]])
        raise InputError(f"source: {shown(source)} is no source, as it has an arc from {other}")
    if heads := named.digraph.successors[t]:
        other = shown(named.names[heads[0]])
        raise InputError(f"sink: {shown(sink)} is no sink, as it has an arc to {other}")
    return s, t


@dataclass(frozen=True)
class Question:
    """A graph and a convex set with a point for each vertex. Every drawing leaves by ``answer``.

    Where a method takes ``None`` for its strands or blocks, the graph is known not to fit.
    """

    named: NamedGraph
    points: PointSet
    hull: ConvexSet

    @classmethod
    def of(cls, named: NamedGraph, points: PointsLike) -> Self:
        checked, hull = points_and_hull(points)
        if isinstance(hull, NotConvex):
            raise InputError(
                f"the points must be in convex position, but point {hull.point} "
                "is no corner of their hull"
            )
        if len(hull) != named.digraph.n:
            raise InputError(
                f"there must be as many points as vertices, not {counted(len(hull), 'point')} "
                f"for {counted(named.digraph.n, 'vertex', 'vertices')}"
            )
        return cls(named, checked, hull)

    def answer(self, drawing: Drawing) -> Assignment:
        placement = [drawing[vertex] for vertex in range(self.named.digraph.n)]
        certify(self.named.digraph, self.points, placement)
        return dict(zip(self.named.names, placement, strict=True))

    def one_side(self) -> list[int]:
        """The points of a one-sided set from the bottom up."""
        y = self.hull.heights
        # The two sides are sorted already, so this is a merge.
        rising = sorted(self.hull.left + self.hull.right, key=y.__getitem__)
        for p, q in pairwise(rising):
            if y[p] == y[q]:
                raise InputError(f"the set must be one-sided, but points {p} and {q} are level")
        on_left = set(self.hull.left)
        for p, q in pairwise(rising[1:-1]):
            if (p in on_left) != (q in on_left):
                raise InputError(
                    f"the set must be one-sided, but points {p} and {q} are on opposite sides"
                )
        return rising

    def restricted(self, strands: list[Strand] | None, point: int) -> Assignment | None:
        n = len(self.hull)
        if isinstance(point, bool) or not isinstance(point, Integral) or not 0 <= point < n:
            raise InputError(f"point: {shown(repr(point))} is no index from 0 to {n - 1}")
        if strands is None:
            return None
        size_caps.check_size(n, size_caps.ONE_ROOT_POINT, "for a restricted drawing")
        drawing = restricted_drawing(strands, self.hull, (0, 0), whole(self.hull), int(point))
        return None if drawing is None else self.answer(drawing)

    def root_points(self, strands: list[Strand] | None) -> set[int]:
        if strands is None:
            return set()
        size_caps.check_size(
            len(self.hull), size_caps.EVERY_ROOT_POINT, "for the set of root points"
        )
        hosts = set(root_points(strands, self.hull, (0, 0)).get(whole(self.hull), []))
        for p in hosts:  # Each is a yes, so its drawing is built and verified too.
            if self.restricted(strands, p) is None:
                raise InternalError(f"the paper's method cannot draw the root on point {p}")
        return hosts

    def unrestricted(
        self, graph: BlockGraph | Obstacle | None, s: int | None = None, t: int | None = None
    ) -> Assignment | None:
        drawing = draw(graph, self.hull, s, t) if isinstance(graph, BlockGraph) else None
        return None if drawing is None else self.answer(drawing)
