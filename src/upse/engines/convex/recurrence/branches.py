"""The branches of every vertex, and which of them can lie on a single chain of the hull.

A *corner* (v, B) is a vertex v as a member of a block B. The *branch* at that corner is the
component of G - v that holds B - v. In any drawing on a convex set, a branch takes consecutive
points of the hull. So a branch that holds neither the lowest vertex nor the highest lies on one
chain.

A branch that can lie on one chain is *flat*. In a flat branch, B - v is a directed path, and each
vertex of that path has its other branches right beneath it or right above it. Two passes over the
block-cut tree describe every branch in linear time.
"""

from collections.abc import Iterable
from copy import copy
from typing import NamedTuple, Self

from upse.model.graphs.block_shape import BRIDGE, Shape
from upse.model.graphs.block_tree import BlockTree
from upse.support import progress

NONE = -1
"""Stands for a slack or a depth (see ``steps``) when there is no neighbour to measure it from."""


class Flat(NamedTuple):
    """A flat branch of a vertex v, described by what matters for its arcs to and from v.

    A *lower* branch has only in-neighbours of v, an *upper* one only out-neighbours, and a
    *straddling* one has both. A branch's *slack* is how many of its points may lie on the wrong
    side of v's height with all those arcs still rising.
    """

    size: int
    # The number of its points above v's highest in-neighbour, or NONE in an upper branch.
    in_slack: int
    # The number of its points beneath v's lowest out-neighbour, or NONE in a lower branch.
    out_slack: int
    # The number of ways to lay it out. This is 1 unless drawings are being counted.
    ways: int


Load = tuple[int, int, int]
"""The branches that hang from a vertex, when they all lie on the vertex's own chain.

The three numbers are the points that they take beneath it, the points that they take above it, and
the number of ways to lay them out.
"""


class Branches:
    """The size of the branch at every corner and, if it is flat, its description."""

    def __init__(self, tree: BlockTree) -> None:
        self.tree = tree
        self.size = size = [0] * len(tree.vertex)
        self.flat: list[Flat | None] = [None] * len(tree.vertex)
        self._flat_anywhere = self.flat
        # For each vertex, totals over its branches described so far: the size of the lower ones,
        # the size of the upper ones, and the number of misfits. A misfit is a branch that straddles
        # or is not flat, and so cannot lie beside its vertex on one chain.
        n, vertex = tree.graph.n, tree.vertex
        self._beneath, self._above, self._misfits = [0] * n, [0] * n, [0] * n
        self._described = bytearray(len(vertex))

        subtree, start, shapes = [1] * n, tree.start, tree.shapes
        describe = self._describe
        for block in progress.tracked("measuring branches", range(len(shapes))[::-1]):
            anchor, total = tree.anchor[block], 0
            for corner in range(start[block], start[block + 1]):
                if corner != anchor:
                    total += (beyond := subtree[vertex[corner]])
                    size[corner] = n - beyond
            size[anchor] = total
            subtree[vertex[anchor]] += total
            describe(anchor, shapes[block], start[block])
        for block in progress.tracked("measuring branches again", range(len(shapes))):
            for corner in range(start[block], start[block + 1]):
                if corner != tree.anchor[block]:
                    describe(corner, shapes[block], start[block])

    def on_chains(self, longest: int, ends: Iterable[int] = ()) -> Self:
        """A copy in which branches that cannot lie on a chain of this set are marked as not flat.

        Those are the branches of more than ``longest`` vertices, and those that hold one of
        ``ends``, the vertices that are known to be the bottom or the top.
        """
        fitting = copy(self)
        fitting.flat = [
            flat if size <= longest else None
            for flat, size in zip(self.flat, self.size, strict=True)
        ]
        tree = self.tree
        for end in ends:
            exits = list(tree.corners_at[end])
            for exit in exits:
                for back in tree.fellows(exit):
                    fitting.flat[back] = None
                    exits += [c for c in tree.corners_at[tree.vertex[back]] if c != back]
        return fitting

    @property
    def overcrowded(self) -> bool:
        """Whether some vertex has so many misfits that no convex set works.

        A vertex has room for three: the spine can enter by one and leave by another, and one can
        straddle the vertex from the other chain.
        """
        return max(self._misfits) > 3

    def load(self, corner: int) -> Load | None:
        """The load of a corner's vertex, without that corner's branch. None if it has a misfit."""
        vertex = self.tree.vertex[corner]
        if (misfits := self._misfits[vertex]) > 1:
            return None
        beneath, above = self._beneath[vertex], self._above[vertex]
        if self._described[corner]:
            own = self._flat_anywhere[corner]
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

    def _describe(self, corner: int, shape: Shape, start: int) -> None:
        """Describe the branch at a corner of a block, given the branches beyond it."""
        if shape is not BRIDGE:
            flat = self._laid_flat(corner, shape, start)
        elif corner == start:
            load = self.load(start + 1)
            flat = load and Flat(self.size[corner], NONE, load[0], load[2])
        else:
            load = self.load(start)
            flat = load and Flat(self.size[corner], load[1], NONE, load[2])
        self.flat[corner] = flat
        self._described[corner] = True
        vertex = self.tree.vertex[corner]
        if flat and flat.out_slack == NONE:
            self._beneath[vertex] += flat.size
        elif flat and flat.in_slack == NONE:
            self._above[vertex] += flat.size
        else:
            self._misfits[vertex] += 1

    def _laid_flat(self, corner: int, shape: Shape, start: int) -> Flat | None:
        """The description of a branch whose block has a cycle. None if it is not flat."""
        path = self.path(corner)
        if not path:
            return None
        offset, size, ways = {}, 0, 1
        for other in path:
            load = self.load(other)
            if not load:
                return None
            offset[other - start] = size + load[0]
            size += load[0] + 1 + load[1]
            ways *= load[2]
        own, highest_in, lowest_out = corner - start, NONE, size
        for tail, head in shape.arcs:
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
