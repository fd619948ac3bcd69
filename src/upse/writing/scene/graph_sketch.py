"""This module lays out a graph when the answer has no drawing of it to show.

Such a layout is called a *sketch*. It ignores the user's points, and its arcs may bend and cross.
Graphviz arranges a small graph in layers, so that arcs rise where they can. A larger graph is put
on a circle.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from math import atan2, cos, dist, pi, sqrt, tau

from upse.model.graphs.digraph import Arc, Digraph
from upse.writing.scene.marks import XY, along, toward

# Up to about this size, Graphviz's layered layout is readable and quick to compute.
_MOST_LAYERED_VERTICES, MOST_LAYERED_ARCS = 60, 130
_LONGEST_SIDE = 560.0  # A layered layout is shrunk to at most this width and height.
_CURVE_STEPS = 10  # Each Bézier curve is replaced by this many segments.


@dataclass(frozen=True)
class Sketch:
    """A sketch gives the place of each vertex, and the bends of each arc that is not straight.

    If the vertices were put on a circle, ``ring`` lists them counterclockwise.
    """

    places: list[XY]
    bends: dict[Arc, tuple[XY, ...]]
    ring: list[int] = field(default_factory=list)


def fits_layers(graph: Digraph) -> bool:
    return graph.n <= _MOST_LAYERED_VERTICES and len(graph.tails) <= MOST_LAYERED_ARCS


def surroundings(graph: Digraph, witness: list[int]) -> list[int]:
    """Return the vertices of the witness, followed by up to 20 of the vertices nearest to them.

    The witness is the part of the graph that shows why there is no drawing. It is returned alone if
    the enlarged set would be too large for a layered layout.
    """
    chosen, inside = list(witness), set(witness)
    room = min(len(witness) + 20, _MOST_LAYERED_VERTICES)
    for vertex in chosen:
        for other in graph.neighbours[vertex]:
            if len(chosen) < room and other not in inside:
                inside.add(other)
                chosen.append(other)
    return chosen if fits_layers(graph.subgraph(chosen)) else witness


def layered(graph: Digraph, label_width: float) -> Sketch:
    """Lay the graph out in layers from the bottom up, with Graphviz's ``dot``.

    The gaps within a layer grow with ``label_width``. Graphviz is given only the vertices' numbers,
    so the user's names cannot affect it.
    """
    if not graph.n:
        return Sketch([], {})
    import pygraphviz

    gap = min(max(label_width + 14, 28), 90)
    layout = pygraphviz.AGraph(
        directed=True, strict=False, rankdir="BT", nodesep=gap / 72, ranksep=0.42
    )
    layout.add_nodes_from(range(graph.n), shape="point", width=0.08, label="")
    arcs = [(tail, head) for tail, head in graph.arcs() if tail != head]
    layout.add_edges_from(arcs, arrowhead="none")
    layout.layout("dot")
    places = [_place(layout.get_node(vertex).attr["pos"]) for vertex in range(graph.n)]
    curves = {arc: list(map(_place, layout.get_edge(*arc).attr["pos"].split())) for arc in arcs}
    # The axes are scaled separately, so that shrinking a tall layout does not also make it narrow.
    x_scale, y_scale = (
        _LONGEST_SIDE / max(_LONGEST_SIDE, *(place[axis] for place in places)) for axis in (0, 1)
    )
    bends = {
        (tail, head): tuple((x_scale * x, y_scale * y) for x, y in _flattened(curve))
        for (tail, head), curve in curves.items()
        if not _is_straight(places[tail], curve, places[head])
    }
    places = [(x_scale * x, y_scale * y) for x, y in places]
    loops = {(v, v): _loop(places[v], 0) for v, head in graph.arcs() if v == head}
    return Sketch(places, bends | loops)


def circular(graph: Digraph) -> Sketch:
    """Put the vertices on a circle in depth-first order, so a path or cycle follows the rim."""
    ring: dict[int, None] = {}
    stack = list(reversed(range(graph.n)))
    while stack:
        if (vertex := stack.pop()) not in ring:
            ring[vertex] = None
            stack += graph.predecessors[vertex] + graph.successors[vertex]
    radius = min(22 * sqrt(graph.n), 220)
    angles = {vertex: tau * i / graph.n - pi / 2 for i, vertex in enumerate(ring)}
    places = [along((0, 0), angles[v], radius) for v in range(graph.n)]
    arcs = set(graph.arcs())
    bends = {
        (u, v): _loop(places[u], angles[u] + pi) if u == v else _bow(places[u], places[v])
        for u, v in graph.arcs()
        if (v, u) in arcs
    }
    return Sketch(places, bends, list(ring))


def _place(text: str) -> XY:
    """Parse one position from Graphviz, which ends in ``x,y``."""
    x, y = text.split(",")[-2:]
    return float(x), float(y)


def _is_straight(start: XY, controls: list[XY], end: XY) -> bool:
    """Tell whether a curve's control points all lie close to the line from start to end."""
    return all(dist(place, toward(start, end, dist(start, place))) < 1.5 for place in controls)


def _flattened(controls: list[XY]) -> list[XY]:
    """Return points along a chain of cubic Bézier curves, leaving out the chain's start."""
    places = []
    for first in range(0, len(controls) - 3, 3):
        for step in range(1, _CURVE_STEPS + 1):
            rest = controls[first : first + 4]
            while len(rest) > 1:
                rest = [toward(p, q, dist(p, q) * step / _CURVE_STEPS) for p, q in pairwise(rest)]
            places += rest
    return places


def _loop(place: XY, heading: float) -> tuple[XY, ...]:
    """Return the bends of a self-loop: a petal that leaves ``place`` in direction ``heading``."""
    turns = (pi / 4 * step / 12 for step in range(-11, 12))
    return tuple(along(place, heading + turn, 26 * cos(2 * turn)) for turn in turns)


def _bow(start: XY, end: XY) -> tuple[XY, ...]:
    """Return the bends of an arc that curves to its right, clear of the opposite arc."""
    heading, reach = atan2(end[1] - start[1], end[0] - start[0]), dist(start, end) / 3
    first, second = along(start, heading - 0.5, reach), along(end, heading + 0.5, -reach)
    return tuple(_flattened([start, first, second, end])[:-1])
