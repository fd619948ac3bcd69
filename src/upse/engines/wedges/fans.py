"""The points of a region in anticlockwise order round an apex, to be taken from either end.

End 0 is the start of the order and end 1 is its finish. The arc to the apex's parent lies between
the two, so no wedge can hold it.
"""

import random
from bisect import insort

from upse.engines.wedges.branches import Branch
from upse.engines.wedges.plane import Plane
from upse.engines.wedges.regions import Region


class SortedFan:
    """A fan made by sorting all the points. The apex may be anywhere."""

    def __init__(self, plane: Plane, apex: int, order: list[int]) -> None:
        self._plane, self._apex, self._order = plane, apex, order
        self._first, self._last = 0, len(order)

    def __len__(self) -> int:
        return self._last - self._first

    def peek(self, end: int) -> int:
        return self._order[self._last - 1 if end else self._first]

    def distance(self, end: int, point: int) -> int:
        """How many points come before this one, from that end."""
        index = self._order.index(point)
        return self._last - 1 - index if end else index - self._first

    def blockers(self, end: int, count: int) -> list[int]:
        """Points outside the next wedge that are enough to tell if any hides a point inside it."""
        first = self._last - count if end else self._first
        return self._order[first - 1 : first] if first else []

    def take(self, end: int, count: int) -> list[int]:
        """Remove so many points from one end, and return them in anticlockwise order."""
        self.put_back(end, -count)
        first = self._last if end else self._first - count
        return self._order[first : first + count]

    def put_back(self, end: int, count: int) -> None:
        if end:
            self._last += count
        else:
            self._first -= count

    def rest(self, heir: Branch) -> Region | None:
        """All that has not been taken, if it makes a wedge for the heir."""
        return as_wedge(self._plane, self._apex, self._order[self._first : self._last], heir)

    def restore(self) -> None:
        """Leave the region as it was found."""


class PeeledFan:
    """A fan round a corner of the hull, whose ends are the corner's neighbours on the hull.

    It costs time only for the points that are taken, and hands the same region on to the heir. So a
    long path with small branches never sorts its points.
    """

    def __init__(self, region: Region, apex: int) -> None:
        self._region, self._apex = region, apex
        self._taken: tuple[list[int], list[int]] = [], []

    def __len__(self) -> int:
        return len(self._region.points) - 1

    def peek(self, end: int) -> int:
        return self._region.beside(self._apex, end)

    def blockers(self, end: int, count: int) -> list[int]:
        return self._taken[0][-1:] + self._taken[1][-1:]

    def take(self, end: int, count: int) -> list[int]:
        wedge = []
        for _ in range(count):
            wedge.append(point := self.peek(end))
            self._region.remove(point)
        self._taken[end].extend(wedge)
        return wedge[::-1] if end else wedge

    def put_back(self, end: int, count: int) -> None:
        for _ in range(count):
            self._region.add(self._taken[end].pop())

    def rest(self, heir: Branch) -> Region | None:
        if heir.parent not in heir.kept:
            self._region.remove(self._apex)
        return self._region

    def restore(self) -> None:
        if self._apex not in self._region:
            self._region.add(self._apex)
        for end, taken in enumerate(self._taken):
            self.put_back(end, len(taken))


Fan = SortedFan | PeeledFan


def as_wedge(plane: Plane, apex: int, points: list[int], child: Branch) -> Region | None:
    """The child's region, if these points of a fan are narrow, or are so without spare ones."""
    first, last = 0, len(points) - 1
    while first < last and not plane.is_narrow(apex, points[first], points[last]):
        if last - first < child.room:
            return None
        if (points[first] > apex) == child.rises:
            last -= 1
        else:
            first += 1
    wedge = points[first : last + 1]
    if child.parent in child.kept:
        wedge.append(apex)
    region = Region(plane, sorted(wedge))
    if child.pinned or child.kept:
        return region if all(b.point in region for b in (*child.pinned, *child.kept)) else None
    return region


def sorted_fan(branch: Branch, region: Region, turn: random.Random | None) -> SortedFan | None:
    """The fan round the branch's point, or None if the arc to its parent meets another point.

    The root's fan starts due east, unless it is to ``turn`` at random.
    """
    plane, points, apex = region.plane, region.points, branch.point
    if branch.parent is None:
        order = plane.around(apex, points)
        start = turn.choice(_starts(plane, branch, order) or [0]) if turn else 0
        order = order[start:] + order[:start]
    else:
        eye, is_kept = branch.parent.point, branch.parent in branch.kept
        if not is_kept:
            insort(points := points[:], eye)
        order = plane.around(apex, points)
        start = order.index(eye)
        if plane.is_between(apex, order[start - 1], eye):
            return None
        order = order[start + 1 :] + order[:start]
        if is_kept:
            order.insert(0 if plane.is_narrow(apex, eye, order[0]) else len(order), eye)
    level = range(plane.row_start[apex], plane.row_end[apex])
    if len(level) > 1 and not branch.kept:
        # No child can take a point level with the apex, so those are the ones to spare.
        pinned = {other.point for other in branch.pinned}
        sloping = [point for point in order if point not in level or point in pinned]
        if len(sloping) >= branch.size - 1:
            order = sloping
    return SortedFan(plane, apex, order)


def _starts(plane: Plane, root: Branch, order: list[int]) -> list[int]:
    """The starts of a fan that split no ray, and leave its first and last wedges narrow."""
    apex, count = root.point, len(order)
    first, last = root.children[0].room, root.children[-1].room
    return [
        k
        for k in range(count)
        if plane.is_narrow(apex, order[k - last], order[k - 1])
        and plane.is_narrow(apex, order[k], order[(k + first - 1) % count])
        and not plane.is_between(apex, order[k - 1], order[k])
    ]
