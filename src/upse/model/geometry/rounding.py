"""Noticing heights that were probably meant to be equal, but were rounded differently.

An arc between two such points rises in exact arithmetic, yet looks level. The answer stays exact,
and the user is told.
"""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import isfinite

from upse.model.geometry.points import Number, Point
from upse.support.messages import shown

# The error that a few operations leave, as a share of the largest number in them.
DOUBLE_ERROR = 1e-14
SINGLE_ERROR = 1e-6
# A wider set is taken to have another unit on each axis, such as nanoseconds against metres.
_WIDEST_COMPARABLE = 1e6
# The ways in which Python, C and NumPy print a float.
_FLOAT_FORMATS = ("", ".15e", ".16e", ".18e")


class RoundingWarning(UserWarning):
    """Two points differ in height by no more than a rounding error. They count as not level."""


def rounding_note(
    points: Sequence[Point],
    names: Sequence[object],
    *,
    error: float = DOUBLE_ERROR,
    from_text: bool = False,
) -> str | None:
    """Describe two points whose heights differ only by rounding, if any do. O(n log n).

    Integers and fractions are exact, unless they were read ``from_text``: a reader makes a fraction
    of a printed float too.
    """
    suspects = (float, Decimal, Fraction) if from_text else (float, Decimal)
    heights = [y for _, y in points]
    if not any(issubclass(kind, suspects) for kind in set(map(type, heights))):
        return None
    try:
        rough, width = list(map(float, heights)), max(abs(float(x)) for x, _ in points)
    except OverflowError:
        return None  # These numbers have never been floats.
    size, width = max(map(abs, rough)), min(width, _WIDEST_COMPARABLE)
    if not isfinite(size):
        return None
    # On a level line every height is an error, so the heights alone do not show the scale.
    tolerance = error * (width if size <= error * width else size)
    for p, q in pairwise(sorted(range(len(rough)), key=rough.__getitem__)):
        if rough[q] - rough[p] > tolerance or heights[p] == heights[q]:
            continue
        if any(isinstance(y, suspects) and _may_be_rounded(y) for y in (heights[p], heights[q])):
            gap = float(abs(Fraction(heights[q]) - Fraction(heights[p])))
            return (
                f"points {shown(repr(names[p]))} and {shown(repr(names[q]))} differ in height by "
                f"only {gap:.1e}, which looks like rounding; upse is exact and lets an arc rise "
                "between them, so round the coordinates if they should be level"
            )
    return None


def _may_be_rounded(value: Number) -> bool:
    """Whether the value is a float or the printed form of one, and is not plainly an integer."""
    if value == int(value):
        return isinstance(value, float) and abs(value) >= 2**53
    nearest = float(value)
    return value == nearest or any(value == Decimal(format(nearest, f)) for f in _FLOAT_FORMATS)
