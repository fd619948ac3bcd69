"""Finding the blocks of a graph and their outer cycles, in linear time.

An *ear* is a path that starts with a back edge of a depth-first tree, and follows tree edges up to
the first vertex that an earlier ear has taken (Schmidt's chain decomposition). An ear that returns
to its own start begins a new block. Any other ear with inner vertices must replace one edge of its
block's cycle. If its ends are not neighbours on that cycle, then the ear and the two ways round the
cycle are three disjoint paths: a subdivided K2,3, which no outerplanar graph holds.
"""

from dataclasses import dataclass

from upse.model.graphs.digraph import Digraph

_UNTAKEN = -1


@dataclass(frozen=True)
class SubdividedK23:
    """An ear with inner vertices whose ends lie on ``cycle`` and are not neighbours there."""

    cycle: list[int]
    ear: list[int]


def hamiltonian_cycles(graph: Digraph) -> list[list[int]] | SubdividedK23:
    """For each block of a connected simple graph, a cycle through all its vertices.

    A bridge gives its two ends. Each cycle starts at its vertex nearest to vertex 0, and comes
    after the block through which that vertex is reached.
    """
    preorder, parent = graph.depth_first_tree
    if len(graph.tails) < graph.n:
        return [[parent[vertex], vertex] for vertex in preorder[1:]]

    # Block b's cycle is the linked list anchors[b], firsts[b], after[firsts[b]], and so on. A
    # block's anchor is its vertex nearest to vertex 0. A vertex's home is the one block that holds
    # it other than as the anchor.
    anchors: list[int] = []
    firsts: list[int] = []
    after, home = [0] * graph.n, [_UNTAKEN] * graph.n
    visited = bytearray(graph.n)

    def follower(block: int, vertex: int) -> int:
        return firsts[block] if vertex == anchors[block] else after[vertex]

    def thread(block: int, path: list[int]) -> None:
        if path[0] == anchors[block]:
            firsts[block] = path[1]
        else:
            after[path[0]] = path[1]
        for i in range(1, len(path) - 1):
            after[path[i]], home[path[i]] = path[i + 1], block

    def start_block(ring: list[int]) -> None:
        anchors.append(ring[0])
        firsts.append(ring[1])
        thread(len(anchors) - 1, ring)

    def cycle(block: int) -> list[int]:
        vertices, vertex = [anchors[block]], firsts[block]
        while vertex != vertices[0]:
            vertices.append(vertex)
            vertex = after[vertex]
        return vertices

    for vertex in preorder:
        visited[vertex] = True
        if vertex and home[vertex] == _UNTAKEN:
            start_block([parent[vertex], vertex, parent[vertex]])
        for other in graph.neighbours[vertex]:
            if visited[other] or parent[other] == vertex or home[other] != _UNTAKEN:
                continue
            ear, end = [vertex, other], other
            while end != vertex and home[end] == _UNTAKEN:
                ear.append(end := parent[end])
            if end == vertex:
                start_block(ear)
            elif follower(home[end], vertex) == end:
                thread(home[end], ear)
            elif follower(home[end], end) == vertex:
                thread(home[end], ear[::-1])
            else:
                return SubdividedK23(cycle(home[end]), ear)
    return [cycle(block) for block in range(len(anchors))]
