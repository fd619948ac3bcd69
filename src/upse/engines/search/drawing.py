"""The search for fewest crossings, as a way for ``embed`` to find a layout with none."""

from upse.engines.search.compiling import COMPILED_STEPS_A_SECOND, INTERPRETED, is_fast
from upse.engines.search.team import Team
from upse.model.deadline import Deadline
from upse.model.geometry.convex_position import ConvexSet
from upse.model.problem import Placement, Problem

# The work is fixed, and takes roughly so many seconds.
_BEFORE_SAT, _WITHOUT_SAT = 1, 3
# On so few points SAT often says no within seconds, and the search would only delay that.
_POINTS_THAT_SUIT_SAT = 40
# A search is hopeless unless it has a step for every so many pairs of a vertex and an arc.
_PAIRS_A_STEP = 100


def steps_for(problem: Problem, *, sat_follows: bool) -> int:
    """How many steps are worth taking, or 0. ``sat_follows`` says if SAT can take over."""
    if not sat_follows:
        speed = COMPILED_STEPS_A_SECOND if _is_compiled(problem) else INTERPRETED.steps_a_second
        steps = speed * _WITHOUT_SAT
    elif _is_compiled(problem) and len(problem.points) > _POINTS_THAT_SUIT_SAT:
        steps = COMPILED_STEPS_A_SECOND * _BEFORE_SAT
    else:
        return 0
    return steps if problem.graph.n * len(problem.graph.tails) <= _PAIRS_A_STEP * steps else 0


def drawing(problem: Problem, steps: int, deadline: Deadline) -> Placement | None:
    """A drawing, if one is found. The time limit can stop the search, but never changes it."""
    deadline.check()
    team = Team(problem, seed=0, jobs=1, compiling=_is_compiled(problem))
    team.search(steps, 0, deadline)
    if team.crossings == 0:
        return team.placement
    deadline.check()
    return None


def _is_compiled(problem: Problem) -> bool:
    """``embed`` promises never to load numba for a convex set."""
    return is_fast() and not isinstance(problem.hull, ConvexSet)
