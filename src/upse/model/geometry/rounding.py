"""Noticing heights that were probably meant to be equal, but were rounded differently.

An arc between two such points rises in exact arithmetic, yet looks level. The answer stays exact,
and the user is told.
"""

from array import array
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import isfinite

from upse.model.geometry.points import Number, Point
from upse.support.messages import shown

# The error that a few operations leave, as a share of the numbers in them.
_DOUBLE_ERROR = 1e-14
_SINGLE_ERROR = 1e-6
# At most this share of random sets is taken for rounded in single precision.
_FALSE_ALARMS = 1e-3
# A wider set is taken to have another unit on each axis, such as nanoseconds against metres.
_WIDEST_COMPARABLE = 1e6
# The ways in which Python, C and NumPy print a float.
_FLOAT_FORMATS = ("", ".15e", ".16e", ".18e")

_Pair = tuple[int, int]


class RoundingWarning(UserWarning):
    """Two points differ in height by no more than a rounding error. They count as not level."""


def rounding_note(
    points: Sequence[Point], names: Sequence[object], *, from_text: bool = False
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
    if not isfinite(size := max(map(abs, rough))):
        return None  # Nor has a Decimal as large as this.
    width = min(width, _WIDEST_COMPARABLE)
    # On a level line every height is an error, so the heights alone do not show the scale.
    tolerance = _DOUBLE_ERROR * (width if size <= _DOUBLE_ERROR * width else size)
    loose_tolerance = max(tolerance, _SINGLE_ERROR * (max(rough) - min(rough)))
    near = [
        (p, q)
        for p, q in pairwise(sorted(range(len(rough)), key=rough.__getitem__))
        if rough[q] - rough[p] <= loose_tolerance and heights[p] != heights[q]
    ]
    close = [(p, q) for p, q in near if rough[q] - rough[p] <= tolerance]
    for p, q in close + _rounded_in_single_precision(rough, near):
        if any(isinstance(y, suspects) and _may_be_rounded(y) for y in (heights[p], heights[q])):
            gap = float(abs(Fraction(heights[q]) - Fraction(heights[p])))
            return (
                f"points {shown(repr(names[p]))} and {shown(repr(names[q]))} differ in height by "
                f"only {gap:.1e}, which looks like rounding; upse is exact and lets an arc rise "
                "between them, so round the coordinates if they should be level"
            )
    return None


def _rounded_in_single_precision(heights: list[float], near: list[_Pair]) -> list[_Pair]:
    """The near pairs that were computed, if the heights seem to have passed through float32.

    They seem to if each fits a float32, or if far more pairs are near than chance would make them.
    The second test is for sets such as networkx's circular layout, which is rescaled in doubles.
    """
    computed = [(p, q) for p, q in near if _has_many_digits(heights[p], heights[q])]
    by_chance = _SINGLE_ERROR * len(heights) ** 2
    if len(computed) * _FALSE_ALARMS > by_chance or array("f", heights).tolist() == heights:
        return computed
    return []


def _has_many_digits(*values: float) -> bool:
    """Whether some value was computed, and not typed as a short decimal."""
    return any(float(f"{value:.13g}") != value for value in values)


def _may_be_rounded(value: Number) -> bool:
    """Whether the value is a float or the printed form of one, and is not plainly an integer."""
    if value == int(value):
        return isinstance(value, float) and abs(value) >= 2**53
    nearest = float(value)
    return value == nearest or any(value == Decimal(format(nearest, f)) for f in _FLOAT_FORMATS)
