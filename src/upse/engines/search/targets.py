"""Choosing which vertices to move, and the points to try for them.

A target lies near the vertex or near one of its neighbours, at a distance whose logarithm is
uniform. So fine adjustments and long jumps are tried equally often.
"""

from math import exp, floor, log

from upse.engines.search.board import RANDOM, Board, Graph
from upse.engines.search.terrain import Integers, Terrain

_MODULUS = 2**31 - 1


def uniform(counters: Integers) -> float:
    """A random number strictly between 0 and 1, from Lehmer's generator."""
    counters[RANDOM] = counters[RANDOM] * 48271 % _MODULUS
    return counters[RANDOM] * (1 / _MODULUS)


def _random_neighbour(graph: Graph, counters: Integers, vertex: int) -> int:
    first, degree = graph.first[vertex], graph.first[vertex + 1] - graph.first[vertex]
    arc = graph.arcs_at[first + int(uniform(counters) * degree)]
    return graph.heads[arc] if graph.tails[arc] == vertex else graph.tails[arc]


def aim_on_a_grid(board: Board, graph: Graph, terrain: Terrain, vertex: int) -> tuple[int, int]:
    """Fill ``group`` and ``targets``, and return their lengths. The group moves as one piece."""
    x, y, group, counters, P = board.x, board.y, board.group, board.counters, board.P
    across, size = int(terrain.width) + 1, 1
    group[0] = vertex
    if uniform(counters) < P[0]:
        for _ in range(1 + int(uniform(counters) * P[1])):
            other = _random_neighbour(graph, counters, group[int(uniform(counters) * size)])
            is_new = (
                not terrain.is_pinned[other] and graph.first[other + 1] - graph.first[other] <= P[7]
            )
            for k in range(size):
                is_new &= group[k] != other
            if is_new:
                group[size] = other
                size += 1
    # The shifts that keep the group on the grid, and its arcs rising.
    left, right, down, up, reach = (
        -terrain.width,
        terrain.width,
        -terrain.height,
        terrain.height,
        1.0,
    )
    for k in range(size):
        v = group[k]
        left, right = max(left, -x[v]), min(right, terrain.width - x[v])
        down = max(down, terrain.lowest[v] // across - y[v])
        up = min(up, terrain.highest[v] // across - y[v])
        for j in range(graph.first[v], graph.first[v + 1]):
            tail, head = graph.tails[graph.arcs_at[j]], graph.heads[graph.arcs_at[j]]
            other, is_outside = head if tail == v else tail, True
            for i in range(size):
                is_outside &= group[i] != other
            slack = max(y[head] - y[tail] - 1, 0.0)
            if is_outside and tail == v:
                up = min(up, slack)
            elif is_outside:
                down = max(down, -slack)
            reach = max(reach, abs(x[head] - x[tail]), slack)
    reach *= P[2]
    if uniform(counters) < P[3]:
        reach *= exp(uniform(counters) * log(max(terrain.width, terrain.height, reach) / reach))
    count = int(P[4])
    for k in range(count):
        anchor = _random_neighbour(graph, counters, vertex) if uniform(counters) < P[6] else vertex
        radius = 1 + reach * exp(-P[5] * uniform(counters))
        dx = _near(counters, x[anchor] - x[vertex], radius, left, right)
        dy = _near(counters, y[anchor] - y[vertex], radius, down, up)
        board.targets[k] = board.point[vertex] + dy * across + dx
    return size, count


def _near(counters: Integers, centre: float, radius: float, least: float, most: float) -> int:
    """A random integer from ``least`` to ``most``, within about ``radius`` of the centre."""
    centre = min(max(centre, least), most)
    low, high = max(least, centre - floor(radius)), min(most, centre + floor(radius))
    return int(low) + int(uniform(counters) * (high - low + 1))


def aim_at_listed_points(
    board: Board, graph: Graph, terrain: Terrain, vertex: int
) -> tuple[int, int]:
    """Fill ``group`` and ``targets``, and return their lengths. A group of two swaps places."""
    point, counters, P = board.point, board.counters, board.P
    lowest, highest = terrain.lowest[vertex], terrain.highest[vertex]
    # The neighbours' own rows are included, though an arc must then be mended by a later move.
    low, high = lowest, highest
    for j in range(graph.first[vertex], graph.first[vertex + 1]):
        tail, head = graph.tails[graph.arcs_at[j]], graph.heads[graph.arcs_at[j]]
        if tail != vertex:
            low = max(low, terrain.row_start[point[tail]])
        elif head != vertex:
            high = min(high, terrain.row_end[point[head]] - 1)
    low, high = max(min(low, high), lowest), min(max(low, high), highest)
    board.group[0], count = vertex, 0
    for _ in range(int(P[4])):
        anchor = _random_neighbour(graph, counters, vertex) if uniform(counters) < P[6] else vertex
        radius = P[8] + exp(uniform(counters) * log(len(terrain.xs)))
        # Ranks are near in height alone, so the nearest across is taken of several.
        target = _near(counters, point[anchor], radius, low, high)
        for _ in range(int(exp(uniform(counters) * P[9])) - 1):
            rival = _near(counters, point[anchor], radius, low, high)
            across = board.x[anchor]
            if rival != point[anchor] and abs(terrain.xs[rival] - across) < abs(
                terrain.xs[target] - across
            ):
                target = rival
        other = board.holder[target]
        if other < 0:
            board.targets[count] = target
            count += 1
        elif count == 0 and other != vertex and not terrain.is_pinned[other]:
            if terrain.lowest[other] <= point[vertex] <= terrain.highest[other]:
                board.group[1], board.targets[0] = other, target
                return 2, 1
    return 1, count
