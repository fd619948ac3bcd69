"""Users' coordinates, checked and turned into numbers on which arithmetic is exact."""

from collections.abc import Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import isfinite, lcm
from numbers import Integral, Rational, Real
from typing import Any

from upse.errors import InputError
from upse.support.messages import shown

Number = int | float | Fraction | Decimal
Point = tuple[Number, Number]
Exact = int | Fraction

# Coordinates are scaled to integers by their common denominator. If that has more bits than this,
# computing with fractions is cheaper.
_COMMON_DENOMINATOR_BITS = 2048
# A short Decimal such as 1e999999999 would otherwise expand to a billion digits.
_LARGEST_EXPONENT = 10_000


@dataclass(frozen=True)
class PointSet:
    """Distinct points. ``given`` has the user's coordinates; ``xs`` and ``ys`` are exact copies.

    Each axis of the copies is scaled, to make them integers where that is cheap. Scaling changes no
    order and no orientation, so engines read only ``xs`` and ``ys``.
    """

    given: Sequence[Point]
    xs: Sequence[Exact]
    ys: Sequence[Exact]

    def __len__(self) -> int:
        return len(self.given)

    def turn(self, p: int, q: int, r: int) -> Exact:
        """Positive if p, q, r turn counterclockwise, negative if clockwise, zero on a line."""
        xs, ys = self.xs, self.ys
        return (xs[q] - xs[p]) * (ys[r] - ys[p]) - (ys[q] - ys[p]) * (xs[r] - xs[p])

    def subset(self, indices: Sequence[int]) -> "PointSet":
        """The set in which point i is point ``indices[i]`` of this one."""
        return PointSet(
            [self.given[i] for i in indices],
            [self.xs[i] for i in indices],
            [self.ys[i] for i in indices],
        )


def point_set(points: Iterable[Any]) -> PointSet:
    """Check a sequence of (x, y) pairs, and raise InputError at the first bad one."""
    if isinstance(points, Mapping | AbstractSet | bytes) or not isinstance(points, Iterable):
        raise InputError(
            "points must be a sequence of (x, y) pairs or a word such as 'LRRL', "
            f"not {type(points).__name__}"
        )
    given = [_point(index, pair) for index, pair in enumerate(points)]
    xs, ys = _cleared([x for x, _ in given]), _cleared([y for _, y in given])
    first_at: dict[tuple[Exact, Exact], int] = {}
    for index, place in enumerate(zip(xs, ys, strict=True)):
        if (first := first_at.setdefault(place, index)) != index:
            x, y = given[index]
            raise InputError(
                f"duplicate point: points {first} and {index} are both ({shown(x)}, {shown(y)})"
            )
    return PointSet(given, xs, ys)


def _point(index: int, pair: Any) -> Point:
    try:
        x, y = [] if isinstance(pair, str | bytes | Mapping | AbstractSet) else pair
    except (TypeError, ValueError):
        raise InputError(f"point {index} is not an (x, y) pair: {shown(repr(pair))}") from None
    return _number(index, x), _number(index, y)


def _number(index: int, value: Any) -> Number:
    """The same value as a plain Python number: NumPy's integers would overflow."""
    if type(value) is int or (type(value) is float and isfinite(value)):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal) and value.is_finite():
        if abs(value.adjusted()) > _LARGEST_EXPONENT:
            raise InputError(
                f"point {index} has an exponent beyond {_LARGEST_EXPONENT:,}: {shown(value)}"
            )
        return value
    if isinstance(value, Real) and hasattr(value, "as_integer_ratio") and isfinite(value):
        return float(value) if float(value) == value else Fraction(*value.as_integer_ratio())
    raise InputError(
        f"point {index} has a coordinate that is not a finite number: {shown(repr(value))}"
    )


def _cleared(values: list[Number]) -> Sequence[Exact]:
    """The values times their common denominator, or as fractions if that is too large."""
    ratios = [value.as_integer_ratio() for value in values]
    common = 1
    for denominator in {denominator for _, denominator in ratios}:
        common = lcm(common, denominator)
        if common.bit_length() > _COMMON_DENOMINATOR_BITS:
            return [Fraction(*ratio) for ratio in ratios]
    return [numerator * (common // denominator) for numerator, denominator in ratios]
