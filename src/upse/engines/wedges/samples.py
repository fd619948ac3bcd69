"""Choosing a well-spread subset when there are points to spare."""

import random
from collections.abc import Collection
from itertools import chain, groupby, pairwise

from upse.model.geometry.points import PointSet

# Steps of this length round a circle never bunch up. The jitter keeps them off straight lines.
_GOLDEN_RATIO, _JITTER = 0.618, 0.2


def spread(
    points: PointSet, rising: list[int], count: int, kept: Collection[int], rng: random.Random
) -> list[int]:
    """So many of the points ``rising``, in the same order, with as many heights as possible.

    Those in ``kept`` are among them. The others come one from each of a stack of level bands, each
    far across from the one before.
    """
    if count >= len(rising):
        return rising
    chosen, across = set(kept), rng.random()
    free = (point for point in rising if point not in chosen)
    rows = [list(row) for _, row in groupby(free, points.ys.__getitem__)]
    while (wanted := count - len(chosen)) > 0:
        bands = rows = [row for row in rows if row]
        if len(rows) > wanted:
            cuts = pairwise(k * len(rows) // wanted for k in range(wanted + 1))
            bands = [sorted(chain(*rows[i:j]), key=points.xs.__getitem__) for i, j in cuts]
        for band in bands:
            across = (across + _GOLDEN_RATIO + _JITTER * (rng.random() - 0.5)) % 1
            chosen.add(band.pop(int(across * len(band))))
    return [point for point in rising if point in chosen]
