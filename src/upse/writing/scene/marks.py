"""This module defines the scene, which describes a picture independently of any file format.

A ``Scene`` holds *marks*: dots, arrows and lines of text. Each mark has a ``Role``, which decides
its colour, and the scene's ``Pen`` gives the sizes of the dots and arrows. The writers in
``upse.writing.formats`` take their geometry and colours from here, so their pictures look alike.

Lengths are in typographic points (1/72 inch), and y grows upward.
"""

from dataclasses import dataclass, field
from enum import Enum
from math import cos, dist, radians, sin
from typing import Literal, NamedTuple, Self

XY = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


class Role(Enum):
    """A role says what a dot, an arrow or a text stands for.

    ``UNUSED`` is a point with no vertex on it, drawn hollow. ``PLAIN`` is an ordinary mark.
    ``WITNESS`` marks the vertices, arcs and points that show why there is no drawing, and ``FADED``
    marks the rest of a graph that has such a witness. Writers that group marks by role paint the
    roles in this order, so the witness ends up on top.
    """

    UNUSED = "unused"
    FADED = "faded"
    PLAIN = "plain"
    WITNESS = "witness"


# Colour-blind readers can tell this blue from this vermilion. The arrows of a witness are also
# thicker than the others, so they stand out in black-and-white print.
ARROW_COLOUR = {Role.FADED: "#a9b2bd", Role.PLAIN: "#2f6299", Role.WITNESS: "#d1421b"}
DOT_COLOUR = {
    Role.UNUSED: "#6b7685",
    Role.FADED: "#939daa",
    Role.PLAIN: "#16304f",
    Role.WITNESS: "#b5330f",
}
TEXT_COLOUR = {Role.FADED: "#6b7685", Role.PLAIN: "#1b222c", Role.WITNESS: "#9c2a0a"}
HULL_FILL, HULL_EDGE, LEADER_COLOUR, PAPER = "#f4f7fb", "#d5dde8", "#4d5866", "#ffffff"

# These are fractions of an arrowhead's length: the head's width, the distance from its tip to the
# notch in its back, and the distance from its tip to the end of the arrow's line.
HEAD_WIDTH, HEAD_NOTCH, HEAD_OVERHANG = 0.64, 0.76, 0.68
# The middle of a line of text lies this many font sizes above its baseline.
MIDLINE = 0.34


class Disc(NamedTuple):
    """A disc is the shape of a dot: a filled circle with an outline of width ``rim``.

    ``colour`` is the outline's colour, and ``radius`` is measured to the middle of the outline.
    """

    radius: float
    rim: float
    colour: str
    fill: str


@dataclass(frozen=True)
class Pen:
    """A pen holds the sizes of the dots and arrows of one scene.

    ``radius`` is the radius of a vertex's dot, and ``unused_radius`` that of an unused point. The
    other sizes are derived from these two, so that they shrink together in a dense picture.
    """

    radius: float
    unused_radius: float

    @property
    def line(self) -> float:
        """The line width of an ordinary arrow."""
        return min(max(0.12 + 0.3 * self.radius, 0.3), 0.9)

    @property
    def head(self) -> float:
        """The length of a full-sized arrowhead."""
        return 1.6 + 2.05 * self.radius

    @property
    def clearance(self) -> float:
        """The distance from the tip of an arrowhead to the centre of the dot it points at."""
        return 1.15 * self.radius

    @property
    def hairline(self) -> float:
        """The line width of the hull's outline and of leaders (see ``Scene``)."""
        return 0.6 * self.line

    def width(self, role: Role) -> float:
        """Return the line width of an arrow with this role."""
        return max(1.6 * self.line, 0.7) if role is Role.WITNESS else self.line

    def disc(self, role: Role) -> Disc:
        radius = self.unused_radius if role is Role.UNUSED else self.radius
        colour, rim = DOT_COLOUR[role], max(0.2 * radius, min(0.6 * radius, 0.35))
        return Disc(radius - rim / 2, rim, colour, PAPER if role is Role.UNUSED else colour)


class Dot(NamedTuple):
    """A dot shows a point or a vertex.

    ``vertex`` is an index into the answer's vertices, or None if the dot shows only a point.
    """

    at: XY
    role: Role
    vertex: int | None = None
    name: str = ""


class Arrow(NamedTuple):
    """An arrow shows an arc. ``tail`` and ``head`` are indices into the scene's dots.

    ``via`` lists the places where the arrow bends. It is empty in a drawing, whose arcs are
    straight.
    """

    tail: int
    head: int
    role: Role
    via: tuple[XY, ...] = ()


class Text(NamedTuple):
    """A text is one line of a label or of the caption.

    ``at`` lies on the baseline, at the start, middle or end of the line as ``anchor`` says. The
    line is turned counterclockwise about ``at`` by ``angle`` degrees. ``dot`` is the index of the
    dot that the text labels. It is None in the caption and for the labels of points shown beside a
    graph.
    """

    at: XY
    content: str
    size: float
    anchor: Anchor = "middle"
    angle: float = 0.0
    role: Role = Role.PLAIN
    dot: int | None = None

    def corners(self, width: float) -> list[XY]:
        """Return the corners of the rectangle that the text covers if it is ``width`` long."""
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
        """Return the bounding box of ``places``, enlarged by ``margin`` on every side."""
        xs, ys = [x for x, _ in places] or [0.0], [y for _, y in places] or [0.0]
        return cls(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


class Course(NamedTuple):
    """A course is the exact geometry of an arrow.

    ``path`` runs from the centre of the tail's dot to the arrow's tip. ``head`` is the length of
    the arrowhead, or 0 if there is none.
    """

    path: list[XY]
    head: float

    def shaft(self) -> list[XY]:
        """Return the arrow's line, which ends inside the head so that the tip stays sharp."""
        *rest, tip = self.path
        return [*rest, toward(tip, rest[-1], HEAD_OVERHANG * self.head)]

    def barbs(self) -> list[XY]:
        """Return the arrowhead's outline: the tip, a back corner, the notch, the other corner."""
        x, y = tip = self.path[-1]
        back_x, back_y = toward(tip, self.path[-2], self.head)
        dx, dy = back_x - x, back_y - y
        side_x, side_y = -dy * HEAD_WIDTH / 2, dx * HEAD_WIDTH / 2
        notch = x + HEAD_NOTCH * dx, y + HEAD_NOTCH * dy
        return [tip, (back_x + side_x, back_y + side_y), notch, (back_x - side_x, back_y - side_y)]


@dataclass
class Scene:
    """A scene holds everything that a picture shows, placed on the page.

    ``title`` describes the picture in one line. ``hull`` lists the corners of the points' convex
    hull, which is shaded behind the marks. A *leader* is a dotted line from a dot to a label that
    had no room next to it. ``box`` is the extent of the page. ``user_box`` is the same rectangle in
    the user's own coordinates. It is None unless the scene is a drawing whose coordinates floats
    can represent well enough.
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
        """Work out where an arrow runs, so that its head stops just outside the dot.

        The head shrinks on a short arc. A very short arc gets no head and runs to the dot's centre.
        """
        pen, start, end = self.pen, self.dots[arrow.tail].at, self.dots[arrow.head].at
        via = [place for place in arrow.via if dist(place, end) > pen.clearance + pen.head]
        before = via[-1] if via else start
        room = dist(before, end) - pen.clearance - (0 if via else pen.radius)
        head = min(pen.head, room if via else 0.7 * room)
        if head < 0.4 * pen.head:
            return Course([start, *via, end], 0.0)
        return Course([start, *via, toward(end, before, pen.clearance)], head)

    def layers(self) -> list[tuple[Role, list[Course]]]:
        """Return the courses of the arrows, grouped by role, in painting order."""
        by_role = ((role, [self.course(a) for a in self.arrows if a.role is role]) for role in Role)
        return [(role, courses) for role, courses in by_role if courses]


def along(start: XY, heading: float, length: float) -> XY:
    """Return the place ``length`` away from ``start`` in the direction ``heading`` (radians)."""
    return start[0] + length * cos(heading), start[1] + length * sin(heading)


def toward(start: XY, goal: XY, length: float) -> XY:
    """Return the place ``length`` away from ``start`` in the direction of ``goal``."""
    part = length / (dist(start, goal) or 1.0)
    return start[0] + part * (goal[0] - start[0]), start[1] + part * (goal[1] - start[1])


def number(value: float, places: int = 3) -> str:
    """Write a number as a decimal with no exponent or trailing zeros, as every format allows."""
    return f"{value:z.{places}f}".rstrip("0").rstrip(".")
