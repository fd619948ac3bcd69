"""Witnesses: subgraphs that show why a graph fits no convex set, or no points, with messages."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations, pairwise, product

from upse.errors import InternalError
from upse.model.graphs.digraph import Arc, Digraph
from upse.model.graphs.outer_cycles import SubdividedK23
from upse.model.graphs.threads import Thread
from upse.model.obstacle import Obstacle, ReasonKind


def cycle_obstacle(cycle: list[int]) -> Obstacle:
    """A directed cycle, given by its vertices in order."""
    if len(cycle) == 1:
        template = "the loop at {} is a directed cycle, and cannot rise"
    else:
        template = "the arcs of the directed cycle through {} cannot all rise"
    return Obstacle(ReasonKind.DIRECTED_CYCLE, template, [cycle], cycle, _sides(cycle))


def k23_obstacle(graph: Digraph, found: SubdividedK23) -> Obstacle:
    cycle, ear = found.cycle, found.ear
    return Obstacle(
        ReasonKind.NOT_OUTERPLANAR,
        "three disjoint paths join {} and {} (a subdivided K2,3), "
        "so arcs would cross on any convex set",
        [ear[:1], ear[-1:]],
        cycle + ear[1:-1],
        _directed(graph, [*_sides(cycle), *pairwise(ear)]),
    )


def k4_obstacle(graph: Digraph, cycle: list[int], chord: Arc, other: Arc) -> Obstacle:
    """A cycle and two chords, as positions in it, whose ends alternate."""
    chords = [(cycle[i], cycle[j]) for i, j in (chord, other)]
    return Obstacle(
        ReasonKind.NOT_OUTERPLANAR,
        "disjoint paths join each two of {} (a subdivided K4), "
        "so arcs would cross on any convex set",
        [[cycle[i] for i in sorted(chord + other)]],
        cycle,
        _directed(graph, _sides(cycle) + chords),
    )


def minima_obstacle(graph: Digraph, cycle: list[int], minima: list[int]) -> Obstacle:
    """A cycle with several local minima, as positions in it."""
    return Obstacle(
        ReasonKind.BLOCK_NOT_MONOTONE,
        "the cycle through {} has local minima at both {} and {}, "
        "but a convex polygon has one lowest corner",
        [cycle, [cycle[minima[0]]], [cycle[minima[1]]]],
        cycle,
        _directed(graph, _sides(cycle)),
    )


def kuratowski_obstacle(threads: Sequence[Thread]) -> Obstacle:
    """A minimal graph that is not planar. Its shape is checked, so that it proves the no."""
    joined = sorted(sorted(thread[:2]) for thread in threads)
    branches = sorted({vertex for pair in joined for vertex in pair})
    far = [v for u, v in joined if u == branches[0]]
    near = [v for v in branches if v not in far]
    if len(branches) == 5 and joined == [*map(list, combinations(branches, 2))]:
        shape, groups = "each two of {} (a subdivided K5)", [branches]
    elif len(near) == len(far) == 3 and joined == sorted(map(sorted, product(near, far))):
        shape, groups = "each of {} to each of {} (a subdivided K3,3)", [near, far]
    else:
        raise InternalError("a minimal graph that is not planar is neither a K5 nor a K3,3")
    arcs = [arc for thread in threads for arc in thread.arcs]
    return Obstacle(
        ReasonKind.NOT_PLANAR,
        f"the graph is not planar: disjoint paths join {shape}, so some two arcs must cross",
        groups,
        list(dict.fromkeys(vertex for group in (*groups, *arcs) for vertex in group)),
        arcs,
    )


def renumbered(obstacle: Obstacle, component: list[int]) -> Obstacle:
    """Turn an obstacle in a component's vertex numbers into one in those of the whole graph."""
    return replace(
        obstacle,
        mentions=[[component[vertex] for vertex in group] for group in obstacle.mentions],
        vertices=[component[vertex] for vertex in obstacle.vertices],
        arcs=[(component[u], component[v]) for u, v in obstacle.arcs],
    )


def _sides(cycle: list[int]) -> list[Arc]:
    return list(pairwise(cycle + cycle[:1]))


def _directed(graph: Digraph, edges: Iterable[Arc]) -> list[Arc]:
    """The graph's arcs that lie along these undirected edges."""
    arcs = set(graph.arcs())
    return [(u, v) if (u, v) in arcs else (v, u) for u, v in edges]
