"""A picture before it has a format. Lengths are in points (1/72 inch), and y grows upward."""

from dataclasses import dataclass, field
from enum import Enum
from math import cos, dist, radians, sin
from typing import Literal, NamedTuple, Self

XY = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


class Role(Enum):
    """What a dot, an arrow or a text stands for. Later roles are painted over earlier ones."""

    UNUSED = "unused"
    FADED = "faded"
    PLAIN = "plain"
    WITNESS = "witness"


# Blue and vermilion stay apart for colour-blind readers; in grey print, a witness is the bolder.
ARROW_COLOUR = {Role.FADED: "#a9b2bd", Role.PLAIN: "#2f6299", Role.WITNESS: "#d1421b"}
DOT_COLOUR = {
    Role.UNUSED: "#6b7685",
    Role.FADED: "#939daa",
    Role.PLAIN: "#16304f",
    Role.WITNESS: "#b5330f",
}
TEXT_COLOUR = {Role.FADED: "#6b7685", Role.PLAIN: "#1b222c", Role.WITNESS: "#9c2a0a"}
HULL_FILL, HULL_EDGE, LEADER_COLOUR, PAPER = "#f4f7fb", "#d5dde8", "#4d5866", "#ffffff"

# As parts of an arrowhead's length: its width, and how far behind the tip its notch lies and its
# shaft ends.
HEAD_WIDTH, HEAD_NOTCH, HEAD_OVERHANG = 0.64, 0.76, 0.68
# The middle of a line of text lies this many font sizes above its baseline.
MIDLINE = 0.34


class Disc(NamedTuple):
    """A circle of this radius, filled, and outlined with a line ``rim`` wide."""

    radius: float
    rim: float
    colour: str
    fill: str


@dataclass(frozen=True)
class Pen:
    """The radii of a vertex's dot and of an unused point's. All other sizes follow from these."""

    radius: float
    unused_radius: float

    @property
    def line(self) -> float:
        return min(max(0.12 + 0.3 * self.radius, 0.3), 0.9)

    @property
    def head(self) -> float:
        return 1.6 + 2.05 * self.radius

    @property
    def clearance(self) -> float:
        """How far from a dot's centre an arrowhead stops."""
        return 1.15 * self.radius

    @property
    def hairline(self) -> float:
        return 0.6 * self.line

    def width(self, role: Role) -> float:
        return max(1.6 * self.line, 0.7) if role is Role.WITNESS else self.line

    def disc(self, role: Role) -> Disc:
        radius = self.unused_radius if role is Role.UNUSED else self.radius
        colour, rim = DOT_COLOUR[role], max(0.2 * radius, min(0.6 * radius, 0.35))
        return Disc(radius - rim / 2, rim, colour, PAPER if role is Role.UNUSED else colour)


class Dot(NamedTuple):
    """A point or a vertex. ``vertex`` is an index into the result's vertices."""

    at: XY
    role: Role
    vertex: int | None = None
    name: str = ""


class Arrow(NamedTuple):
    """An arc between two of the scene's dots. Only in a picture of a no does it bend."""

    tail: int
    head: int
    role: Role
    via: tuple[XY, ...] = ()


class Text(NamedTuple):
    """One line, whose ``anchor`` lies on the baseline at ``at``, turned by ``angle`` degrees.

    A vertex's label knows its ``dot``.
    """

    at: XY
    content: str
    size: float
    anchor: Anchor = "middle"
    angle: float = 0.0
    role: Role = Role.PLAIN
    dot: int | None = None

    def corners(self, width: float) -> list[XY]:
        """The rectangle that the line fills, if it is ``width`` long."""
        left = {"start": 0, "middle": -width / 2, "end": -width}[self.anchor]
        low, high = (MIDLINE - 0.54) * self.size, (MIDLINE + 0.48) * self.size
        (x, y), c, s = self.at, cos(radians(self.angle)), sin(radians(self.angle))
        box = (left, low), (left + width, low), (left + width, high), (left, high)
        return [(x + c * u - s * v, y + s * u + c * v) for u, v in box]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, places: list[XY], margin: float = 0.0) -> Self:
        xs, ys = [x for x, _ in places] or [0.0], [y for _, y in places] or [0.0]
        return cls(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


class Course(NamedTuple):
    """Where an arrow runs: from its tail's centre to its tip, with a head of this length."""

    path: list[XY]
    head: float

    def shaft(self) -> list[XY]:
        """The line, ending inside the head so that the tip stays sharp."""
        *rest, tip = self.path
        return [*rest, toward(tip, rest[-1], HEAD_OVERHANG * self.head)]

    def barbs(self) -> list[XY]:
        """The outline of the head, tip first."""
        x, y = tip = self.path[-1]
        back_x, back_y = toward(tip, self.path[-2], self.head)
        dx, dy = back_x - x, back_y - y
        side_x, side_y = -dy * HEAD_WIDTH / 2, dx * HEAD_WIDTH / 2
        notch = x + HEAD_NOTCH * dx, y + HEAD_NOTCH * dy
        return [tip, (back_x + side_x, back_y + side_y), notch, (back_x - side_x, back_y - side_y)]


@dataclass
class Scene:
    """Painted in this order: hull, leaders, arrows, dots, labels, caption.

    ``user_box`` is ``box`` in the user's own coordinates, for a drawing that floats can place.
    """

    pen: Pen
    title: str = ""
    hull: list[XY] = field(default_factory=list)
    leaders: list[tuple[XY, XY]] = field(default_factory=list)
    arrows: list[Arrow] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    labels: list[Text] = field(default_factory=list)
    caption: list[Text] = field(default_factory=list)
    box: Box = field(default_factory=lambda: Box(0, 0, 0, 0))
    user_box: Box | None = None

    def course(self, arrow: Arrow) -> Course:
        """The head stops at the dot. It shrinks on a short arc, and a shorter one has none."""
        pen, start, end = self.pen, self.dots[arrow.tail].at, self.dots[arrow.head].at
        via = [place for place in arrow.via if dist(place, end) > pen.clearance + pen.head]
        before = via[-1] if via else start
        room = dist(before, end) - pen.clearance - (0 if via else pen.radius)
        head = min(pen.head, room if via else 0.7 * room)
        if head < 0.4 * pen.head:
            return Course([start, *via, end], 0.0)
        return Course([start, *via, toward(end, before, pen.clearance)], head)

    def layers(self) -> list[tuple[Role, list[Course]]]:
        """The courses of the arrows of each role, in painting order."""
        by_role = ((role, [self.course(a) for a in self.arrows if a.role is role]) for role in Role)
        return [(role, courses) for role, courses in by_role if courses]


def along(start: XY, heading: float, length: float) -> XY:
    return start[0] + length * cos(heading), start[1] + length * sin(heading)


def toward(start: XY, goal: XY, length: float) -> XY:
    part = length / (dist(start, goal) or 1.0)
    return start[0] + part * (goal[0] - start[0]), start[1] + part * (goal[1] - start[1])


def number(value: float, places: int = 3) -> str:
    """A length in plain decimals, which every format reads."""
    return f"{value:z.{places}f}".rstrip("0").rstrip(".")
