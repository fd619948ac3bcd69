"""A formula in conjunctive normal form that is satisfiable exactly when a drawing exists.

With N points, variable ``v * N + p + 1`` says that vertex v is on point p. Each family of clauses
has its own method below.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, pairwise
from math import comb

from upse.engines.sat.symmetry import interchangeable
from upse.model.deadline import Deadline
from upse.model.geometry.convex_position import ConvexSet
from upse.model.geometry.rows import Rows
from upse.model.geometry.segments import Segments, members
from upse.model.height_windows import windows
from upse.model.problem import Placement, Problem
from upse.support.progress import report

Clause = list[int]

_BATCH = 20_000
_MOST_POINTS_PAIRWISE = 64


def clause_bound(problem: Problem) -> int:
    """An upper bound on the number of clauses, in constant time."""
    n, m, count = problem.graph.n, len(problem.graph.tails), len(problem.points)
    pairs = comb(count, 2)
    is_convex = isinstance(problem.hull, ConvexSet)
    crossings = 5 * pairs if is_convex else comb(count, 4) + comb(count, 3)
    pairwise_clauses = n * (pairs + 1) + count * comb(n, 2) if count <= _MOST_POINTS_PAIRWISE else 0
    placing = (8 * n + 2 * m + 2) * (count + 1) + pairwise_clauses
    return placing + (min(n, m) * pairs + crossings if m else 0)


class Formula:
    """The clauses for one problem, made as they are read.

    Unless ``every_drawing`` is set, interchangeable vertices are kept in one order.
    """

    def __init__(
        self, problem: Problem, deadline: Deadline, *, every_drawing: bool = False
    ) -> None:
        self._deadline = deadline
        self._problem = problem
        self._every_drawing = every_drawing
        self._rows = rows = Rows.from_points(problem.points)
        n, count = problem.graph.n, len(problem.points)
        self._candidates = [rows.between(*window) for window in windows(problem, rows)]
        self.variables = 0
        self._on = [self._fresh(count) for _ in range(n)]
        # _from_rank[v][k]: v is on none of the first k points in order of height.
        self._from_rank = [self._fresh(count + 1) for _ in range(n)]
        self._occupied = self._fresh(count)
        # For a lower and an upper point, the variable that says that an arc joins them.
        self._drawn: dict[tuple[int, int], int] = {}

    def _fresh(self, count: int) -> range:
        """Allocate ``count`` new variables."""
        self.variables += count
        return range(self.variables - count + 1, self.variables + 1)

    def batches(self) -> Iterator[list[Clause]]:
        """Every clause, while time lasts. Read them once; ``variables`` is final afterwards."""
        clauses, done = self._clauses(), 0
        while batch := list(islice(clauses, _BATCH)):
            self._deadline.check()
            report("building the formula", done, clause_bound(self._problem))
            done += len(batch)
            yield batch

    def _clauses(self) -> Iterator[Clause]:
        yield from self._one_point_for_each_vertex()
        yield from self._one_vertex_on_each_point()
        if len(self._occupied) <= _MOST_POINTS_PAIRWISE:
            yield from self._one_to_one_pairwise()
        yield from self._arcs_rise()
        if not self._every_drawing:
            yield from self._interchangeable_vertices_in_order()
        if self._problem.graph.tails:
            yield from self._arcs_draw_segments()
            if isinstance(hull := self._problem.hull, ConvexSet):
                yield from self._chords_do_not_interleave([*hull.left, *reversed(hull.right)])
            else:
                yield from self._segments_do_not_meet()

    def placement(self, model: Sequence[int]) -> Placement:
        """The drawing in a model, which lists the literal of variable k at index k - 1."""
        return [
            next(point for point in candidates if model[on[point] - 1] > 0)
            for on, candidates in zip(self._on, self._candidates, strict=True)
        ]

    def excluding(self, placement: Placement) -> Clause:
        """The clause that rules out one drawing and no other."""
        return [-on[point] for on, point in zip(self._on, placement, strict=True)]

    def _one_point_for_each_vertex(self) -> Iterator[Clause]:
        for vertex, (on, from_rank) in enumerate(zip(self._on, self._from_rank, strict=True)):
            allowed = set(self._candidates[vertex])
            yield [from_rank[0]]
            yield [-from_rank[-1]]
            for point, (here, past) in zip(self._rows.order, pairwise(from_rank), strict=True):
                yield [-past, here]
                yield [-here, past, on[point]]
                if point in allowed:
                    yield [-on[point], here]
                    yield [-on[point], -past]
                else:
                    yield [-on[point]]
        for vertex, point in self._problem.pins.items():
            yield [self._on[vertex][point]]

    def _occupants(self) -> list[list[int]]:
        """For each point, the variables that could put a vertex on it."""
        occupants: list[list[int]] = [[] for _ in self._occupied]
        for on, candidates in zip(self._on, self._candidates, strict=True):
            for point in candidates:
                occupants[point].append(on[point])
        return occupants

    def _one_vertex_on_each_point(self) -> Iterator[Clause]:
        for occupied, literals in zip(self._occupied, self._occupants(), strict=True):
            # At most one vertex is on the point. This is a ladder encoding: each rung is a variable
            # that is true if one of the vertices before it is on the point.
            rungs = [*self._fresh(len(literals)), occupied]
            for literal, (before, after) in zip(literals, pairwise(rungs), strict=True):
                yield [-literal, -before]
                yield [-literal, after]
                yield [-before, after]
            yield [-occupied, *literals]
            if len(self._on) == len(self._occupied):
                yield [occupied]

    def _one_to_one_pairwise(self) -> Iterator[Clause]:
        """State the two rules above again, pair by pair. This is redundant, but faster."""
        for on, candidates in zip(self._on, self._candidates, strict=True):
            yield list(on)
            yield from ([-on[p], -on[q]] for p, q in combinations(candidates, 2))
        for literals in self._occupants():
            yield from ([-one, -other] for one, other in combinations(literals, 2))

    def _arcs_rise(self) -> Iterator[Clause]:
        for tail, head in self._problem.graph.arcs():
            for start, next_start in pairwise(self._rows.starts):
                yield [-self._from_rank[tail][start], self._from_rank[head][next_start]]

    def _interchangeable_vertices_in_order(self) -> Iterator[Clause]:
        for group in interchangeable(self._problem):
            for lower, upper in pairwise(self._from_rank[vertex] for vertex in group):
                for rank in range(len(self._occupied)):
                    yield [-lower[rank], upper[rank + 1]]

    def _arcs_draw_segments(self) -> Iterator[Clause]:
        """If an arc's ends are on two points, the segment between those points is in use.

        Arcs that share an end form a *star*, and are handled together. That takes N^2 clauses for
        each star, not for each arc.
        """
        row, drawn = self._rows.of, self._drawn
        for (centre, rises), tips in self._stars().items():
            tip_on = self._on[tips[0]] if len(tips) == 1 else self._fresh(len(row))
            if len(tips) > 1:
                for tip in tips:
                    yield from ([-self._on[tip][q], tip_on[q]] for q in self._candidates[tip])
            reach = sorted({q for tip in tips for q in self._candidates[tip]})
            for p in self._candidates[centre]:
                elsewhere = -self._on[centre][p]
                for q in reach:
                    lower, upper = ends = (p, q) if rises else (q, p)
                    if row[lower] < row[upper]:
                        if ends not in drawn:
                            (drawn[ends],) = self._fresh(1)
                        yield [elsewhere, -tip_on[q], drawn[ends]]

    def _stars(self) -> dict[tuple[int, bool], list[int]]:
        """The arcs in groups: from (shared end, whether it is the tail) to the other ends."""
        graph = self._problem.graph
        stars: dict[tuple[int, bool], list[int]] = {}
        for tail, head in graph.arcs():
            if len(graph.successors[tail]) >= len(graph.predecessors[head]):
                stars.setdefault((tail, True), []).append(head)
            else:
                stars.setdefault((head, False), []).append(tail)
        return stars

    def _segments_do_not_meet(self) -> Iterator[Clause]:
        """No two segments in use cross, and none passes through a vertex. O(N^4) clauses.

        Overlapping segments need no clauses of their own, since one passes through an end of the
        other.
        """
        segments = Segments(self._problem.points, self._deadline)
        absent = [-self._drawn.get(ends, 0) for ends in segments.ends]
        for index, literal in enumerate(absent):
            if literal:
                yield from ([literal, -self._occupied[point]] for point in segments.inner[index])
                for other in members(segments.crossing[index] % (1 << index)):
                    if absent[other]:
                        yield [literal, absent[other]]

    def _chords_do_not_interleave(self, ring: list[int]) -> Iterator[Clause]:
        """No two segments in use cross, on a convex set. O(N^2) clauses.

        With the points numbered round the hull, chords (i, j) and (k, l) cross when i < k < j < l.
        """
        count = len(ring)
        # reaches[k][l]: a chord runs from k to l or beyond.
        reaches = [self._fresh(count) for _ in ring]
        for j, q in enumerate(ring):
            # escapes[i]: a chord runs from between i and j to beyond j.
            escapes = self._fresh(j)
            for i, p in enumerate(ring[:j]):
                if chord := self._drawn.get((p, q)) or self._drawn.get((q, p)):
                    yield [-chord, reaches[i][j]]
                    yield [-chord, -escapes[i]]
                if j + 1 < count:
                    yield [-reaches[i][j + 1], reaches[i][j]]
                    if i:
                        yield [-reaches[i][j + 1], escapes[i - 1]]
                        yield [-escapes[i], escapes[i - 1]]
