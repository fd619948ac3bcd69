"""The left side of a convex hull, kept up to date as its points are removed."""

from collections.abc import Iterator

from upse.model.geometry.points import PointSet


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
