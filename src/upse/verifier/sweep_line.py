"""Crossings on any point set, by a rising sweep line after Shamos and Hoey. O((n + m) log n).

A horizontal line moves upward, and keeps a list of the arcs that it meets, from left to right. Two
arcs are neighbours in that list just before they cross, so only neighbours are compared. An arc
found at fault is dropped from the list, which keeps the others in order. Without the arcs that are
reported, the drawing is valid.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cmp_to_key
from typing import Any, NamedTuple

from upse.model.graphs.digraph import Arc, Digraph

_Coordinate = int | Fraction
_BLOCK = 512


@dataclass(frozen=True)
class Crossing:
    """Two arcs that cross at a point inside both."""

    first: Arc
    second: Arc


@dataclass(frozen=True)
class ThroughVertex:
    """An arc that passes through a vertex. Of two arcs that overlap, one always does."""

    arc: Arc
    vertex: int


class _Segment(NamedTuple):
    """An arc, on the line ``dx * y - dy * x == offset``."""

    dx: _Coordinate
    dy: _Coordinate
    offset: _Coordinate
    tail: int
    head: int

    @property
    def arc(self) -> Arc:
        return self.tail, self.head


def conflicts(
    graph: Digraph, xs: Sequence[_Coordinate], ys: Sequence[_Coordinate]
) -> Iterator[Crossing | ThroughVertex]:
    """Nothing for a valid drawing, and at least one conflict for any other.

    Vertex v is at ``(xs[v], ys[v])``. These must be distinct, and every arc must rise strictly.
    """

    def segment(tail: int, head: int) -> _Segment:
        dx, dy = xs[head] - xs[tail], ys[head] - ys[tail]
        return _Segment(dx, dy, dx * ys[tail] - dy * xs[tail], tail, head)

    def leftness(vertex: int) -> Callable[[_Segment], _Coordinate]:
        x, y = xs[vertex], ys[vertex]
        return lambda line: line[0] * y - line[1] * x - line[2]

    def separates(line: _Segment, other: _Segment) -> bool:
        return leftness(other.tail)(line) * leftness(other.head)(line) < 0

    def cross(one: _Segment, other: _Segment) -> bool:
        return one.tail != other.tail and separates(one, other) and separates(other, one)

    by_slope = cmp_to_key(_compare_slopes)
    row = _Row()
    for vertex in sorted(range(graph.n), key=lambda v: (ys[v], xs[v])):
        side = leftness(vertex)
        row.seek(side)
        while (met := row.after()) and side(met) == 0:
            if met.head != vertex:
                yield ThroughVertex(met.arc, vertex)
            row.remove()
        leaving = sorted((segment(vertex, head) for head in graph.successors[vertex]), key=by_slope)
        # The cursor stays left of each new arc, so they go in from right to left.
        for new in reversed(leaving):
            if (right := row.after()) and cross(new, right):
                yield Crossing(new.arc, right.arc)
            else:
                row.insert(new)
        while (left := row.before()) and (right := row.after()) and cross(left, right):
            yield Crossing(left.arc, right.arc)
            row.remove()


def _compare_slopes(one: _Segment, other: _Segment) -> int:
    difference = one.dx * other.dy - other.dx * one.dy
    return (difference > 0) - (difference < 0)


class _Row:
    """A sequence with a cursor, kept in short blocks so that no edit moves much of it.

    Only the last block can be empty, and only there can the cursor be at a block's end.
    """

    def __init__(self) -> None:
        self._blocks: list[list[_Segment]] = [[]]
        self._block = self._index = 0

    def seek(self, side: Callable[[_Segment], Any]) -> None:
        """Move to just before the first segment for which ``side`` is not negative."""
        blocks = self._blocks
        self._block = bisect_left(blocks, 0, hi=len(blocks) - 1, key=lambda block: side(block[-1]))
        self._index = bisect_left(blocks[self._block], 0, key=side)

    def before(self) -> _Segment | None:
        if self._index:
            return self._blocks[self._block][self._index - 1]
        return self._blocks[self._block - 1][-1] if self._block else None

    def after(self) -> _Segment | None:
        block = self._blocks[self._block]
        return block[self._index] if self._index < len(block) else None

    def insert(self, segment: _Segment) -> None:
        """Add a segment just after the cursor."""
        block = self._blocks[self._block]
        block.insert(self._index, segment)
        if len(block) > 2 * _BLOCK:
            self._blocks[self._block : self._block + 1] = block[:_BLOCK], block[_BLOCK:]
            if self._index >= _BLOCK:
                self._block, self._index = self._block + 1, self._index - _BLOCK

    def remove(self) -> None:
        """Drop the segment just after the cursor."""
        block = self._blocks[self._block]
        del block[self._index]
        if self._index == len(block) and self._block < len(self._blocks) - 1:
            self._index = 0
            if block:
                self._block += 1
            else:
                del self._blocks[self._block]
