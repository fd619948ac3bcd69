"""The walk from bottom to top: Algorithms 1 and 2, and Theorems 3, 4, 5 and 9.

Algorithm 1 is Algorithm 2 on a graph whose blocks are single arcs, so it is written once. Line
numbers in the comments are those of Algorithm 1.
"""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from dataclasses import dataclass

from upse.engines.paper.blocks import Block, BlockGraph, Step
from upse.engines.paper.hanging_subgraphs import path_component, subgraphs
from upse.engines.paper.restricted_problem import (
    Cut,
    Drawing,
    Strand,
    restricted_drawing,
    root_points,
    whole,
)
from upse.errors import InternalError
from upse.model.geometry.convex_position import ConvexSet
from upse.model.geometry.points import Exact
from upse.support.progress import report


@dataclass(frozen=True, repr=False, eq=False)
class Entry:
    """Why p is in P(a, b, k): the strands of G_(w_k) fit from ``start`` to ``end`` = (a, b)."""

    strands: list[Strand]
    start: Cut
    end: Cut
    p: int
    halves: Drawing
    previous: "Entry | None"


Table = dict[Cut, dict[int, Entry]]
"""P(a, b, k) for one k: ``table[a, b][p]``. Empty lists are left out, so a decides b."""


def upse_for_pair(graph: BlockGraph, points: ConvexSet, s: int, t: int) -> Drawing | None:
    """Theorems 3 and 9: a drawing with s on a lowest point and t on a highest, if any. O(n^4)."""
    recurrence, steps = _Recurrence(graph, points), graph.path(s, t)
    first, *onward = [*(block for _, block, _ in steps), None]
    table: Table = {}
    _record(table, recurrence.first(s, first))
    for k, (step, block) in enumerate(zip(steps, onward, strict=True)):  # line 4
        report("Walking from bottom to top", k, len(steps))
        previous, table = table, {}
        _record(table, recurrence.next(previous, step, block))
    return _finished(points, (entry for cell in table.values() for entry in cell.values()))


def upse_for_any_pair(
    graph: BlockGraph, points: ConvexSet, sources: Iterable[int], sinks: Collection[int]
) -> Drawing | None:
    """Theorems 4 and 5: a drawing with any of ``sources`` lowest and any of ``sinks`` highest.

    What is drawn up to w depends on the block by which the path leaves w, and on nothing else. So
    all paths that leave w by one block share a table, whatever their ends. That makes one step of
    O(d n^3) for each pair of the d blocks at a vertex, and O(n^6) in all.
    """
    recurrence, n = _Recurrence(graph, points), graph.digraph.n
    if n == 1:
        return upse_for_pair(graph, points, 0, 0)
    # By the number of vertices drawn, which every step raises: a table is full when it is reached.
    tables: list[dict[tuple[int, Block], Table]] = [{} for _ in range(n)]

    def share(w: int, onward: Block, entries: Iterable[Entry]) -> None:
        for entry in entries:
            _record(tables[sum(entry.end)].setdefault((w, onward), {}), [entry])

    for s in sources:
        for onward in graph.blocks_at[s]:
            share(s, onward, recurrence.first(s, onward))
    for drawn, waiting in enumerate(tables):
        report("Walking from bottom to top", drawn, n)
        for (previous, block), table in waiting.items():
            for w in block.after(previous):
                step = previous, block, w
                if w in sinks:
                    last = recurrence.next(table, step, None)
                    if drawing := _finished(points, last):
                        return drawing
                for onward in graph.blocks_at[w]:
                    if onward is not block:
                        share(w, onward, recurrence.next(table, step, onward))
    return None


class _Recurrence:
    """The entries of P for one graph on one set. The path leaves w_k by the block ``onward``."""

    def __init__(self, graph: BlockGraph, points: ConvexSet) -> None:
        self.graph, self.points = graph, points
        self._known: dict[Hashable, dict[Cut, list[int]]] = {}

    def first(self, s: int, onward: Block | None) -> Iterator[Entry]:
        """Line 3: P(a, b, 1). The paper omits to check that s is on a lowest point."""
        if (strands := subgraphs(self.graph, s, onward)) is None:
            return
        lowest = _extreme_points(self.points, min)
        for end, hosts in self._root_points(strands, (0, 0)).items():
            yield from (Entry(strands, (0, 0), end, p, {}, None) for p in hosts if p in lowest)

    def next(self, previous: Table, step: Step, onward: Block | None) -> Iterator[Entry]:
        """Lines 5 to 14: P(a, b, k) from P(a, b, k - 1)."""
        _, block, w = step
        component = path_component(self.graph, step)
        strands = subgraphs(self.graph, w, block, onward)
        if component is None or strands is None:
            return
        for cut, cell in previous.items():
            for halves, start in component.drawings(self.points, cut):
                lists = self._root_points(strands, start)  # line 8, for every i of line 6
                follows = {
                    p: entry
                    for p in set().union(*lists.values())  # line 12
                    for q, entry in cell.items()  # line 10
                    if component.is_upward(self.points, halves, q, p)  # line 13
                }
                for end, hosts in lists.items():
                    for p in hosts:
                        if p in follows:
                            yield Entry(strands, start, end, p, halves, follows[p])  # line 14

    def _root_points(self, strands: list[Strand], start: Cut) -> dict[Cut, list[int]]:
        """Many subgraphs at one vertex are alike, so the same lists are wanted again and again."""
        key = start, *((len(s.vertices), s.last_tail, s.first_head) for s in strands)
        if key not in self._known:
            self._known[key] = root_points(strands, self.points, start)
        return self._known[key]


def _record(table: Table, entries: Iterable[Entry]) -> None:
    for entry in entries:
        table.setdefault(entry.end, {}).setdefault(entry.p, entry)


def _finished(points: ConvexSet, last: Iterable[Entry]) -> Drawing | None:
    """Lines 15 and 16, and the drawing. The paper omits to check that t is on a highest point."""
    highest = _extreme_points(points, max)
    entry = next((e for e in last if e.end == whole(points) and e.p in highest), None)
    if entry is None:
        return None
    drawing: Drawing = {}
    while entry is not None:
        piece = restricted_drawing(entry.strands, points, entry.start, entry.end, entry.p)
        if piece is None:
            raise InternalError("the paper's method recorded a drawing that it cannot rebuild")
        drawing |= piece | entry.halves
        entry = entry.previous
    return drawing


def _extreme_points(points: ConvexSet, extreme: Callable[[Iterable[Exact]], Exact]) -> list[int]:
    """b(S) or t(S): one point, or two that are level."""
    height = extreme(points.heights)
    return [p for p, y in enumerate(points.heights) if y == height]
