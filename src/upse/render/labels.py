"""Labels beside their dots: outside the hull where they can be, and never on one another.

Each way of setting them is tried in turn, from large and level to small and fanned out, until one
has room for all. Within a way, each label takes the first free spot in its order of preference.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from math import atan2, cos, degrees, dist, pi, sin, tau

from upse.render.crowd import Crowd
from upse.render.frame import outward
from upse.render.lettering import shortened, text_width
from upse.render.scene import MIDLINE, XY, Anchor, Role, Scene, Text, toward

MOST_LABELS = 400

_SMALL_TURNS = (0.0, 0.35, -0.35, 0.7, -0.7)
_ALL_TURNS = (0.0, *(side * step * pi / 8 for step in range(1, 8) for side in (1, -1)), pi)


@dataclass(frozen=True)
class _Way:
    """``fanned`` labels point away from the hull. ``pressed`` ones may take any spot at all."""

    size: float
    fanned: bool = False
    pressed: bool = False


_WAYS = (
    *(_Way(size) for size in (10, 9, 8)),
    *(_Way(size, fanned=True) for size in (8, 7)),
    _Way(7),
    *(_Way(size, fanned=True) for size in (6, 5, 4)),
)
_PRESSED_WAYS = tuple(_Way(size, pressed=True) for size in (7, 6, 5))


@dataclass(frozen=True)
class _Wish:
    """A label to be set, best at the angle ``heading`` from its dot."""

    dot: int
    content: str
    heading: float
    on_hull: bool


@dataclass
class _Setting:
    labels: list[Text] = field(default_factory=list)
    leaders: list[tuple[XY, XY]] = field(default_factory=list)


def add_labels(scene: Scene, contents: Mapping[int, str], corners: list[int]) -> None:
    """Label the dots in ``contents``, earlier ones first. ``corners`` are the hull's dots."""
    wishes = _wishes(scene, contents, corners)
    if not wishes:
        return
    dots, lines = _obstacles(scene)
    on_hull = all(wish.on_hull for wish in wishes)
    best = _Setting()
    for way in (*(w for w in _WAYS if on_hull or w.size >= 7), *_PRESSED_WAYS):
        if way.fanned and not on_hull:
            continue
        best = max(best, _set(scene, wishes, way, dots, lines), key=lambda s: len(s.labels))
        if len(best.labels) == len(wishes):
            break
    scene.labels += best.labels
    scene.leaders += best.leaders


def _wishes(scene: Scene, contents: Mapping[int, str], corners: list[int]) -> list[_Wish]:
    places = [dot.at for dot in scene.dots]
    rank = {dot: i for i, dot in enumerate(corners) if dot in contents}
    taken: dict[int, list[float]] = defaultdict(list)
    for arrow in scene.arrows:
        if arrow.tail in contents or arrow.head in contents:
            path = scene.course(arrow).path
            taken[arrow.tail].append(_angle(places[arrow.tail], path[min(2, len(path) - 1)]))
            taken[arrow.head].append(_angle(places[arrow.head], path[-2]))
    wishes = []
    for dot, content in contents.items():
        if dot in rank and len(corners) > 2:
            before, after = corners[rank[dot] - 1], corners[(rank[dot] + 1) % len(corners)]
            heading = _angle((0, 0), outward(places[before], places[dot], places[after]))
        elif len(corners) == 2:  # On a line, all labels go to one side of it.
            heading = (_angle(*(places[corner] for corner in corners)) + pi) % pi - pi / 2
        else:
            heading = _widest_gap(taken[dot])
        if content := shortened(content):
            wishes.append(_Wish(dot, content, heading, dot in rank or len(corners) == 2))
    return wishes


def _angle(start: XY, end: XY) -> float:
    return atan2(end[1] - start[1], end[0] - start[0])


def _widest_gap(angles: list[float]) -> float:
    """The middle of the widest opening between a dot's arcs, or to the right if that is as good."""
    for sideways in (0.0, pi):
        if all(cos(angle - sideways) < 0.3 for angle in angles):
            return sideways
    ordered = sorted(angles)
    low, high = max(pairwise([*ordered, ordered[0] + tau]), key=lambda gap: gap[1] - gap[0])
    return (low + high) / 2


def _obstacles(scene: Scene) -> tuple[Crowd, Crowd]:
    dots, lines, r = Crowd(), Crowd(), scene.pen.radius
    for (x, y), *_ in scene.dots:
        dots.add([(x - r, y - r), (x + r, y - r), (x + r, y + r), (x - r, y + r)])
    # Among thousands of arcs no spot is clear of them all, and looking would take long.
    if len(scene.arrows) + len(scene.hull) <= 4 * MOST_LABELS:
        for course in map(scene.course, scene.arrows):
            for segment in pairwise(course.path):
                lines.add_segment(*segment)
            if course.head:
                tip, left, _, right = course.barbs()
                lines.add([tip, left, right])
        for segment in pairwise(scene.hull + scene.hull[:1]):
            lines.add_segment(*segment)
    return dots, lines


def _set(scene: Scene, wishes: list[_Wish], way: _Way, dots: Crowd, lines: Crowd) -> _Setting:
    """Set labels until one finds no room or, if ``pressed``, all those that do."""
    setting, written = _Setting(), Crowd()
    for wish in wishes:
        dot, width = scene.dots[wish.dot], text_width(wish.content, way.size)
        role = Role.PLAIN if dot.role is Role.UNUSED else dot.role
        gap, pad = scene.pen.radius + 0.3 * way.size, 0.15 * way.size
        choice = None
        for heading, extra in _spots(wish, way):
            foot = (
                dot.at[0] + (gap + extra) * cos(heading),
                dot.at[1] + (gap + extra) * sin(heading),
            )
            at, anchor, angle = (_fanned if way.fanned else _level)(foot, heading, way.size)
            label = Text(at, wish.content, way.size, anchor, angle, role, wish.dot)
            shape = label.corners(width)
            if written.meets(shape) or dots.meets(shape):
                continue
            leader = (dot.at, toward(foot, dot.at, pad)) if extra else None
            if leader and written.meets(list(leader)):
                continue
            clear = not lines.meets(shape)
            if clear or (way.pressed and not choice):
                choice = label, shape, leader
            if clear:
                break
        if choice:
            label, shape, leader = choice
            setting.labels.append(label)
            # Level labels need a space between them, or two would read as one.
            written.add(shape if way.fanned else _widened(shape, 2 * pad))
            if leader:
                setting.leaders.append(leader)
                written.add_segment(toward(*leader, min(gap, dist(*leader))), leader[1])
        elif not way.pressed:
            break
    return setting


def _spots(wish: _Wish, way: _Way) -> Iterator[tuple[float, float]]:
    """Headings, each with the length of the dotted line that leads out to the label."""
    if way.fanned:
        yield wish.heading, 0.0
        return
    turns = _SMALL_TURNS if wish.on_hull else _ALL_TURNS
    if way.pressed and wish.on_hull:
        turns = _ALL_TURNS[:9]
    for extra in (0, 1.2, 2.4, 4) if way.pressed else (0,):
        for turn in turns:
            yield wish.heading + turn, extra * way.size


def _level(foot: XY, heading: float, size: float) -> tuple[XY, Anchor, float]:
    across, up = cos(heading), sin(heading)
    anchor: Anchor = "middle" if abs(across) < 0.2 else "start" if across > 0 else "end"
    rise = 0.5 * up if anchor == "middle" else 0.42 * up
    return (foot[0], foot[1] + size * (rise - MIDLINE)), anchor, 0.0


def _fanned(foot: XY, heading: float, size: float) -> tuple[XY, Anchor, float]:
    """Along the heading, and turned over on the left so as not to stand on its head."""
    anchor: Anchor = "start" if cos(heading) >= 0 else "end"
    angle = (heading + pi / 2) % pi - pi / 2 if abs(cos(heading)) > 1e-9 else heading
    if abs(cos(heading)) <= 1e-9:
        anchor = "start"
    drop = MIDLINE * size
    return (foot[0] + drop * sin(angle), foot[1] - drop * cos(angle)), anchor, degrees(angle)


def _widened(rectangle: list[XY], by: float) -> list[XY]:
    return [(x + side * by, y) for (x, y), side in zip(rectangle, (-1, 1, 1, -1), strict=True)]
