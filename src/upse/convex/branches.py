"""Flat branches: the parts of a graph that can lie on a single chain of the hull.

The branch at a corner (v, B) is the component of G - v that holds B - v. In any drawing it takes
consecutive points, so unless it holds the bottom or the top it lies on one chain. Then B - v is a
directed path, and each vertex of that path has its other branches right beneath and right above it.
Two passes over the block-cut tree describe every branch in linear time.
"""

from typing import NamedTuple

from upse.structure.blocktree import BlockTree
from upse.structure.shape import BRIDGE

NONE = -1
"""In place of a depth or a slack: there is no such neighbour."""


class Flat(NamedTuple):
    """A branch of v laid out on one chain.

    A *lower* branch has only in-neighbours of v, an *upper* one only out-neighbours, and a
    *straddling* one has both.
    """

    size: int
    in_slack: int  # Its points above v's highest in-neighbour.
    out_slack: int  # Its points beneath v's lowest out-neighbour.
    ways: int  # Its layouts, when they are being counted.


Load = tuple[int, int, int]
"""What hangs from a vertex, on its own chain: points beneath, points above, and their layouts."""


class Branches:
    """The size of the branch at every corner and, if it is flat, its description.

    A branch of more than ``longest`` vertices fits on no chain, and does not count as flat.
    """

    def __init__(self, tree: BlockTree, longest: int) -> None:
        self.tree = tree
        self.size = [0] * len(tree.vertex)
        self.flat: list[Flat | None] = [None] * len(tree.vertex)
        # Totals over the branches described so far. A misfit is neither lower nor upper.
        n = tree.graph.n
        self._beneath, self._above, self._misfits = [0] * n, [0] * n, [0] * n
        self._described = bytearray(len(tree.vertex))

        subtree = [1] * n
        for block in reversed(range(len(tree.shapes))):
            anchor, size = tree.anchor[block], 0
            for corner in tree.corners(block):
                if corner != anchor:
                    size += subtree[tree.vertex[corner]]
                    self.size[corner] = n - subtree[tree.vertex[corner]]
            self.size[anchor] = size
            subtree[tree.vertex[anchor]] += size
            self._describe(anchor, longest)
        for corner, block in enumerate(tree.block):
            if corner != tree.anchor[block]:
                self._describe(corner, longest)

    def load(self, corner: int) -> Load | None:
        """The other branches at a corner's vertex, if each is a lower or an upper one."""
        vertex = self.tree.vertex[corner]
        beneath, above, misfits = self._beneath[vertex], self._above[vertex], self._misfits[vertex]
        if self._described[corner]:
            own = self.flat[corner]
            if own and own.out_slack == NONE:
                beneath -= own.size
            elif own and own.in_slack == NONE:
                above -= own.size
            else:
                misfits -= 1
        return None if misfits else (beneath, above, 1)

    def path(self, corner: int) -> list[int] | None:
        """The other corners of the block, lowest first, if they form a directed path."""
        block = self.tree.block[corner]
        shape, start = self.tree.shapes[block], self.tree.start[block]
        own = corner - start
        if shape is BRIDGE:
            return [start + 1 - own]
        stretch = shape.stretch(own, own, 1) or shape.stretch(own, own, -1)
        return stretch and [start + i for i in stretch]

    def _describe(self, corner: int, longest: int) -> None:
        flat = self.flat[corner] = self._laid_flat(corner) if self.size[corner] <= longest else None
        self._described[corner] = True
        vertex = self.tree.vertex[corner]
        if flat and flat.out_slack == NONE:
            self._beneath[vertex] += flat.size
        elif flat and flat.in_slack == NONE:
            self._above[vertex] += flat.size
        else:
            self._misfits[vertex] += 1

    def _laid_flat(self, corner: int) -> Flat | None:
        path = self.path(corner)
        if not path:
            return None
        block = self.tree.block[corner]
        start = self.tree.start[block]
        offset, size, ways = {}, 0, 1
        for other in path:
            load = self.load(other)
            if not load:
                return None
            offset[other - start] = size + load[0]
            size += load[0] + 1 + load[1]
            ways *= load[2]
        own, highest_in, lowest_out = corner - start, NONE, size
        for tail, head in self.tree.shapes[block].arcs:
            if head == own and offset[tail] > highest_in:
                highest_in = offset[tail]
            elif tail == own and offset[head] < lowest_out:
                lowest_out = offset[head]
        return Flat(
            size,
            NONE if highest_in == NONE else size - 1 - highest_in,
            NONE if lowest_out == size else lowest_out,
            ways,
        )
