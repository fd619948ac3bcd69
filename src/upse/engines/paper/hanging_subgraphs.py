"""What hangs off the path from bottom to top, laid along the sides: Lemmas 9 and 10."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from upse.engines.paper.blocks import Block, BlockGraph, Step
from upse.engines.paper.restricted_problem import Cut, Drawing, Strand, properly_ordered
from upse.model.geometry.convex_position import ConvexSet
from upse.model.graphs.digraph import Arc


def _opposite_path(graph: BlockGraph, block: Block, root: int) -> list[int] | None:
    """The block without ``root`` as a directed path, which it must be to lie along one side."""
    others = block.after(root)
    for path in (others, others[::-1]):
        if all(arc in graph.arcs for arc in pairwise(path)):
            return path
    return None


def _lined_up(graph: BlockGraph, block: Block, path: list[int]) -> list[int] | None:
    """Some vertices of a block, each v with G(v) around it, from the bottom up. O(n).

    No arc may pass v, so each extremal subgraph lies wholly below or wholly above it. None if one
    is not one-side embeddable, or if v has a side subgraph.
    """
    order = []
    stack: list[tuple[int, Block | None]] = [(vertex, block) for vertex in reversed(path)]
    while stack:
        vertex, parent = stack.pop()
        if parent is None:  # Its subgraphs have been dealt with.
            order.append(vertex)
            continue
        lower: list[tuple[int, Block]] = []
        upper: list[tuple[int, Block]] = []
        for child in graph.blocks_at[vertex]:
            if child is parent:
                continue
            others = _opposite_path(graph, child, vertex)
            if others is None or not child.is_switch(vertex):
                return None
            (upper if vertex == child.source else lower).extend((u, child) for u in others)
        stack += reversed([*lower, (vertex, None), *upper])
    return order


def subgraph(graph: BlockGraph, root: int, block: Block) -> Strand | None:
    """The subgraph that hangs from ``root`` by ``block``, if it can lie along one side.

    For an extremal subgraph, this is its part of the upward skeleton of Lemma 9.
    """
    path = _opposite_path(graph, block, root)
    if path is None or (order := _lined_up(graph, block, path)) is None:
        return None
    tails = [i for i, vertex in enumerate(order) if (vertex, root) in graph.arcs]
    heads = [i for i, vertex in enumerate(order) if (root, vertex) in graph.arcs]
    return Strand(order, max(tails, default=None), min(heads, default=None))


def subgraphs(graph: BlockGraph, root: int, *without: Block | None) -> list[Strand] | None:
    """G_w: the root and its subgraphs, less those of the blocks given, in a proper ordering."""
    strands = [Strand([root])]
    for block in graph.blocks_at[root]:
        if block not in without:
            if (strand := subgraph(graph, root, block)) is None:
                return None
            strands.append(strand)
    return properly_ordered(strands)


@dataclass(frozen=True)
class PathComponent:
    """G_(w_(k-1), w_k). In a tree it is one arc, and both halves are empty.

    ``start`` and ``end`` cut the block's cycle in two. Each half, with all that hangs from it, is
    listed from the bottom up. ``arcs`` are the block's own.
    """

    start: int
    end: int
    halves: tuple[list[int], list[int]]
    arcs: list[Arc]

    def drawings(self, points: ConvexSet, cut: Cut) -> Iterator[tuple[Drawing, Cut]]:
        """Lemma 10: the halves just above ``cut``, either way round, and the cut above them."""
        a, b = cut
        one, other = self.halves
        for left, right in [(one, other), (other, one)] if one or other else [(one, other)]:
            hosts = points.left[a : a + len(left)] + points.right[b : b + len(right)]
            if len(hosts) == len(left) + len(right):
                yield dict(zip(left + right, hosts, strict=True)), (a + len(left), b + len(right))

    def is_upward(self, points: ConvexSet, halves: Drawing, q: int, p: int) -> bool:
        """Whether every arc rises with ``start`` on q and ``end`` on p."""
        y, place = points.heights, {**halves, self.start: q, self.end: p}
        return all(y[place[tail]] < y[place[head]] for tail, head in self.arcs)


def path_component(graph: BlockGraph, step: Step) -> PathComponent | None:
    """The path component of a step, if both its halves can lie along a side."""
    start, block, end = step
    one, other = (_lined_up(graph, block, half) for half in block.between(start, end))
    if one is None or other is None:
        return None
    members, successors = set(block.cycle), graph.digraph.successors
    arcs = [(u, v) for u in block.cycle for v in successors[u] if v in members]
    return PathComponent(start, end, (one, other), arcs)
