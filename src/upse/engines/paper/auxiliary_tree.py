"""The auxiliary tree, which decides whether a graph fits a one-sided set (Theorem 6, Lemma 8).

A convex set is *one-sided* if its lowest and highest points are neighbours on the hull. The module
``blocks`` defines blocks, switches and side vertices.
"""

from collections import Counter
from dataclasses import dataclass
from typing import Self

from upse.engines.paper.blocks import Block, BlockGraph


@dataclass(frozen=True)
class AuxiliaryTree:
    """The blocks of a graph, grouped into nodes and linked at side vertices.

    A node is a maximal set of blocks that are joined at shared switches. An edge (i, j, c) says
    that vertex c is a side vertex of a block in node i and a switch of a block in node j.
    """

    graph: BlockGraph
    nodes: list[list[Block]]
    edges: list[tuple[int, int, int]]
    node_of_switch: dict[int, int]

    @classmethod
    def of(cls, graph: BlockGraph) -> Self:
        nodes: list[list[Block]] = []
        node_of_switch: dict[int, int] = {}
        for first in graph.blocks:
            if first.source in node_of_switch:
                continue
            node: list[Block] = []
            stack: list[tuple[int, Block | None]] = [(first.source, None)]
            while stack:
                switch, parent = stack.pop()
                node_of_switch[switch] = len(nodes)
                for block in graph.blocks_at[switch]:
                    if block is not parent and block.is_switch(switch):
                        node.append(block)
                        stack.append(
                            (block.sink if switch == block.source else block.source, block)
                        )
            nodes.append(node)
        edges = [
            (index, node_of_switch[vertex], vertex)
            for index, node in enumerate(nodes)
            for block in node
            for vertex in block.cycle
            if vertex in node_of_switch and not block.is_switch(vertex)
        ]
        return cls(graph, nodes, edges, node_of_switch)

    def fits_one_sided_sets(self) -> bool:
        """Test the three conditions of Theorem 6.

        Every block must be one-sided, no vertex may be a side vertex of two blocks, and no node may
        have two incoming edges.
        """
        blocks = self.graph.blocks
        side_blocks = Counter(v for block in blocks for v in block.cycle if not block.is_switch(v))
        incoming = Counter(head for _, head, _ in self.edges)
        return (
            all(block.is_one_sided for block in blocks)
            and all(count == 1 for count in side_blocks.values())
            and all(count == 1 for count in incoming.values())
        )

    def is_one_side_embeddable(self, root: int) -> bool:
        """Return whether the graph fits a one-sided set with ``root`` lowest or highest.

        The root must be a source or a sink. By Lemma 8, its node may have no incoming edge.
        """
        return self.fits_one_sided_sets() and all(
            head != self.node_of_switch[root] for _, head, _ in self.edges
        )
