"""Crossings among points in convex position, where only their cyclic order matters."""

from collections.abc import Sequence

from upse.model.geometry.points import Exact
from upse.model.graphs.digraph import Arc, Digraph


def cyclic_order(xs: Sequence[Exact], ys: Sequence[Exact]) -> list[int] | None:
    """The points round their hull, if every one is a corner of it (Andrew's monotone chain)."""
    rising = sorted(range(len(xs)), key=xs.__getitem__)
    rising.sort(key=ys.__getitem__)
    if len(rising) < 3:
        return rising
    hull: list[int] = []
    for points in (rising, rising[::-1]):
        side: list[int] = []
        for r in points:
            x, y = xs[r], ys[r]
            while len(side) > 1:
                p, q = side[-2], side[-1]
                if (xs[q] - x) * (ys[p] - y) < (ys[q] - y) * (xs[p] - x):
                    break
                side.pop()
            side.append(r)
        hull += side[:-1]
    return hull if len(hull) == len(rising) else None


def crossing_chords(graph: Digraph, order: list[int]) -> tuple[Arc, Arc] | None:
    """Two arcs that cross, if any do, given the order of the vertices round their hull.

    Two chords cross when their ends alternate in that order. If none do, the chords nest like
    brackets, which a stack can check.
    """
    n = len(order)
    rank = [0] * n
    for position, vertex in enumerate(order):
        rank[vertex] = position
    # One integer for each chord, so that they sort by opening and then longest first.
    chords = [
        i * n + n - 1 - j if i < j else j * n + n - 1 - i
        for i, j in zip(
            map(rank.__getitem__, graph.tails), map(rank.__getitem__, graph.heads), strict=True
        )
    ]
    openings, closings = [0], [n]
    for chord in sorted(chords):
        opening, closing = chord // n, n - 1 - chord % n
        while closings[-1] <= opening:
            openings.pop()
            closings.pop()
        if closings[-1] < closing:
            return (
                _arc(graph, order[openings[-1]], order[closings[-1]]),
                _arc(graph, order[opening], order[closing]),
            )
        openings.append(opening)
        closings.append(closing)
    return None


def _arc(graph: Digraph, u: int, v: int) -> Arc:
    return (u, v) if v in graph.successors[u] else (v, u)
