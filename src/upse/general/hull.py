"""Hulls of sets that are not in convex position."""

from collections.abc import Iterator
from itertools import pairwise

from upse.general.rows import by_height
from upse.geometry.points import PointSet


class LeftHull:
    """The left side of the hull of a region, from the bottom up, as points are taken away.

    Points on a side count as corners. Node k of a binary tree holds the hull of its children 2k and
    2k + 1, and the leaves hold the points by height, so a removal merges O(log n) pairs of hulls.
    """

    def __init__(self, points: PointSet, region: list[int]) -> None:
        self._turn = points.turn
        self.rank = {point: rank for rank, point in enumerate(region)}
        self._leaves = 1 << len(region).bit_length()
        self._hulls: list[list[int]] = [[] for _ in range(2 * self._leaves)]
        self._hulls[self._leaves : self._leaves + len(region)] = ([point] for point in region)
        for node in range(self._leaves - 1, 0, -1):
            self._merge(node)

    @property
    def chain(self) -> list[int]:
        return self._hulls[1]

    def pop(self, index: int) -> int:
        """Take away the point at this index of the chain."""
        point = self.chain[index]
        node = self._leaves + self.rank[point]
        self._hulls[node] = []
        while node := node // 2:
            self._merge(node)
        return point

    def remaining(self) -> Iterator[int]:
        """The points that are left, lazily, from the bottom up."""
        nodes = [1]
        while nodes:
            node = nodes.pop()
            if len(self._hulls[node]) < 2:
                yield from self._hulls[node]
            else:
                nodes += 2 * node + 1, 2 * node

    def _merge(self, node: int) -> None:
        lower, upper, turn = self._hulls[2 * node], self._hulls[2 * node + 1], self._turn
        i, j = len(lower) - 1, 0
        while lower and upper:
            if i and turn(lower[i - 1], lower[i], upper[j]) > 0:
                i -= 1
            elif j + 1 < len(upper) and turn(lower[i], upper[j], upper[j + 1]) > 0:
                j += 1
            else:
                break
        self._hulls[node] = lower[: i + 1] + upper[j:]


def is_nearly_convex(points: PointSet) -> bool:
    """Whether nine points in ten are on the hull, or within a fiftieth of the set's width of it."""
    xs, ys, order = points.xs, points.ys, by_height(points)
    width = max(xs) - min(xs)
    near: set[int] = set()
    for rising in (order, order[::-1]):
        corners: list[int] = []
        for rank, point in enumerate(rising):
            while len(corners) > 1:
                if points.turn(rising[corners[-2]], rising[corners[-1]], point) > 0:
                    break
                corners.pop()
            corners.append(rank)
        for first, last in pairwise(corners):
            p, q = rising[first], rising[last]
            # The turn, over the side's height, is the point's distance from it along its row.
            reach = width * max(ys[q] - ys[p], ys[p] - ys[q])
            near.update(r for r in rising[first : last + 1] if 50 * points.turn(p, q, r) <= reach)
    return width > 0 and ys[order[0]] < ys[order[-1]] and 10 * len(near) >= 9 * len(points)
