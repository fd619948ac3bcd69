"""Preferring, of the drawings on scattered points, one in which no arc touches a dot."""

from dataclasses import replace

from upse.model.geometry.convex_position import ConvexSet
from upse.model.obstacle import Obstacle
from upse.model.problem import Outcome, Problem

# Roughly the most seconds to spend, after each method. The quicker ones can afford less.
_SECONDS = {"sweep": 0.05, "wedges": 0.05, "annealing": 0.15, "sat": 0.15}
# So little time does nothing for a larger graph.
_MOST_VERTICES = 150


def with_room(problem: Problem, outcome: Outcome) -> Outcome:
    answer, is_convex = outcome.answer, isinstance(problem.hull, ConvexSet)
    # With no point to spare, hardly any move keeps the drawing free of crossings.
    can_gain = problem.graph.n < len(problem.points) and problem.graph.n <= _MOST_VERTICES
    if isinstance(answer, Obstacle) or is_convex or not can_gain:
        return outcome
    from upse.engines.search.compiling import INTERPRETED
    from upse.engines.search.tidying import tidied

    seconds = _SECONDS[outcome.method]
    return replace(outcome, answer=tidied(problem, answer, INTERPRETED, seconds, spreading=False))
