"""Simulated annealing: the loop that is compiled if numba is installed.

A *visit* picks a group of vertices and some targets for it, collects the arcs near enough to
matter, and tries the targets in turn. It takes a target that lowers the cost, and one that raises
it by c with probability exp(-c / temperature).

The cost is the number of crossings, plus a price for *faults*: arcs that do not rise, and arcs
through vertices. The price goes up while there are faults, and down while there are none. Only a
placement without faults is a layout.

*Work* is counted in tests of two segments. Unlike time, it is the same on every machine.
"""

from math import inf, log

from upse.engines.search.board import (
    CROSSINGS,
    FAULTS,
    FEWEST,
    VISITS,
    WORK,
    Board,
    Graph,
    Segments,
)
from upse.engines.search.meetings import crossings_with, touches_with
from upse.engines.search.targets import aim_at_listed_points, aim_on_a_grid, uniform
from upse.engines.search.terrain import Terrain

# A fault is this many units. An arc that falls has one more for each vertex that it falls past.
_FAULT = 8
_CHEAPEST_UNIT, _DEAREST_UNIT = 0.25, 1e6


def anneal(
    board: Board,
    graph: Graph,
    terrain: Terrain,
    hot: float,
    cold: float,
    visits: int,
    until: int,
    enough: int,
) -> None:
    """Go on with a run of so many visits, which cools from ``hot`` to ``cold``.

    Return when the work reaches ``until``, or a layout has no more than ``enough`` crossings.
    """
    counters, m = board.counters, len(graph.tails)
    while counters[WORK] < until and counters[FEWEST] > enough and counters[VISITS] < visits:
        # A run begins with one negative visit for each arc, which adds it to the count.
        if counters[VISITS] < 0:
            _count_arc(board, graph, terrain, m + counters[VISITS])
        elif len(terrain.movable):
            _visit(board, graph, terrain, hot * (cold / hot) ** (counters[VISITS] / visits))
        counters[VISITS] += 1
        counters[WORK] += 300
        if (
            counters[VISITS] >= 0
            and not counters[FAULTS]
            and counters[CROSSINGS] < counters[FEWEST]
        ):
            counters[FEWEST] = counters[CROSSINGS]
            for vertex in range(len(board.point)):
                board.best[vertex] = board.point[vertex]


def _count_arc(board: Board, graph: Graph, terrain: Terrain, arc: int) -> None:
    """Add the meetings of an arc with those before it, which must be the ``near`` ones."""
    board.moving[0] = arc
    crossings, faults = _cost(board, graph, terrain, 1, arc, inf)
    _draw(board, graph, arc, board.drawn, arc)
    board.counters[CROSSINGS] += crossings
    board.counters[FAULTS] += faults


def _visit(board: Board, graph: Graph, terrain: Terrain, temperature: float) -> None:
    counters, price = board.counters, board.fault_cost[0]
    step = 1 + board.P[10] / len(board.point)
    price = min(price * step, _DEAREST_UNIT) if counters[FAULTS] else max(price / step, board.P[11])
    board.fault_cost[0] = price
    vertex = terrain.movable[int(uniform(counters) * len(terrain.movable))]
    if len(terrain.xs):
        size, targets = aim_at_listed_points(board, graph, terrain, vertex)
    else:
        size, targets = aim_on_a_grid(board, graph, terrain, vertex)
    if not targets:
        return
    arcs = _lift_arcs(board, graph, size)
    near = _gather(board, graph, terrain, size, targets, arcs)
    home = origin = board.point[vertex]
    crossings = faults = first_crossings = first_faults = 0
    for k in range(-1, targets):  # The first turn of the loop prices the place where the group is.
        limit = crossings + price * faults - temperature * log(uniform(counters)) if k >= 0 else inf
        target = board.targets[k] if k >= 0 else origin
        _move(board, terrain, size, target)
        new_crossings, new_faults = _cost(board, graph, terrain, arcs, near, limit)
        if k < 0:
            first_crossings, first_faults = new_crossings, new_faults
        if new_crossings + price * new_faults <= limit:
            home, crossings, faults = target, new_crossings, new_faults
    _move(board, terrain, size, home)
    if not len(terrain.xs) and home != origin and _shares_a_point(board, size):
        _move(board, terrain, size, origin)
    else:
        counters[CROSSINGS] += crossings - first_crossings
        counters[FAULTS] += faults - first_faults
    for k in range(arcs):
        board.is_moving[board.moving[k]] = False
        _draw(board, graph, board.moving[k], board.drawn, board.moving[k])


def _lift_arcs(board: Board, graph: Graph, size: int) -> int:
    """List the group's arcs in ``moving``, and return their number."""
    count = 0
    for k in range(size):
        vertex = board.group[k]
        for j in range(graph.first[vertex], graph.first[vertex + 1]):
            arc = graph.arcs_at[j]
            if not board.is_moving[arc]:
                board.is_moving[arc] = True
                board.moving[count] = arc
                count += 1
    return count


def _gather(
    board: Board, graph: Graph, terrain: Terrain, size: int, targets: int, arcs: int
) -> int:
    """Copy to ``near`` the other arcs that meet a box round all that moves. Return their number."""
    x, y, leader = board.x, board.y, board.group[0]
    left = bottom = inf
    right = top = -inf
    for k in range(2 * arcs):
        vertex = graph.tails[board.moving[k // 2]] if k % 2 else graph.heads[board.moving[k // 2]]
        left, right = min(left, x[vertex]), max(right, x[vertex])
        bottom, top = min(bottom, y[vertex]), max(top, y[vertex])
    for k in range(targets):
        to_x, to_y = place(terrain, board.targets[k])
        for j in range(1 if len(terrain.xs) else size):
            at_x = to_x + (x[board.group[j]] - x[leader])
            at_y = to_y + (y[board.group[j]] - y[leader])
            left, right = min(left, at_x), max(right, at_x)
            bottom, top = min(bottom, at_y), max(top, at_y)
    (x0, y0, x1, y1), near, is_moving, count = board.drawn, board.near, board.is_moving, 0
    for arc in range(len(x0)):
        ax, ay, bx, by = x0[arc], y0[arc], x1[arc], y1[arc]
        near.x0[count], near.y0[count], near.x1[count], near.y1[count] = ax, ay, bx, by
        count += (
            (min(ax, bx) <= right)
            & (max(ax, bx) >= left)
            & (min(ay, by) <= top)
            & (max(ay, by) >= bottom)
            & (is_moving[arc] == 0)
        )
    board.counters[WORK] += 4 * len(x0)
    return count


def place(terrain: Terrain, point: int) -> tuple[float, float]:
    if len(terrain.xs):
        return terrain.xs[point], terrain.ys[point]
    y, x = divmod(point, int(terrain.width) + 1)
    return float(x), float(y)


def _move(board: Board, terrain: Terrain, size: int, target: int) -> None:
    """Take the group's first vertex to the target. The others swap with it, or move alongside."""
    group, point = board.group, board.point
    origin, is_listed = point[group[0]], len(terrain.xs) > 0
    if target == origin:
        return
    if is_listed:
        board.holder[origin] = -1
    for k in range(size):
        vertex = group[k]
        point[vertex] = origin if is_listed and k else point[vertex] + target - origin
        board.x[vertex], board.y[vertex] = place(terrain, point[vertex])
        if is_listed:
            board.holder[point[vertex]] = vertex


def _shares_a_point(board: Board, size: int) -> bool:
    matches, point = 0, board.point
    for k in range(size):
        own = point[board.group[k]]
        for vertex in range(len(point)):
            matches += point[vertex] == own
    return matches > size


def _draw(board: Board, graph: Graph, arc: int, segments: Segments, k: int) -> None:
    tail, head = graph.tails[arc], graph.heads[arc]
    segments.x0[k], segments.y0[k] = board.x[tail], board.y[tail]
    segments.x1[k], segments.y1[k] = board.x[head], board.y[head]


def _cost(
    board: Board, graph: Graph, terrain: Terrain, arcs: int, near: int, limit: float
) -> tuple[int, int]:
    """The crossings and faults of the moving arcs. Counting stops once their cost passes the limit.

    Each moving arc joins the near ones after its turn, so that two moving arcs are compared once.
    """
    x, y, price = board.x, board.y, board.fault_cost[0]
    crossings = faults = 0
    for k in range(arcs):
        tail, head = graph.tails[board.moving[k]], graph.heads[board.moving[k]]
        if y[tail] >= y[head] and tail != head:
            faults += _FAULT + int(abs(board.point[tail] - board.point[head]) * terrain.density)
    board.counters[WORK] += 150
    for k in range(2 * arcs):
        if crossings + price * faults > limit:
            break
        turn = k if k < arcs else k - arcs
        arc, count = board.moving[turn], near + turn
        tail, head = graph.tails[arc], graph.heads[arc]
        px, py, qx, qy = x[tail], y[tail], x[head], y[head]
        if k < arcs:
            crossings += crossings_with(board.near, count, px, py, qx, qy)
            _draw(board, graph, arc, board.near, count)
        else:
            faults += _FAULT * touches_with(board.near, count, px, py, qx, qy, terrain.tolerance)
        board.counters[WORK] += count + 30
    return crossings, faults
