"""This module builds the scene (the format-independent picture, see ``marks``) for an answer.

If the answer has a drawing, the scene shows it. Otherwise the scene explains why there is none, in
up to two *panels* side by side and a caption. The left panel shows the graph and highlights the
*witness*, which is the set of vertices and arcs that the answer's reason names. The right panel
shows the points, if they play a part in the reason.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from upse.errors import InputError
from upse.model.answer import Answer, Reason
from upse.model.graphs.digraph import Digraph
from upse.model.obstacle import ReasonKind
from upse.support.messages import counted, shown
from upse.writing.scene.graph_sketch import circular, fits_layers, layered, surroundings
from upse.writing.scene.label_placement import FEW_LABELS, add_labels
from upse.writing.scene.marks import XY, Arrow, Box, Dot, Pen, Role, Scene, Text
from upse.writing.scene.scaling import dot_radius, fit, hull_corners
from upse.writing.scene.typography import shortened, spelled, text_width, visible, wrapped

_MARGIN = 10.0
_PANEL_GAP = 44.0
_NARROWEST_CAPTION = 270.0
# These kinds of reason depend on the graph alone. Each is mapped to the point sets that it rules
# out, in the words of the caption. Every other kind of reason involves the given points.
_RULED_OUT = {
    ReasonKind.DIRECTED_CYCLE: "any points",
    ReasonKind.NOT_PLANAR: "any points",
    ReasonKind.NOT_OUTERPLANAR: "any convex set",
    ReasonKind.BLOCK_NOT_MONOTONE: "any convex set",
    ReasonKind.NO_CONVEX_SET: "any convex set",
}


def compose(
    result: Answer,
    *,
    labels: bool = True,
    caption: bool = True,
    stretch: bool = False,
    for_graphviz: bool = False,
) -> Scene:
    """Return the scene for ``result``. ``Result.save`` describes the first three options.

    With ``for_graphviz``, the scene includes every vertex, since a DOT file must hold the whole
    graph, and all labels are horizontal, since Graphviz cannot rotate text.
    """
    composer = _Composer(result, labels, caption, stretch, for_graphviz)
    return composer.explanation(result.reason) if result.reason else composer.drawing()


def placement(result: Answer) -> list[int]:
    """Return the index of each vertex's point, in the order of ``result.vertices``.

    Raise InputError if some vertex has no point to itself, which can happen in a result that was
    read from a file.
    """
    assignment, taken = result.assignment or {}, set()
    for vertex in result.vertices:
        point = assignment.get(vertex, -1)
        if not 0 <= point < len(result.points) or point in taken:
            raise InputError(f"not a drawing: vertex {shown(vertex)} has no point of its own")
        taken.add(point)
    return [assignment[vertex] for vertex in result.vertices]


@dataclass(frozen=True)
class _Composer:
    """A composer holds the arguments of ``compose`` while the scene is built."""

    result: Answer
    labels: bool
    caption: bool
    stretch: bool
    for_graphviz: bool

    def drawing(self) -> Scene:
        """Build the scene for an answer that has a drawing. Dot i shows point i."""
        result = self.result
        frame, points = fit(result.points, stretch=self.stretch), placement(result)
        point_of = dict(zip(result.vertices, points, strict=True))
        scene, corners = _bare_points(frame.places, points)
        scene.title = (
            f"An upward drawing of {counted(len(points), 'vertex', 'vertices')} and "
            f"{counted(len(result.arcs), 'arc')} on {counted(len(result.points), 'point')}"
        )
        scene.arrows = [Arrow(point_of[u], point_of[v], Role.PLAIN) for u, v in result.arcs]
        for number, (vertex, point) in enumerate(point_of.items()):
            scene.dots[point] = Dot(frame.places[point], Role.PLAIN, number, self.name(vertex))
        self.label(scene, points, [point_of[vertex] for vertex in self.constrained()], corners)
        scene.box = _extent(scene, _MARGIN)
        scene.user_box = frame.to_user(scene.box)
        return scene

    def explanation(self, reason: Reason) -> Scene:
        """Build the scene for an answer that has no drawing, from its panels and caption."""
        result = self.result
        with_points = bool(result.points and (reason.points or reason.kind not in _RULED_OUT))
        scene = self.graph_panel(reason, optional=with_points)
        in_view, in_all = len(scene.dots), len(result.vertices)
        if with_points:
            largest = max(_extent(scene, 0).height, 260) if in_view else 460
            _put_beside(scene, self.points_panel(reason, largest))
        heading, message = self.heading(reason.kind), visible(reason.message)
        scene.title = f"{heading}: {message}"
        if self.caption:
            note = f"Showing {in_view:,} of {in_all:,} vertices" if 0 < in_view < in_all else ""
            _add_caption(
                scene,
                (heading, 11, Role.WITNESS if reason.kind.is_proof else Role.PLAIN),
                (message, 9, Role.PLAIN),
                (note, 8, Role.FADED),
            )
        scene.box = _extent(scene, _MARGIN)
        return scene

    def graph_panel(self, reason: Reason, *, optional: bool) -> Scene:
        """Lay out the graph, with its witness highlighted.

        A graph that is too large for a layered layout is cut down to the part around its witness,
        except for Graphviz. If such a graph has no witness, the panel is empty when ``optional`` is
        set, and otherwise shows the whole graph on a circle.
        """
        result = self.result
        index = {vertex: i for i, vertex in enumerate(result.vertices)}
        graph = Digraph.from_arcs(len(index), ((index[u], index[v]) for u, v in result.arcs))
        witness = dict.fromkeys(index[vertex] for vertex in witness_vertices(reason))
        witness_arcs = {(index[u], index[v]) for u, v in reason.arcs}
        vertices = list(range(graph.n))
        if not (self.for_graphviz or fits_layers(graph)) and (witness or optional):
            vertices = surroundings(graph, list(witness))
        part = graph.subgraph(vertices)
        names = [self.name(result.vertices[vertex]) for vertex in vertices]
        if fits_layers(part):
            widths = [text_width(shortened(name), 9) for name in names if self.labels]
            sketch = layered(part, max(widths, default=0))
        else:
            sketch = circular(part)

        radius, rest = dot_radius(sketch.places), Role.FADED if witness else Role.PLAIN
        scene = Scene(Pen(radius, radius))
        for vertex, place, name in zip(vertices, sketch.places, names, strict=True):
            scene.dots.append(Dot(place, Role.WITNESS if vertex in witness else rest, vertex, name))
        for u, v in part.arcs():
            role = Role.WITNESS if (vertices[u], vertices[v]) in witness_arcs else rest
            scene.arrows.append(Arrow(u, v, role, sketch.bends.get((u, v), ())))
        important = [i for i, vertex in enumerate(vertices) if vertex in witness]
        # In a long witness, prefer the vertices where the graph branches or arcs change direction.
        if len(important) > FEW_LABELS:
            important = [
                i for i in important if len(part.successors[i]) != 1 or len(part.neighbours[i]) > 2
            ]
        self.label(scene, range(part.n), important, sketch.ring)
        return scene

    def points_panel(self, reason: Reason, largest: float) -> Scene:
        """Lay out the points, which span at most ``largest`` in each direction.

        A point is filled and labelled if a vertex is pinned to it or the reason names it. The
        others are hollow.
        """
        places = fit(self.result.points, stretch=self.stretch, largest=largest).places
        pins = {i: vertex for vertex, i in self.result.pins.items() if 0 <= i < len(places)}
        causes = dict.fromkeys(reason.points)
        marked = list(causes | pins)
        scene, corners = _bare_points(places, marked)
        for i in marked:
            name = self.name(pins[i]) if i in pins else scene.dots[i].name
            scene.dots[i] = Dot(places[i], Role.WITNESS if i in causes else Role.PLAIN, None, name)
        self.label(scene, marked, [], corners)
        return scene

    def heading(self, kind: ReasonKind) -> str:
        if not kind.is_proof:
            return "Undecided"
        if kind is ReasonKind.POINT_SET and self.constrained():
            return "No drawing with these constraints"
        return f"No drawing on {_RULED_OUT.get(kind, 'these points')}"

    def constrained(self) -> list[Any]:
        """Return the vertices that the user asked to have at the bottom, at the top or pinned."""
        ends = self.result.bottom, self.result.top
        return [*(end for end in ends if end is not None), *self.result.pins]

    def name(self, vertex: Any) -> str:
        """Return the text to show for a vertex: its label if it has one, or else its name."""
        return visible(spelled(self.result.labels.get(vertex, vertex)))

    def label(
        self, scene: Scene, dots: Sequence[int], important: list[int], hull: list[int]
    ) -> None:
        if self.labels:
            add_labels(scene, dots, important, hull, fan=not self.for_graphviz)


def witness_vertices(reason: Reason) -> list[Any]:
    """Return the vertices that the reason names and the ends of its arcs, possibly with repeats."""
    return [*reason.vertices, *(end for arc in reason.arcs for end in arc)]


def _bare_points(places: list[XY], used: list[int]) -> tuple[Scene, list[int]]:
    """Return a scene of hollow points and their hull, and the indices of the hull's corners.

    The caller will fill in the ``used`` points. Their dots may be larger than the hollow ones if
    they lie further apart.
    """
    corners = hull_corners(places)
    radius = unused_radius = dot_radius(places)
    if len(used) < len(places):
        radius = max(radius, dot_radius([places[i] for i in used]))
    scene = Scene(Pen(radius, unused_radius))
    scene.hull = [places[corner] for corner in corners] if len(corners) > 2 else []
    scene.dots = [Dot(at, Role.UNUSED, None, f"point {i}") for i, at in enumerate(places)]
    return scene, corners


def _put_beside(scene: Scene, panel: Scene) -> None:
    """Add the panel of points to ``scene``, to the right of the graph and centred vertically."""
    left, right = _extent(scene, 0), _extent(panel, 0)
    across = left.right + _PANEL_GAP - right.left
    up = (left.bottom + left.top - right.bottom - right.top) / 2

    def moved(place: XY) -> XY:
        return place[0] + across, place[1] + up

    radius = min(scene.pen.radius, panel.pen.radius)
    scene.pen = Pen(radius, min(radius, panel.pen.unused_radius))
    scene.hull = list(map(moved, panel.hull))
    scene.dots += [dot._replace(at=moved(dot.at)) for dot in panel.dots]
    scene.labels += [label._replace(at=moved(label.at), dot=None) for label in panel.labels]
    scene.leaders += [(moved(start), moved(end)) for start, end in panel.leaders]


def _add_caption(scene: Scene, *paragraphs: tuple[str, float, Role]) -> None:
    """Add centred text under the scene. Each paragraph is a text, a font size and a role."""
    box = _extent(scene, 0)
    middle, y = (box.left + box.right) / 2, box.bottom - 10
    for content, size, role in paragraphs:
        for line in wrapped(content, size, max(box.width, _NARROWEST_CAPTION)):
            y -= 1.4 * size
            scene.caption.append(Text((middle, y), line, size, role=role))
        y -= 2


def _extent(scene: Scene, margin: float) -> Box:
    """Return the bounding box of the scene's dots, bends and text, enlarged by ``margin``."""
    places = [dot.at for dot in scene.dots]
    places += [place for arrow in scene.arrows for place in arrow.via]
    for text in scene.labels + scene.caption:
        places += text.corners(text_width(text.content, text.size))
    return Box.around(places, margin)
