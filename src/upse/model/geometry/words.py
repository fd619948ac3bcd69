"""Words such as ``LRRL``, which describe a convex set by the side of each point, lowest first."""

import re
from math import cos, pi, sin

from upse.errors import InputError
from upse.model.geometry.convex_position import ConvexSet, NotConvex
from upse.model.geometry.points import PointSet
from upse.support.garbage_collector import collector_paused
from upse.support.messages import printable


def word_chains(word: str) -> ConvexSet:
    """The chains that a word describes. Point i is the i-th lowest."""
    if stray := re.search("[^LR]", word):
        raise InputError(
            f"a word has only the letters L and R, but letter {stray.start() + 1} "
            f"is '{printable(stray.group())}'"
        )
    return ConvexSet(
        [i for i, letter in enumerate(word) if letter == "L"],
        [i for i, letter in enumerate(word) if letter == "R"],
        range(len(word)),
    )


def word_of(hull: ConvexSet | NotConvex) -> str | None:
    """The word of a convex set with distinct heights, or None for any other set.

    The lowest and the highest point get the letter L, though either letter would do.
    """
    if isinstance(hull, NotConvex) or len(set(hull.heights)) < len(hull):
        return None
    rising, right = sorted(range(len(hull)), key=hull.heights.__getitem__), set(hull.right)
    right.difference_update(rising[:1], rising[-1:])
    return "".join("R" if point in right else "L" for point in rising)


@collector_paused()
def word_points(word: str) -> PointSet:
    """Integer points near a circle that have the sides and the order of heights that a word gives.

    Neighbouring points are at least pi/n apart in angle. So on a radius of n^2, each point is
    nearly 5 units from the chord between its neighbours, and as far from their heights. Rounding to
    integers therefore spoils neither convexity nor the order.
    """
    n = len(word)
    radius, angle = max(n * n, 100), pi / max(n - 1, 1)
    xs = [
        round((radius if letter == "R" else -radius) * sin(angle * i))
        for i, letter in enumerate(word)
    ]
    ys = [round(-radius * cos(angle * i)) for i in range(n)]
    return PointSet(list(zip(xs, ys, strict=True)), xs, ys)
