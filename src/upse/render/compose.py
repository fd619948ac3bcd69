"""From a result to its scene: the drawing, or the graph and points that have none."""

from collections.abc import Sequence
from typing import Any

from upse.errors import InputError
from upse.obstacle import ReasonKind
from upse.render.frame import common_spacing, fit, hull_corners
from upse.render.labels import MOST_LABELS, add_labels
from upse.render.lettering import shortened, spelled, text_width, visible, wrapped
from upse.render.scene import XY, Arrow, Box, Dot, Pen, Role, Scene, Text
from upse.render.sketch import MOST_LAYERED_VERTICES, circular, fits_layers, layered
from upse.result import Reason, Result
from upse.structure.digraph import Arc, Digraph
from upse.wording import counted, shown

_MARGIN = 10.0
_PANEL_GAP = 44.0
_CAPTION_SIZE = 9.0
_NARROWEST_CAPTION = 270.0
_MOST_SINGLED_OUT = 40
_ABOUT_POINTS = (
    ReasonKind.TOO_FEW_POINTS,
    ReasonKind.POINT_SET,
    ReasonKind.TIME_LIMIT,
    ReasonKind.TOO_LARGE,
)


def compose(
    result: Result,
    *,
    labels: bool = True,
    caption: bool = True,
    stretch: bool = False,
    whole_graph: bool = False,
) -> Scene:
    """The options are those of ``Result.save``. ``whole_graph`` forbids showing an excerpt."""
    if result.reason is None:
        return _drawing(result, labels, stretch)
    return _explanation(result, result.reason, labels, caption, stretch, whole_graph)


def placement(result: Result) -> list[int]:
    """Each vertex's point. A result read from a file may be too broken to have a picture."""
    assignment, holders = result.assignment or {}, set()
    for vertex in result.vertices:
        point = assignment.get(vertex, -1)
        if not 0 <= point < len(result.points) or point in holders:
            raise InputError(f"not a drawing: vertex {shown(vertex)} has no point of its own")
        holders.add(point)
    return [assignment[vertex] for vertex in result.vertices]


def _name(result: Result, vertex: Any) -> str:
    return visible(spelled(result.labels.get(vertex, vertex)))


def _constrained(result: Result) -> list[Any]:
    return [*(end for end in (result.bottom, result.top) if end is not None), *result.pins]


def _drawing(result: Result, labels: bool, stretch: bool) -> Scene:
    """Dot i is point i."""
    frame, points = fit(result.points, stretch=stretch), placement(result)
    point_of = dict(zip(result.vertices, points, strict=True))
    corners = hull_corners(frame.places)
    scene = Scene(
        Pen.for_spacing(frame.spacing),
        f"An upward drawing of {counted(len(points), 'vertex', 'vertices')} and "
        f"{counted(len(result.arcs), 'arc')} on {counted(len(result.points), 'point')}",
        hull=[frame.places[corner] for corner in corners if len(corners) > 2],
        arrows=[Arrow(point_of[u], point_of[v], Role.PLAIN) for u, v in result.arcs],
        dots=[Dot(at, Role.UNUSED, None, f"point {i}") for i, at in enumerate(frame.places)],
    )
    for number, (vertex, point) in enumerate(point_of.items()):
        scene.dots[point] = Dot(frame.places[point], Role.PLAIN, number, _name(result, vertex))
    if labels:
        _label(scene, points, [point_of[vertex] for vertex in _constrained(result)], corners)
    scene.box = _extent(scene, _MARGIN)
    scene.user_box = frame.to_user(scene.box)
    return scene


def _label(scene: Scene, dots: Sequence[int], chief: list[int], corners: list[int]) -> None:
    """Label all of ``dots`` or nearly all. Failing that, a few ``chief`` ones say more."""
    kept = len(scene.labels), len(scene.leaders)
    if len(dots) <= MOST_LABELS:
        add_labels(scene, {dot: scene.dots[dot].name for dot in (*chief, *dots)}, corners)
        if len(dots) <= _MOST_SINGLED_OUT or len(scene.labels) - kept[0] >= 0.8 * len(dots):
            return
        del scene.labels[kept[0] :], scene.leaders[kept[1] :]
    if len(chief) <= _MOST_SINGLED_OUT:
        add_labels(scene, {dot: scene.dots[dot].name for dot in chief}, corners)


def _explanation(
    result: Result, reason: Reason, labels: bool, caption: bool, stretch: bool, whole_graph: bool
) -> Scene:
    """The graph with its witness marked and, where they matter, the points to its right."""
    index = {vertex: i for i, vertex in enumerate(result.vertices)}
    graph = Digraph.from_arcs(len(index), ((index[u], index[v]) for u, v in result.arcs))
    arcs = dict.fromkeys((index[u], index[v]) for u, v in reason.arcs)
    named = [index[vertex] for vertex in reason.vertices]
    witness = dict.fromkeys([*named, *(end for arc in arcs for end in arc)])
    with_points = bool(result.points) and (reason.kind in _ABOUT_POINTS or bool(reason.points))

    vertices = list(range(graph.n))
    if not whole_graph and not fits_layers(graph.n, len(graph.tails)):
        if witness:
            vertices = _surroundings(graph, list(witness))
        elif with_points:
            vertices = []
    part = graph.subgraph(vertices)
    scene, ring = _graph_panel(result, part, vertices, witness, arcs, labels)
    if labels:
        chief = [i for i, vertex in enumerate(vertices) if vertex in witness]
        if len(chief) > _MOST_SINGLED_OUT:
            chief = [i for i in chief if len(part.neighbours[i]) > 2]
        _label(scene, range(part.n), chief, ring)
    if with_points:
        _add_points_panel(scene, result, reason, labels, stretch)

    heading = "No upward drawing" if reason.kind.is_proof else "Undecided"
    message = visible(reason.message)
    scene.title = f"{heading}: {message}"
    if caption:
        note = ""
        if 0 < part.n < graph.n:
            note = f"Showing {part.n:,} of {graph.n:,} vertices."
        _add_caption(scene, heading, message, note, is_proof=reason.kind.is_proof)
    scene.box = _extent(scene, _MARGIN)
    return scene


def _surroundings(graph: Digraph, witness: list[int]) -> list[int]:
    """The witness and the vertices nearest to it, as many as leave it easy to see."""
    chosen, inside = list(witness), set(witness)
    room = min(len(witness) + 20, MOST_LAYERED_VERTICES)
    for vertex in chosen:
        for other in graph.neighbours[vertex]:
            if len(chosen) < room and other not in inside:
                inside.add(other)
                chosen.append(other)
    return chosen if fits_layers(len(chosen), len(graph.subgraph(chosen).tails)) else witness


def _graph_panel(
    result: Result,
    part: Digraph,
    vertices: list[int],
    witness: dict[int, None],
    witness_arcs: dict[Arc, None],
    labels: bool,
) -> tuple[Scene, list[int]]:
    """Dot i is ``vertices[i]``. Also the order of the dots, if they lie on a circle."""
    names = [_name(result, result.vertices[vertex]) for vertex in vertices]
    if fits_layers(part.n, len(part.tails)):
        widths = [text_width(shortened(name), 9) for name in names if labels]
        sketch = layered(part, max(widths, default=0))
    else:
        sketch = circular(part)
    rest = Role.FADED if witness else Role.PLAIN
    scene = Scene(Pen.for_spacing(common_spacing(sketch.places)))
    for vertex, place, name in zip(vertices, sketch.places, names, strict=True):
        scene.dots.append(Dot(place, Role.WITNESS if vertex in witness else rest, vertex, name))
    for u, v in part.arcs():
        role = Role.WITNESS if (vertices[u], vertices[v]) in witness_arcs else rest
        scene.arrows.append(Arrow(u, v, role, sketch.bends.get((u, v), ())))
    return scene, sketch.ring


def _add_points_panel(
    scene: Scene, result: Result, reason: Reason, labels: bool, stretch: bool
) -> None:
    beside, first = _extent(scene, 0), len(scene.dots)
    frame = fit(result.points, stretch=stretch, largest=max(beside.height, 260) if first else 460)
    left = beside.right + _PANEL_GAP if first else 0
    bottom = (beside.bottom + beside.top - Box.around(frame.places).height) / 2
    places = [(left + x, bottom + y) for x, y in frame.places]
    corners = hull_corners(places)
    pinned = {point: vertex for vertex, point in result.pins.items()}
    causes = dict.fromkeys(reason.points)

    panel = Scene(min(scene.pen, Pen.for_spacing(frame.spacing), key=lambda pen: pen.radius))
    panel.hull = [places[corner] for corner in corners if len(corners) > 2]
    for i, place in enumerate(places):
        role = Role.WITNESS if i in causes else Role.PLAIN if i in pinned else Role.UNUSED
        name = _name(result, pinned[i]) if i in pinned else f"point {i}"
        panel.dots.append(Dot(place, role, None, name))
    if labels:
        _label(panel, [*(causes | pinned)], [], corners)

    # Labels may reach out to the left of the points, so the panel moves over to make room.
    shift = left - _extent(panel, 0).left

    def moved(place: XY) -> XY:
        return place[0] + shift, place[1]

    scene.pen, scene.hull = panel.pen, list(map(moved, panel.hull))
    scene.dots += [dot._replace(at=moved(dot.at)) for dot in panel.dots]
    scene.labels += [label._replace(at=moved(label.at), dot=None) for label in panel.labels]
    scene.leaders += [(moved(start), moved(end)) for start, end in panel.leaders]


def _add_caption(scene: Scene, heading: str, message: str, note: str, *, is_proof: bool) -> None:
    box = _extent(scene, 0)
    middle, y = (box.left + box.right) / 2, box.bottom - 10
    for content, size, role in (
        (heading, _CAPTION_SIZE + 2, Role.WITNESS if is_proof else Role.PLAIN),
        (message, _CAPTION_SIZE, Role.PLAIN),
        (note, _CAPTION_SIZE - 1, Role.FADED),
    ):
        for line in wrapped(content, size, max(box.width, _NARROWEST_CAPTION)):
            y -= 1.4 * size
            scene.caption.append(Text((middle, y), line, size, role=role))
        y -= 2


def _extent(scene: Scene, margin: float) -> Box:
    places = [dot.at for dot in scene.dots]
    places += [place for arrow in scene.arrows for place in arrow.via]
    for text in scene.labels + scene.caption:
        places += text.corners(text_width(text.content, text.size))
    return Box.around(places, margin)
