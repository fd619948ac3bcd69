"""The drawings on a signotope that have the least *risk*: pairs of arcs that could cross.

Two arcs could cross if they have no common end and their ranges of heights overlap. A drawing with
little risk works on many other signotopes too, and so gives the solver a short clause.

Vertices are placed from the bottom up. An arc is *open* when only its tail is placed. The risk that
a vertex adds depends only on the set of those before it, so the least risk of finishing from each
such set can be tabulated. That steers a best-first search.
"""

from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from upse.model.deadline import Deadline
from upse.model.graphs.digraph import Digraph
from upse.model.obstacle import TooLargeError
from upse.model.problem import Placement

# Each signotope gives up to so many drawings, with at most so much more risk than the safest.
_MOST_DRAWINGS, _MOST_EXTRA_RISK = 30, 2
_MOST_STATES = 2_000_000


class _Stage(NamedTuple):
    """What is known of a set of placed vertices.

    Attributes:
        risk: The least that is still to come.
        choices: Each vertex that can come next, after the *regret* for it: how much more than the
            least risk it leads to.
        open_arcs: Each vertex that has open arcs, and their number.
    """

    risk: int
    choices: list[tuple[int, int]]
    open_arcs: list[tuple[int, int]]


class SafestDrawings:
    """The search for one acyclic graph, on one signotope after another."""

    def __init__(self, graph: Digraph, deadline: Deadline) -> None:
        n, self._graph, self._deadline = graph.n, graph, deadline
        self._arcs = list(graph.arcs())
        self._earlier = _earlier_vertices(graph)
        self._stages = {(1 << n) - 1: _Stage(0, [], [])}
        self._stage(0)
        # _reaching[k][p] has the bits of the segments from point p to point k or above.
        self._reaching = [[(1 << n) - (1 << k) << p * n for p in range(n)] for k in range(n + 1)]

    def _stage(self, placed: int) -> _Stage:
        if placed in self._stages:
            return self._stages[placed]
        self._check_limits(len(self._stages))
        arcs = [(u, v) for u, v in self._arcs if placed >> u & 1 and not placed >> v & 1]
        risks = {}
        for vertex, earlier in enumerate(self._earlier):
            if not placed >> vertex & 1 and earlier & placed == earlier:
                heads = self._graph.successors[vertex]
                added = sum(v not in (vertex, head) for _, v in arcs for head in heads)
                risks[vertex] = added + self._stage(placed | 1 << vertex).risk
        least, tails = min(risks.values()), [u for u, _ in arcs]
        choices = [(risk - least, vertex) for vertex, risk in risks.items()]
        self._stages[placed] = _Stage(least, choices, [(u, tails.count(u)) for u in set(tails)])
        return self._stages[placed]

    def on(self, crossers: list[int]) -> list[Placement]:
        """The safest few drawings. The list is empty only if there is no drawing at all."""
        n, stages, predecessors = self._graph.n, self._stages, self._graph.predecessors
        drawings: list[Placement] = []
        seen, ticket, most_regret = set(), count(), n**4
        # Each entry has the regret so far, the number of vertices left, a ticket to break ties, the
        # placed vertices, their points, and the segments that would cross a finished arc.
        heap = [(0, n, 0, 0, (0,) * n, 0)]
        while heap and heap[0][0] <= most_regret and len(drawings) < _MOST_DRAWINGS:
            regret, left, _, placed, points, blocked = heappop(heap)
            if not left:
                drawings.append(list(points))
                most_regret = min(most_regret, regret + _MOST_EXTRA_RISK)
                continue
            point = n - left
            reaching = self._reaching[point + 1]
            for extra, vertex in stages[placed].choices:
                now_blocked = blocked
                for tail in predecessors[vertex]:
                    now_blocked |= crossers[points[tail] * n + point]
                    if blocked >> points[tail] * n + point & 1:
                        break
                else:
                    now_points = (*points[:vertex], point, *points[vertex + 1 :])
                    # What can follow depends only on the segments that open arcs may still take.
                    future = [now_placed := placed | 1 << vertex]
                    for tail, needed in stages[now_placed].open_arcs:
                        future.append(free := reaching[now_points[tail]] & ~now_blocked)
                        if free.bit_count() < needed:
                            break
                    else:
                        # Near the top, equal futures are kept, because they give more drawings.
                        if (state := (regret + extra, *future)) not in seen or left <= 3:
                            seen.add(state)
                            number = next(ticket)
                            if not number % 1024:
                                self._check_limits(number)
                            entry = number, now_placed, now_points, now_blocked
                            heappush(heap, (regret + extra, left - 1, *entry))
        return drawings

    def _check_limits(self, states: int) -> None:
        self._deadline.check()
        if states > _MOST_STATES:
            raise TooLargeError("the graph has too many orders of heights to search")


def _earlier_vertices(graph: Digraph) -> list[int]:
    """For each vertex, a mask of those to be placed before it.

    They are its predecessors, and any earlier *twin*: a vertex with just the same neighbours.
    """
    masks: list[int] = []
    twins: dict[tuple[frozenset[int], frozenset[int]], int] = {}
    for vertex, (tails, heads) in enumerate(zip(graph.predecessors, graph.successors, strict=True)):
        neighbours = frozenset(tails), frozenset(heads)
        masks.append(sum(1 << tail for tail in tails) | twins.get(neighbours, 0))
        twins[neighbours] = 1 << vertex
    return masks
