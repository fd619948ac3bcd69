"""The restricted problem: Lemma 4 and Theorems 1, 2, 7 and 8.

The root is on a given point, and each subgraph that hangs from it takes consecutive points of one
side. All that matters of such a subgraph is its size and where the root's neighbours lie in it
(Lemmas 3 and 9), so one dynamic program serves trees and outerplanar DAGs.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from upse.model.geometry.convex_position import ConvexSet

Cut = tuple[int, int]
"""The paper's (a, b): the a lowest points of L and the b lowest of R are taken."""

Drawing = dict[int, int]
"""The point of each vertex drawn so far."""


@dataclass(frozen=True)
class Strand:
    """Vertices that take consecutive points of one side, listed from the bottom up.

    ``last_tail`` is the position of the highest with an arc into the root, and ``first_head`` that
    of the lowest with an arc out of the root. A lower subgraph has only the first, an upper
    subgraph only the second, and a side subgraph both. The root itself is a strand with neither.
    """

    vertices: list[int]
    last_tail: int | None = None
    first_head: int | None = None

    def fits(self, side: list[int], taken: int, p: int, points: ConvexSet) -> bool:
        """Whether it can follow the ``taken`` lowest points of ``side``, if the root is on p."""
        if taken + len(self.vertices) > len(side):
            return False
        tail, head, y = self.last_tail, self.first_head, points.heights
        if tail is None and head is None:
            return side[taken] == p
        return (tail is None or y[side[taken + tail]] < y[p]) and (
            head is None or y[p] < y[side[taken + head]]
        )


def properly_ordered(strands: Iterable[Strand]) -> list[Strand]:
    """Lemma 4: if any order of the strands up the two sides works, this one does."""

    def rank(strand: Strand) -> tuple[int, int]:
        tail, head = strand.last_tail, strand.first_head
        if tail is not None and head is None:
            return 0, len(strand.vertices) - tail  # |upper(T)|, smallest first
        if tail is None and head is not None:
            return 2, -(head + 1)  # |lower(T)|, largest first
        # The root parts the lower from the upper on its side, as a side subgraph does opposite.
        return 1, 0

    return sorted(strands, key=rank)


def matrix(strands: Sequence[Strand], points: ConvexSet, start: Cut, p: int) -> list[set[Cut]]:
    """The matrix M of Theorem 1, for properly ordered strands and the root on p. O(d n).

    Row i holds the cuts at which the first i strands can end if they begin at ``start``. The root
    has a row of its own, which leaves two of the paper's four cases: c-2 and c-4.
    """
    rows = [{start}]
    for strand in strands:
        size, row = len(strand.vertices), rows[-1]
        on_left = {(a + size, b) for a, b in row if strand.fits(points.left, a, p, points)}
        on_right = {(a, b + size) for a, b in row if strand.fits(points.right, b, p, points)}
        rows.append(on_left | on_right)
    return rows


def restricted_drawing(
    strands: Sequence[Strand], points: ConvexSet, start: Cut, end: Cut, p: int
) -> Drawing | None:
    """Theorems 1 and 7: a restricted drawing between two cuts with the root on p, if any."""
    *rows, last = matrix(strands, points, start, p)
    if end not in last:
        return None
    drawing: Drawing = {}
    a, b = end
    for strand, row in zip(reversed(strands), reversed(rows), strict=True):
        size = len(strand.vertices)
        if (a - size, b) in row and strand.fits(points.left, a - size, p, points):
            a -= size
            hosts = points.left[a : a + size]
        else:
            b -= size
            hosts = points.right[b : b + size]
        drawing.update(zip(strand.vertices, hosts, strict=True))
    return drawing


def root_points(strands: Sequence[Strand], points: ConvexSet, start: Cut) -> dict[Cut, list[int]]:
    """Theorems 2 and 8: the list of the root's possible points, for every end cut. O(d n^2).

    M does not depend on where the strands end, so its last row answers for all ends at once.
    """
    a, b = start
    size = sum(len(strand.vertices) for strand in strands)
    lists: dict[Cut, list[int]] = {}
    for p in points.left[a : a + size] + points.right[b : b + size]:
        for end in sorted(matrix(strands, points, start, p)[-1]):
            lists.setdefault(end, []).append(p)
    return lists


def whole(points: ConvexSet) -> Cut:
    """The cut that takes every point: (|L|, |R|)."""
    return len(points.left), len(points.right)
