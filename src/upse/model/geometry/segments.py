"""The segments that an arc could be drawn on, and which of them exclude each other."""

from collections.abc import Iterator
from itertools import combinations

from upse.model.deadline import Deadline
from upse.model.geometry.points import PointSet


def members(bits: int) -> Iterator[int]:
    """The positions of the ones in a bit set, lowest first."""
    digits = bin(bits)[:1:-1]
    position = digits.find("1")
    while position >= 0:
        yield position
        position = digits.find("1", position + 1)


class Segments:
    """Every segment between two points of different heights. Sets of segments are bit sets.

    Building takes O(N^3) exact orientation tests for N points.

    Attributes:
        ends: For each segment, its lower and its upper point.
        inner: For each segment, the points strictly inside it.
        crossing: For each segment, those that cross it at a point inside both.
    """

    def __init__(self, points: PointSet, deadline: Deadline) -> None:
        xs, ys, count = points.xs, points.ys, len(points)
        pairs = combinations(range(count), 2)
        self.ends = [(p, q) if ys[p] < ys[q] else (q, p) for p, q in pairs if ys[p] != ys[q]]
        self.inner: list[list[int]] = []
        touching, left_of, right_of = [0] * count, [0] * count, [0] * count
        for segment, (p, q) in enumerate(self.ends):
            touching[p] |= 1 << segment
            touching[q] |= 1 << segment
        # Two segments cross when the line of each separates the ends of the other.
        separated = []
        for segment, (p, q) in enumerate(self.ends):
            deadline.check()
            dx, dy, bit = xs[q] - xs[p], ys[q] - ys[p], 1 << segment
            offset = dx * ys[p] - dy * xs[p]
            ending_left = ending_right = 0
            inner = []
            for r, (x, y) in enumerate(zip(xs, ys, strict=True)):
                side = dx * y - dy * x
                if side > offset:
                    left_of[r] |= bit
                    ending_left |= touching[r]
                elif side < offset:
                    right_of[r] |= bit
                    ending_right |= touching[r]
                elif ys[p] < y < ys[q]:
                    inner.append(r)
            separated.append(ending_left & ending_right)
            self.inner.append(inner)
        self.crossing = [
            others & (left_of[p] & right_of[q] | right_of[p] & left_of[q])
            for others, (p, q) in zip(separated, self.ends, strict=True)
        ]
