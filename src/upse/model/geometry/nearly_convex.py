"""Recognising a set that was probably meant to be convex, such as a circle rounded to integers."""

from itertools import pairwise

from upse.model.geometry.points import PointSet
from upse.model.geometry.rows import by_height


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
            # Divided by the height of the side pq, the turn is the horizontal distance of a point
            # from that side.
            reach = width * max(ys[q] - ys[p], ys[p] - ys[q])
            near.update(r for r in rising[first : last + 1] if 50 * points.turn(p, q, r) <= reach)
    return width > 0 and ys[order[0]] < ys[order[-1]] and 10 * len(near) >= 9 * len(points)
