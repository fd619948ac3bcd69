"""The blocks of a graph, and the chain of blocks that leads from one vertex to another.

A *block* is a maximal biconnected subgraph, or an arc that lies on no cycle. In an outerplanar
graph, the *outer cycle* of a block passes through all the block's vertices. A block can be drawn on
a convex set only if that cycle has one source and one sink (Lemma 6). These two vertices are the
block's *switches*, the two paths between them are its *sides*, and its other vertices are its *side
vertices*.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from upse.model.graphs.block_tree import block_tree
from upse.model.graphs.digraph import Arc, Digraph
from upse.model.obstacle import Obstacle


@dataclass(frozen=True, eq=False)
class Block:
    """A block whose outer cycle consists of two directed paths from ``cycle[0]`` to ``sink``.

    An arc that lies on no cycle is a trivial block, with a ``cycle`` of two vertices.
    """

    cycle: list[int]
    sink: int

    @property
    def source(self) -> int:
        return self.cycle[0]

    @property
    def sides(self) -> tuple[list[int], list[int]]:
        """The side vertices on each of the two sides, which the paper calls L(B) and R(B)."""
        return self.between(self.source, self.sink)

    @property
    def is_one_sided(self) -> bool:
        """Whether one side is a single arc. Theorem 6 calls such a block regular."""
        return not all(self.sides)

    def is_switch(self, vertex: int) -> bool:
        return vertex in (self.source, self.sink)

    def after(self, vertex: int) -> list[int]:
        """List the block's other vertices in order round the cycle, starting after ``vertex``."""
        i = self.cycle.index(vertex)
        return self.cycle[i + 1 :] + self.cycle[:i]

    def between(self, start: int, end: int) -> tuple[list[int], list[int]]:
        """List the inner vertices of each of the two ways round from ``start`` to ``end``."""
        others = self.after(start)
        i = others.index(end)
        return others[:i], others[:i:-1]


Step = tuple[int, Block, int]
"""A step (u, block, v) crosses a block from its vertex u to its vertex v."""


@dataclass(frozen=True)
class BlockGraph:
    """A connected outerplanar DAG and its blocks, whose outer cycles have one source each."""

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
        """List a step to each vertex that ``root`` reaches by way of ``blocks``, nearest first.

        The given blocks must contain the root. The directions of the arcs are ignored.
        """
        steps = [(root, block, vertex) for block in blocks for vertex in block.after(root)]
        for _, parent, start in steps:
            for block in self.blocks_at[start]:
                if block is not parent:
                    steps += [(start, block, end) for end in block.after(start)]
        return steps

    def path(self, s: int, t: int) -> list[Step]:
        """List the steps from s to t, one for each block that every path between them crosses.

        The steps join the vertices that the paper calls s = w_1, ..., w_m = t. The inner ones are
        the vertices whose removal separates s from t.
        """
        step_to = {step[2]: step for step in self.walk(s, self.blocks_at[s])}
        steps = []
        while t != s:
            steps.append(step_to[t])
            t = step_to[t][0]
        return steps[::-1]


def block_graph(digraph: Digraph) -> BlockGraph | Obstacle:
    """Split a connected digraph into blocks, or return the reason why it fits no convex set."""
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
