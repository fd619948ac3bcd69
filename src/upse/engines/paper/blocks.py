"""Blocks in the paper's terms: source, sink, sides, and the blocks from one vertex to another."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from upse.model.graphs.block_tree import block_tree
from upse.model.graphs.digraph import Arc, Digraph
from upse.model.obstacle import Obstacle


@dataclass(frozen=True, eq=False)
class Block:
    """A block whose outer cycle rises from ``cycle[0]`` to ``sink`` both ways round.

    An arc that lies on no cycle is a trivial block, with a ``cycle`` of two vertices.
    """

    cycle: list[int]
    sink: int

    @property
    def source(self) -> int:
        return self.cycle[0]

    @property
    def sides(self) -> tuple[list[int], list[int]]:
        """L(B) and R(B)."""
        return self.between(self.source, self.sink)

    @property
    def is_one_sided(self) -> bool:
        """Whether one side is a single arc. Theorem 6 calls such a block regular."""
        return not all(self.sides)

    def is_switch(self, vertex: int) -> bool:
        return vertex in (self.source, self.sink)

    def after(self, vertex: int) -> list[int]:
        """The other vertices, once round the cycle from ``vertex``."""
        i = self.cycle.index(vertex)
        return self.cycle[i + 1 :] + self.cycle[:i]

    def between(self, start: int, end: int) -> tuple[list[int], list[int]]:
        """The inner vertices of the two ways round the cycle from ``start`` to ``end``."""
        others = self.after(start)
        i = others.index(end)
        return others[:i], others[:i:-1]


Step = tuple[int, Block, int]
"""w_(k-1), the block that it shares with w_k, and w_k."""


@dataclass(frozen=True)
class BlockGraph:
    """A connected outerplanar DAG that has passed the test of Lemma 6."""

    digraph: Digraph
    blocks: list[Block]

    @cached_property
    def arcs(self) -> set[Arc]:
        return set(self.digraph.arcs())

    @cached_property
    def blocks_at(self) -> list[list[Block]]:
        blocks_at: list[list[Block]] = [[] for _ in range(self.digraph.n)]
        for block in self.blocks:
            for vertex in block.cycle:
                blocks_at[vertex].append(block)
        return blocks_at

    def walk(self, root: int, blocks: Iterable[Block]) -> list[Step]:
        """A step to every vertex in and beyond the given blocks at ``root``, nearest first."""
        steps = [(root, block, vertex) for block in blocks for vertex in block.after(root)]
        for _, parent, start in steps:
            for block in self.blocks_at[start]:
                if block is not parent:
                    steps += [(start, block, end) for end in block.after(start)]
        return steps

    def path(self, s: int, t: int) -> list[Step]:
        """The steps s = w_1, ..., w_m = t through the (s, t)-separating vertices."""
        step_to = {step[2]: step for step in self.walk(s, self.blocks_at[s])}
        steps = []
        while t != s:
            steps.append(step_to[t])
            t = step_to[t][0]
        return steps[::-1]


def block_graph(digraph: Digraph) -> BlockGraph | Obstacle:
    """The blocks of a connected digraph, or why one of them fits no convex set."""
    tree = block_tree(digraph)
    if isinstance(tree, Obstacle):
        return tree
    arcs = set(digraph.arcs())
    blocks = []
    for cycle in tree.cycles:
        top = 1
        while top + 1 < len(cycle) and (cycle[top], cycle[top + 1]) in arcs:
            top += 1
        blocks.append(Block(cycle, cycle[top]))
    return BlockGraph(digraph, blocks)
