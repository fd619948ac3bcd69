"""This module puts a graph of any size on a circle, with no crossing if it is outerplanar."""

from math import pi, sqrt, tau

from upse.model.graphs.digraph import Digraph
from upse.model.graphs.outer_cycles import SubdividedK23, hamiltonian_cycles
from upse.writing.scene.curves import along
from upse.writing.scene.sketching.sketch import Sketch, bow, loop


def circular(graph: Digraph) -> Sketch:
    ring = [part[v] for part in graph.components() for v in _around(graph.subgraph(part))]
    position = {vertex: i for i, vertex in enumerate(ring)}
    radius = min(24 * sqrt(graph.n), 220)
    angles = [tau * position[v] / graph.n - pi / 2 for v in range(graph.n)]
    places = [along((0, 0), angle, radius) for angle in angles]
    arcs = set(graph.arcs())
    bends = {
        (u, v): loop(places[u], angles[u] + pi) if u == v else bow(places[u], places[v])
        for u, v in graph.arcs()
        if (v, u) in arcs
    }
    return Sketch(places, bends, _nest([(position[u], position[v]) for u, v in arcs]), ring)


def _around(graph: Digraph) -> list[int]:
    """Order a connected graph so that each block follows its outer cycle, if all have one."""
    edges = ((min(arc), max(arc)) for arc in graph.arcs() if arc[0] != arc[1])
    cycles = hamiltonian_cycles(Digraph.from_arcs(graph.n, edges))
    if isinstance(cycles, SubdividedK23):
        return graph.depth_first_tree[0]
    after = [0] * graph.n
    for anchor, *others in cycles:
        for vertex in reversed(others):
            after[vertex], after[anchor] = after[anchor], vertex
    ring = [0]
    while after[ring[-1]]:
        ring.append(after[ring[-1]])
    return ring


def _nest(chords: list[tuple[int, int]]) -> bool:
    """Tell whether no two chords cross, given the positions of their ends around the circle."""
    open_until: list[int] = []
    for start, end in sorted(map(sorted, chords), key=lambda chord: (chord[0], -chord[1])):
        while open_until and open_until[-1] <= start:
            open_until.pop()
        if open_until and open_until[-1] < end:
            return False
        open_until.append(end)
    return True
