"""Labels beside their dots: outside the hull where they can be, and never on one another.

Each way of setting them is tried in turn, from large and level to small and fanned out, until one
has room for all. Within a way, each label takes the first free spot in its order of preference.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import atan2, copysign, cos, degrees, dist, pi, sin, tau

from upse.writing.scene.collisions import Crowd
from upse.writing.scene.marks import MIDLINE, XY, Anchor, Role, Scene, Text, along, toward
from upse.writing.scene.scaling import outward
from upse.writing.scene.typography import shortened, text_width

FEW_LABELS = 40
_MOST_LABELS = 400
# Among more marks than this no spot is clear of them all, and looking would take long.
_MOST_OBSTACLES = 1600

_SMALL_TURNS = (0.0, 0.35, -0.35, 0.7, -0.7)
_ALL_TURNS = (0.0, *(side * step * pi / 8 for step in range(1, 8) for side in (1, -1)), pi)


@dataclass(frozen=True)
class _Way:
    """A font size, and the liberties that labels may take.

    ``fanned`` labels point away from the hull. ``led`` ones may stand off, at the end of a dotted
    line. ``pressed`` ones may also lie across arcs, or be left out.
    """

    size: float
    fanned: bool = False
    led: bool = False
    pressed: bool = False


_WAYS = (
    *(_Way(size) for size in (10, 9, 8)),
    *(_Way(size, fanned=True) for size in (8, 7)),
    _Way(8, led=True),
    _Way(7),
    _Way(6, fanned=True),
    *(_Way(size, led=True) for size in (7, 6)),
    *(_Way(size, fanned=True) for size in (5, 4)),
    *(_Way(size, led=True, pressed=True) for size in (7, 6, 5)),
)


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


def add_labels(
    scene: Scene, dots: Sequence[int], chief: Sequence[int], corners: list[int], *, fan: bool
) -> None:
    """Name all of ``dots``, or nearly all. Failing that, a few ``chief`` ones alone say more.

    ``corners`` are the dots on the hull, counterclockwise. ``fan`` allows labels to be turned.
    """
    setting = _Setting()
    if len(dots) <= _MOST_LABELS:
        wishes = _wishes(scene, dict.fromkeys([*chief, *dots]), corners)
        setting = _best_setting(scene, wishes, fan)
        if len(wishes) > FEW_LABELS and len(setting.labels) < 0.8 * len(wishes):
            setting = _Setting()
    if not setting.labels and len(chief) <= FEW_LABELS:
        setting = _best_setting(scene, _wishes(scene, dict.fromkeys(chief), corners), fan)
    scene.labels += setting.labels
    scene.leaders += setting.leaders


def _best_setting(scene: Scene, wishes: list[_Wish], fan: bool) -> _Setting:
    if not wishes:
        return _Setting()
    dots, lines = _obstacles(scene)
    fan = fan and all(wish.on_hull for wish in wishes)
    best = _Setting()
    for way in _WAYS:
        # Around a hull, a fan is tidier than dotted lines. Inside one, it has nowhere to point.
        if (way.led and not way.pressed) if fan else way.fanned:
            continue
        best = max(best, _set(scene, wishes, way, dots, lines), key=lambda s: len(s.labels))
        if len(best.labels) == len(wishes):
            break
    return best


def _wishes(scene: Scene, wanted: Collection[int], corners: list[int]) -> list[_Wish]:
    if not wanted:
        return []
    places = [dot.at for dot in scene.dots]
    rank = {dot: i for i, dot in enumerate(corners) if dot in wanted}
    taken: dict[int, list[float]] = defaultdict(list)
    for arrow in scene.arrows:
        if arrow.tail in wanted or arrow.head in wanted:
            path = scene.course(arrow).path
            taken[arrow.tail].append(_angle(places[arrow.tail], path[min(2, len(path) - 1)]))
            taken[arrow.head].append(_angle(places[arrow.head], path[-2]))
    wishes = []
    for dot in wanted:
        if dot in rank and len(corners) > 2:
            before, after = corners[rank[dot] - 1], corners[(rank[dot] + 1) % len(corners)]
            heading = _angle((0, 0), outward(places[before], places[dot], places[after]))
        elif len(corners) == 2:  # On a line, all labels go to one side of it.
            heading = (_angle(*(places[corner] for corner in corners)) + pi) % pi - pi / 2
        else:
            heading = _widest_gap(taken[dot])
        if content := shortened(scene.dots[dot].name):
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
    """The dots that a label must not cover, and the marks that it had better not."""
    dots, lines, r = Crowd(), Crowd(), scene.pen.radius
    for crowd, unused in ((dots, False), (lines, True)):
        places = [dot.at for dot in scene.dots if (dot.role is Role.UNUSED) == unused]
        for x, y in places if len(places) <= _MOST_OBSTACLES else ():
            crowd.add([(x - r, y - r), (x + r, y - r), (x + r, y + r), (x - r, y + r)])
    if len(scene.arrows) + len(scene.hull) <= _MOST_OBSTACLES:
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
        gap, pad = scene.pen.radius + 0.3 * way.size, 0.15 * way.size
        choice = None
        for heading, extra in _spots(wish, way):
            foot = along(dot.at, heading, gap + extra)
            at, anchor, angle = (_fanned if way.fanned else _level)(foot, heading, way.size)
            label = Text(at, wish.content, way.size, anchor, angle, dot.role, wish.dot)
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
    for extra in (0, 1.2, 2.4, 4) if way.led else (0,):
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
    angle = heading if anchor == "start" else heading - copysign(pi, heading)
    drop = MIDLINE * size
    return (foot[0] + drop * sin(angle), foot[1] - drop * cos(angle)), anchor, degrees(angle)


def _widened(rectangle: list[XY], by: float) -> list[XY]:
    return [(x + side * by, y) for (x, y), side in zip(rectangle, (-1, 1, 1, -1), strict=True)]
