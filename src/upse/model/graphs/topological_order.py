"""Topological order, and the directed cycle that prevents one. Both take linear time."""

from upse.model.graphs.digraph import Digraph


def topological_order(graph: Digraph) -> list[int]:
    """The vertices, tails before heads. Those on or after a directed cycle are left out."""
    waiting = [0] * graph.n
    for head in graph.heads:
        waiting[head] += 1
    order = [vertex for vertex, count in enumerate(waiting) if not count]
    successors = graph.successors
    for vertex in order:
        for head in successors[vertex]:
            waiting[head] -= 1
            if not waiting[head]:
                order.append(head)
    return order


def directed_cycle(graph: Digraph) -> list[int] | None:
    """The vertices of one directed cycle, in order, or None for an acyclic graph."""
    order = topological_order(graph)
    if len(order) == graph.n:
        return None
    ordered = set(order)
    # Every vertex left out has a predecessor that was left out, so walking back must loop.
    vertex = next(v for v in range(graph.n) if v not in ordered)
    visited: dict[int, int] = {}
    while vertex not in visited:
        visited[vertex] = len(visited)
        vertex = next(v for v in graph.predecessors[vertex] if v not in ordered)
    return [vertex, *reversed(list(visited)[visited[vertex] + 1 :])]
