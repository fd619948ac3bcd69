"""The plain SAT encoding: a variable for each vertex-point pair and for each segment.

It is the baseline in general.py, on the same solver as upse. It assumes general position.
"""

import time
from itertools import combinations, permutations

from pysat.formula import IDPool
from pysat.solvers import Cadical195


def plain_sat(graph, points, time_limit):
    """Whether the networkx graph has a drawing, or None if time runs out."""
    began = time.perf_counter()
    with Cadical195(bootstrap_with=_clauses(graph, points)) as solver:
        while time.perf_counter() - began < time_limit:
            solver.conf_budget(4000)
            if (satisfiable := solver.solve_limited()) is not None:
                return satisfiable
    return None


def _clauses(graph, points):
    pool, indices = IDPool(), range(len(points))
    on = {v: [pool.id(("on", v, p)) for p in indices] for v in graph}
    rising = [(p, q) for p, q in permutations(indices, 2) if points[p][1] < points[q][1]]
    drawn = {ends: pool.id(ends) for ends in rising}
    yield from on.values()
    for exclusive in [*on.values(), *zip(*on.values(), strict=True)]:
        yield from ([-one, -other] for one, other in combinations(exclusive, 2))
    for u, v in graph.edges:
        for p, q in permutations(indices, 2):
            yield [-on[u][p], -on[v][q], *([drawn[p, q]] if (p, q) in drawn else [])]
    side = {(p, q): [_side(points[p], points[q], point) for point in points] for p, q in rising}
    for (p, q), (r, s) in combinations(rising, 2):
        if side[p, q][r] * side[p, q][s] < 0 and side[r, s][p] * side[r, s][q] < 0:
            yield [-drawn[p, q], -drawn[r, s]]


def _side(p, q, r):
    area = (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])
    return (area > 0) - (area < 0)
