"""Making room between the vertices and the arcs of a layout, without adding a crossing."""

from math import sqrt

from upse.engines.search.annealer import STEP, Annealer
from upse.engines.search.annealing import Run
from upse.engines.search.board import flat_graph
from upse.engines.search.compiling import Kernel
from upse.engines.search.terrain import terrain_of
from upse.model.geometry.convex_position import ConvexSet
from upse.model.geometry.rows import Rows
from upse.model.problem import Placement, Problem

_MOST_VISITS_A_VERTEX = 200
_HOT, _COLD = 0.1, 0.01
# Past this size a picture cannot be read, however much room there is.
_MOST_ARCS = 2000


def tidied(problem: Problem, placement: Placement, kernel: Kernel, seconds: float) -> Placement:
    """A layout that is easier to read. The work is fixed, and takes roughly so many seconds."""
    graph = problem.graph
    # On a convex set every arc to a nearby point hugs the rim, wherever the vertices are.
    if isinstance(problem.hull, ConvexSet) or not 0 < len(graph.tails) <= _MOST_ARCS:
        return placement
    rows = Rows.from_points(problem.points)
    terrain = terrain_of(problem, rows)
    if not terrain.width:
        return placement
    annealer = Annealer(flat_graph(graph), terrain)
    annealer.use(kernel)
    run = Run(_MOST_VISITS_A_VERTEX * graph.n, _HOT, _COLD, room=0.5 / sqrt(graph.n))
    annealer.begin(rows.ranks(placement), run)
    annealer.advance(int(seconds * kernel.steps_a_second * STEP), -1)
    return [rows.order[rank] for rank in annealer.board.point]
