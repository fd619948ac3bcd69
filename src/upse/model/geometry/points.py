"""Users' coordinates, checked and turned into numbers on which arithmetic is exact."""

from collections.abc import Mapping, Sequence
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

    def extreme_heights(self) -> tuple[Exact, Exact]:
        """The lowest and the highest of ``ys``."""
        return min(self.ys), max(self.ys)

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


def point_set(points: Sequence[Any], names: Sequence[object] | None = None) -> PointSet:
    """Check (x, y) pairs. An InputError calls a bad one by its name, or else by its index."""
    names = range(len(points)) if names is None else names
    given = list(map(checked_point, names, points))
    xs, ys = _cleared([x for x, _ in given]), _cleared([y for _, y in given])
    first_at: dict[tuple[Exact, Exact], int] = {}
    for index, place in enumerate(zip(xs, ys, strict=True)):
        if (first := first_at.setdefault(place, index)) != index:
            x, y = given[index]
            raise InputError(
                f"duplicate point: points {shown(repr(names[first]))} and "
                f"{shown(repr(names[index]))} are both ({shown(x)}, {shown(y)})"
            )
    return PointSet(given, xs, ys)


def checked_point(name: object, pair: Any) -> Point:
    try:
        x, y = [] if isinstance(pair, str | bytes | Mapping | AbstractSet) else pair
    except (TypeError, ValueError):
        raise _bad_point(name, f"is not an (x, y) pair: {shown(repr(pair))}") from None
    return _number(name, x), _number(name, y)


def _number(name: object, value: Any) -> Number:
    """The same value as a plain Python number: NumPy's integers would overflow."""
    if type(value) is int or (type(value) is float and isfinite(value)):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal) and value.is_finite():
        if abs(value.adjusted()) > _LARGEST_EXPONENT:
            raise _bad_point(name, f"has an exponent beyond {_LARGEST_EXPONENT:,}: {shown(value)}")
        return value
    if isinstance(value, Real) and hasattr(value, "as_integer_ratio") and isfinite(value):
        return float(value) if float(value) == value else Fraction(*value.as_integer_ratio())
    raise _bad_point(name, f"has a coordinate that is not a finite number: {shown(repr(value))}")


def _bad_point(name: object, fault: str) -> InputError:
    return InputError(f"point {shown(repr(name))} {fault}")


def _cleared(values: list[Number]) -> Sequence[Exact]:
    """The values times their common denominator, or as fractions if that is too large."""
    ratios = [value.as_integer_ratio() for value in values]
    common = 1
    for denominator in {denominator for _, denominator in ratios}:
        common = lcm(common, denominator)
        if common.bit_length() > _COMMON_DENOMINATOR_BITS:
            return [Fraction(*ratio) for ratio in ratios]
    return [numerator * (common // denominator) for numerator, denominator in ratios]
