"""Words such as ``LRRL``, which describe a convex set by the side of each point, lowest first."""

import re
from math import cos, pi, sin

from upse.errors import InputError
from upse.model.geometry.convex_position import ConvexSet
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
