"""The auxiliary tree, and what it says of one-sided sets: Theorem 6 and Lemma 8."""

from collections import Counter
from dataclasses import dataclass
from typing import Self

from upse.engines.paper.blocks import Block, BlockGraph


@dataclass(frozen=True)
class AuxiliaryTree:
    """Each node is a maximal set of blocks joined at vertices that are switches of both.

    An edge (i, j, c) says that c is a side vertex of a block of i and a switch of a block of j.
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
        """Theorem 6: its three conditions, in order."""
        blocks = self.graph.blocks
        side_blocks = Counter(v for block in blocks for v in block.cycle if not block.is_switch(v))
        incoming = Counter(head for _, head, _ in self.edges)
        return (
            all(block.is_one_sided for block in blocks)
            and all(count == 1 for count in side_blocks.values())
            and all(count == 1 for count in incoming.values())
        )

    def is_one_side_embeddable(self, root: int) -> bool:
        """Lemma 8: whether a source or sink can take an end of a one-sided set."""
        return self.fits_one_sided_sets() and all(
            head != self.node_of_switch[root] for _, head, _ in self.edges
        )
