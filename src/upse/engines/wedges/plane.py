"""The points of one attempt, numbered by height, and the exact tests on rays that wedges need."""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from operator import floordiv

from upse.model.geometry.points import PointSet


class Plane:
    """Points that are numbered from the bottom up, and from left to right at one height.

    So a sorted list of points is in order of height. The points level with p are those from
    ``row_start[p]`` up to, but not including, ``row_end[p]``.
    """

    def __init__(self, points: PointSet) -> None:
        self.xs, self.ys, self.turn = points.xs, points.ys, points.turn
        xs, ys = self.xs, self.ys
        self.mirrored = [-x for x in xs]
        starts = {y: p for p, y in reversed(list(enumerate(ys)))}
        ends = {y: p + 1 for p, y in enumerate(ys)}
        self.row_start, self.row_end = [starts[y] for y in ys], [ends[y] for y in ys]
        # Angles are compared by the fraction dx / dy. Unequal fractions with denominators up to h
        # differ by at least 1 / h^2, so after scaling x by h^2, integer division compares them
        # exactly.
        whole = all(type(value) is int for value in (*xs, *ys))
        scale = (ys[-1] - ys[0]) ** 2 if whole else 1
        self._scaled = [x * scale for x in xs]
        self._divide = floordiv if whole else Fraction

    def around(self, apex: int, points: Sequence[int]) -> list[int]:
        """Sorted points, the apex among them, in anticlockwise order round the apex.

        The order starts due east and leaves out the apex. Along a ray, the nearest comes first.
        """
        scaled, ys, divide = self._scaled, self.ys, self._divide
        x, y = scaled[apex], ys[apex]

        def angle(p: int) -> int | Fraction:
            return divide(x - scaled[p], ys[p] - y)

        start, end = (
            bisect_left(points, self.row_start[apex]),
            bisect_left(points, self.row_end[apex]),
        )
        middle = bisect_left(points, apex, start, end)
        falling = points[:start][::-1]  # The sort is stable, so this puts the nearest first.
        return [
            *points[middle + 1 : end],
            *sorted(points[end:], key=angle),
            *points[start:middle][::-1],
            *sorted(falling, key=angle),
        ]

    def is_between(self, p: int, q: int, r: int) -> bool:
        """Whether q lies inside the segment from p to r."""
        return (p < q < r or r < q < p) and not self.turn(p, q, r)

    def is_narrow(self, apex: int, first: int, last: int) -> bool:
        """Whether the anticlockwise angle from one point to another is less than half a turn."""
        turn = self.turn(apex, first, last)
        return turn > 0 or (turn == 0 and (first < apex) == (last < apex))
