"""Exact coordinates of any size, scaled and shifted onto the page."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import repeat
from math import dist, hypot, inf, sqrt

from upse.model.geometry.points import Number, Point
from upse.writing.scene.marks import XY, Box

_COMFORTABLE_SPACING = 30.0
_DISTANCES_MEASURED = 400_000


@dataclass(frozen=True)
class Axis:
    """The user's ``low`` is at 0 on the page, and ``low + span`` at ``length``."""

    low: Fraction
    span: Fraction
    length: float

    def to_user(self, place: float) -> Fraction:
        return self.low + self.span * Fraction(place) / Fraction(self.length)


@dataclass(frozen=True)
class Frame:
    """Where the points lie on the page."""

    places: list[XY]
    x: Axis
    y: Axis

    def to_user(self, box: Box) -> Box | None:
        """None if floats are too coarse or too small to tell the points apart."""
        sides = [axis.to_user(side) for axis, side in zip((self.x, self.y) * 2, box, strict=True)]
        for low, high in (sides[0::2], sides[1::2]):
            reach = max(-low, high)
            if not 1e-100 < reach < 1e100 or reach > 10**9 * (high - low):
                return None
        return Box(*map(float, sides))


def fit(points: Sequence[Point], *, stretch: bool, largest: float = inf) -> Frame:
    """Choose a size that suits the points. Both axes get one scale, unless ``stretch``."""
    xs, ys = [x for x, _ in points], [y for _, y in points]
    (x_low, x_span), (y_low, y_span) = _range(xs), _range(ys)
    longer = max(x_span, y_span) or Fraction(1)
    x_span, y_span = (span if stretch and span else longer for span in (x_span, y_span))
    unit = list(zip(_parts(xs, x_low, x_span), _parts(ys, y_low, y_span), strict=True))
    spacing = _common_spacing(unit)
    # A few points fit a column of a paper, a hundred its page, and the rest can be zoomed into.
    root = sqrt(len(points))
    least, most = min(60 * root, 270), min(max(85 * root, 100), 330 + 11 * root, 620)
    size = min(max(least, min(_COMFORTABLE_SPACING / (spacing or 1e-9), most), 1), largest)
    places = [(size * x, size * y) for x, y in unit]
    return Frame(places, Axis(x_low, x_span, size), Axis(y_low, y_span, size))


def _range(values: list[Number]) -> tuple[Fraction, Fraction]:
    if len({type(value) for value in values}) > 1:
        values = [Fraction(value) for value in values]  # Decimals may refuse to meet floats.
    low, high = Fraction(min(values, default=0)), Fraction(max(values, default=0))
    return low, high - low


def _parts(values: list[Number], low: Fraction, span: Fraction) -> list[float]:
    """Each ``(value - low) / span``, rounded only once, so no offset or exponent is too large."""
    (a, b), (c, d) = low.as_integer_ratio(), span.as_integer_ratio()
    ratios = (value.as_integer_ratio() for value in values)
    return [(p * b - a * q) * d / (q * b * c) for p, q in ratios]


def dot_radius(places: list[XY]) -> float:
    """A radius that leaves room between most dots. A few dots are never tiny, however close."""
    least = min(max(14 / sqrt(len(places) or 1), 0.35), 1.8)
    return min(max(0.17 * _common_spacing(places), least), 2.8)


def _common_spacing(places: list[XY]) -> float:
    """The lower quartile of the distance to a nearest neighbour, from a sample of bounded cost."""
    if len(places) < 2:
        return inf
    step = len(places) // max(_DISTANCES_MEASURED // len(places), 12) or 1
    nearest = sorted(
        min(map(dist, repeat(places[i]), places[:i] + places[i + 1 :]))
        for i in range(step // 2, len(places), step)
    )
    return nearest[len(nearest) // 4]


def hull_corners(places: list[XY]) -> list[int]:
    """The corners of the convex hull, counterclockwise."""
    order = sorted(range(len(places)), key=places.__getitem__)
    corners: list[int] = []
    for sweep in (order, order[::-1]):
        chain: list[int] = []
        for index in sweep:
            x, y = places[index]
            while len(chain) > 1:
                (px, py), (qx, qy) = places[chain[-2]], places[chain[-1]]
                if (qx - px) * (y - py) > (qy - py) * (x - px):
                    break
                chain.pop()
            chain.append(index)
        corners += chain[:-1]
    return corners


def outward(before: XY, corner: XY, after: XY) -> XY:
    """The direction out of the hull at a corner. Those of two corners never lead into each other.

    The normal of the shorter side counts for more, which on a circle gives exactly the radius.
    """
    x = y = 0.0
    for (px, py), (qx, qy) in ((before, corner), (corner, after)):
        square = (qx - px) ** 2 + (qy - py) ** 2 or inf
        x, y = x + (qy - py) / square, y + (px - qx) / square
    if not (length := hypot(x, y)):
        x, y = corner[0] - before[0], corner[1] - before[1]
        length = hypot(x, y)
    return (x / length, y / length) if length else (1.0, 0.0)
