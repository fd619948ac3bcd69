"""Turning a sketch into a placement from which the search can start.

The placement has distinct points and respects the constraints. It may have faults.
"""

from collections.abc import Mapping, Sequence
from random import Random

from upse.engines.search.terrain import Terrain
from upse.model.graphs.digraph import Digraph


def side_by_side(xs: Sequence[float], components: list[list[int]]) -> list[float]:
    """Scale ``xs`` into [0, 1], with a strip for each component, as wide as its share."""
    scaled, done = list(xs), 0
    for component in components:
        least = min(xs[v] for v in component)
        span = max(xs[v] for v in component) - least or 1
        for vertex in component:
            inside = 0.02 + 0.96 * (xs[vertex] - least) / span
            scaled[vertex] = (done + len(component) * inside) / len(xs)
        done += len(component)
    return scaled


def rising(
    ys: Sequence[float], graph: Digraph, order: list[int], components: list[list[int]]
) -> list[float]:
    """Heights in [0, 1] that are close to ``ys``, and with which every arc rises.

    ``order`` is topological. Raising heads would do, and so would lowering tails: this is the mean.
    """
    raised, lowered = list(ys), list(ys)
    for tail in order:
        for head in graph.successors[tail]:
            raised[head] = max(raised[head], raised[tail] + 0.01)
    for head in reversed(order):
        for tail in graph.predecessors[head]:
            lowered[tail] = min(lowered[tail], lowered[head] - 0.01)
    heights = [one + other for one, other in zip(raised, lowered, strict=True)]
    for component in components:
        least = min(heights[v] for v in component)
        span = max(heights[v] for v in component) - least or 1
        for vertex in component:
            heights[vertex] = (heights[vertex] - least) / span
    return heights


def with_ends(
    pins: Mapping[int, int], ends: list[int], terrain: Terrain, rng: Random
) -> dict[int, int]:
    """The pins, and a point for the bottom and the top vertex before others can fill their rows."""
    fixed = dict(pins)
    for vertex in ends:
        while vertex not in fixed:  # The prechecks have shown that the row has room.
            point = rng.randint(terrain.lowest[vertex], terrain.highest[vertex])
            if point not in fixed.values():
                fixed[vertex] = point
    return fixed


def on_a_grid(
    xs: list[float],
    ys: list[float],
    graph: Digraph,
    order: list[int],
    terrain: Terrain,
    pins: Mapping[int, int],
    rng: Random,
) -> list[int]:
    """Round the sketch. A vertex whose point is taken goes to a random one, further and further."""
    across = int(terrain.width) + 1
    point, taken = [0] * graph.n, set(pins.values())
    for vertex in order:
        first, last = terrain.lowest[vertex] // across, terrain.highest[vertex] // across
        above = [point[tail] // across + 1 for tail in graph.predecessors[vertex]]
        row = min(max(round(ys[vertex] * terrain.height), first, *above), last)
        wanted, radius = row * across + round(xs[vertex] * terrain.width), 1
        while wanted in taken and vertex not in pins:
            first, last = (row, row) if radius < 4 * across else (0, int(terrain.height))
            low, high = first * across, (last + 1) * across - 1
            wanted = rng.randint(max(wanted - radius, low), min(wanted + radius, high))
            radius += 1 + radius // 4
        point[vertex] = pins.get(vertex, wanted)
        taken.add(point[vertex])
    return point


def on_listed_points(
    xs: list[float], ys: list[float], order: list[int], terrain: Terrain, pins: Mapping[int, int]
) -> list[int]:
    """Cut the free points into a level band for each vertex, which takes the nearest across."""
    count, taken = len(terrain.xs), set(pins.values())
    free = [point for point in range(count) if point not in taken]
    loose = [vertex for vertex in order if vertex not in pins]
    loose.sort(key=ys.__getitem__)
    rank = {vertex: free[k * len(free) // len(loose)] for k, vertex in enumerate(loose)}
    loose.sort(key=lambda v: min(max(rank[v], terrain.lowest[v]), terrain.highest[v]))
    point = [pins.get(vertex, 0) for vertex in range(len(xs))]
    for k, vertex in enumerate(loose):
        band = free[k * len(free) // len(loose) : (k + 1) * len(free) // len(loose)]
        point[vertex] = min(band, key=lambda p: abs(terrain.xs[p] - xs[vertex] * terrain.width))
    return point
