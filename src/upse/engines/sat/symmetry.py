"""Vertices that can trade places in any drawing, so that a search may fix their order."""

from collections import defaultdict
from collections.abc import Hashable

from upse.model.problem import Problem


def interchangeable(problem: Problem) -> list[list[int]]:
    """Groups of vertices with the same neighbours, apart from equal trees that hang from them.

    Sorting a group moves only its vertices and their trees. So a drawing can be sorted a group at
    a time, towards the leaves, until all are in order. Constrained vertices are in no group.
    """
    graph = problem.graph
    constrained = {*problem.pins, problem.bottom, problem.top}
    # Each neighbour, and whether the arc leads to it. Peeled leaves are taken out.
    around = [
        {*((v, True) for v in graph.successors[u]), *((v, False) for v in graph.predecessors[u])}
        for u in range(graph.n)
    ]
    hanging: list[list[tuple[int, bool]]] = [[] for _ in range(graph.n)]
    shapes: dict[Hashable, int] = {}

    def shape(vertex: int) -> int:
        key = vertex if vertex in constrained else tuple(sorted(hanging[vertex]))
        return shapes.setdefault(key, len(shapes))

    groups = defaultdict(list)
    peeled = set()
    leaves = [vertex for vertex in range(graph.n) if len(around[vertex]) == 1]
    for leaf in leaves:
        if len(around[leaf]) == 1:
            ((parent, rises),) = around[leaf]
            peeled.add(leaf)
            groups[shape(leaf), frozenset(around[leaf])].append(leaf)
            hanging[parent].append((shape(leaf), rises))
            around[parent].remove((leaf, not rises))
            if len(around[parent]) == 1:
                leaves.append(parent)
    for vertex in range(graph.n):
        if vertex not in peeled:
            groups[shape(vertex), frozenset(around[vertex])].append(vertex)
    return [group for group in groups.values() if len(group) > 1]
