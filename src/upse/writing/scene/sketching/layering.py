"""This module orders a small graph in layers with few crossings, by Sugiyama's method.

Each vertex gets a layer, so that arcs rise unless they close a directed cycle. An arc that passes
through a layer gets a *waypoint* there. Vertices and waypoints are *nodes*, and the nodes of each
layer are sorted by the mean position of their neighbours. Some graphs lose their last crossing only
when certain arcs are made longer, so this is repeated with random lengths. The work is counted and
the random numbers are seeded, so the result is always the same.
"""

from dataclasses import dataclass
from itertools import combinations, pairwise
from random import Random

from upse.model.graphs.digraph import Arc, Digraph
from upse.model.graphs.topological_order import topological_order

_WORK = 12_000  # The number of nodes in all the tries together.
_SWEEPS = 8


@dataclass
class Layering:
    """``layers`` lists the nodes from the bottom up, and each layer from left to right.

    Vertex v is node v. ``routes`` has the nodes along each arc that is no loop, from its tail.
    ``below`` and ``above`` list each node's neighbours.
    """

    layers: list[list[int]]
    routes: dict[Arc, list[int]]
    below: list[list[int]]
    above: list[list[int]]
    crossings: int = 0


def best_layering(graph: Digraph, *, may_be_plane: bool) -> Layering:
    """Return the best of many tries, or of a few if crossings are certain."""
    rng, work = Random(0), _WORK if may_be_plane else _WORK // 8
    tries: list[Layering] = []
    plane = 0
    while work > 0 and plane < 4:
        # The chance that an arc is made longer. The first tries are the most compact.
        chance = 0 if len(tries) < 6 or len(tries) % 4 == 0 else rng.choice((0.1, 0.25, 0.5))
        tries.append(layering := _with_waypoints(graph, _levels(graph, rng, chance)))
        _untangle(layering, rng if len(tries) > 1 else None)
        work -= len(layering.below) + 5
        plane += not layering.crossings
    return min(tries, key=lambda layering: (layering.crossings, len(layering.below)))


def _levels(graph: Digraph, rng: Random, chance: float) -> list[int]:
    """Give each vertex a layer, so that the arcs are about as short as their least lengths."""
    arcs = _without_cycles(graph)
    acyclic = Digraph.from_arcs(graph.n, arcs)
    least = {arc: 1 + (rng.random() < chance) * rng.randint(1, 2) for arc in acyclic.arcs()}
    order, level = topological_order(acyclic), [0] * graph.n
    for v in order:
        level[v] = max((level[u] + least[u, v] for u in acyclic.predecessors[v]), default=0)
    for v in reversed(order):
        if len(heads := acyclic.successors[v]) >= max(len(acyclic.predecessors[v]), 1):
            level[v] = min(level[w] - least[v, w] for w in heads)
    for v in order:
        if len(tails := acyclic.predecessors[v]) >= max(len(acyclic.successors[v]), 1):
            level[v] = max(level[u] + least[u, v] for u in tails)
    # Layers without a vertex are dropped, except that opposite arcs need waypoints to keep apart.
    values = sorted({float(value) for value in level})
    opposite = {(level[u], level[v]) for u, v in graph.arcs() if u in graph.successors[v]}
    values += [low + 0.5 for low, high in pairwise(values) if (low, high) in opposite]
    rank = {value: i for i, value in enumerate(sorted(values))}
    return [rank[value] for value in level]


def _without_cycles(graph: Digraph) -> list[Arc]:
    """Return the arcs but the loops, reversing those that a depth-first search finds lead back."""
    finished: dict[int, int] = {}
    seen = set()

    def visit(vertex: int) -> None:
        if vertex not in seen:
            seen.add(vertex)
            for head in graph.successors[vertex]:
                visit(head)
            finished[vertex] = len(finished)

    for vertex in sorted(range(graph.n), key=lambda v: bool(graph.predecessors[v])):
        visit(vertex)
    return [(u, v) if finished[u] > finished[v] else (v, u) for u, v in graph.arcs() if u != v]


def _with_waypoints(graph: Digraph, level: list[int]) -> Layering:
    routes = {}
    for u, v in graph.arcs():
        if u != v:
            passed = range(level[u], level[v], 1 if level[u] < level[v] else -1)[1:]
            routes[u, v] = [u, *range(len(level), len(level) + len(passed)), v]
            level = [*level, *passed]
    layering = Layering([], routes, [[] for _ in level], [[] for _ in level])
    layering.layers = [[] for _ in range(max(level, default=-1) + 1)]
    for node, height in enumerate(level):
        layering.layers[height].append(node)
    for route in routes.values():
        for step in pairwise(route):
            low, high = sorted(step, key=level.__getitem__)
            layering.above[low].append(high)
            layering.below[high].append(low)
    return layering


def _untangle(layering: Layering, rng: Random | None) -> None:
    """Start from the order of a depth-first search, and keep the best order that a sweep gives."""
    layers, below, above = layering.layers, layering.below, layering.above
    position = _depth_first_numbers(layering, rng)

    def arrange(layer: list[int], keys: dict[int, float]) -> None:
        layer.sort(key=keys.__getitem__)
        for i, node in enumerate(layer):
            position[node] = i

    for layer in layers:
        arrange(layer, {node: position[node] for node in layer})
    best, fewest = [*map(list, layers)], _crossings(layering, position)
    for sweep in range(_SWEEPS):
        if not fewest:
            break
        side = above if sweep % 2 else below
        for layer in layers[::-1] if sweep % 2 else layers:
            # A node with no neighbour on that side stays next to the node on its left.
            keys, key = {}, -1.0
            for node in layer:
                if side[node]:
                    key = sum(position[other] for other in side[node]) / len(side[node])
                keys[node] = key
            arrange(layer, keys)
        _swap_neighbours(layering, position)
        if (count := _crossings(layering, position)) < fewest:
            best, fewest = [*map(list, layers)], count
    layering.layers, layering.crossings = best, fewest


def _depth_first_numbers(layering: Layering, rng: Random | None) -> dict[int, int]:
    stack, numbers = list(range(len(layering.below)))[::-1], dict[int, int]()
    if rng:
        rng.shuffle(stack)
    while stack:
        if (node := stack.pop()) not in numbers:
            numbers[node] = len(numbers)
            around = layering.below[node] + layering.above[node][::-1]
            stack += rng.sample(around, len(around)) if rng else around
    return numbers


def _swap_neighbours(layering: Layering, position: dict[int, int]) -> None:
    """Exchange two nodes that are next to each other, wherever that saves crossings."""
    for layer in layering.layers:
        for i in range(len(layer) - 1):
            u, v = layer[i : i + 2]
            saved = sum(
                (position[p] > position[q]) - (position[p] < position[q])
                for side in (layering.below, layering.above)
                for p in side[u]
                for q in side[v]
            )
            if saved > 0:
                layer[i : i + 2], position[u], position[v] = (v, u), i + 1, i


def _crossings(layering: Layering, position: dict[int, int]) -> int:
    count = 0
    for layer in layering.layers:
        ends = [
            end for node in layer for end in sorted(map(position.__getitem__, layering.above[node]))
        ]
        count += sum(first > second for first, second in combinations(ends, 2))
    return count
