"""Which method answers which problem. docs/methods.md has the table.

Cheap proofs of no come first, then the sweep, then constructions and a local search that can only
say yes, and last SAT, which is exact but may run out of time or memory.
"""

from dataclasses import replace

from upse.convex import choose_word, sweep
from upse.deadline import Deadline
from upse.errors import InputError
from upse.geometry.convex import NotConvex
from upse.obstacle import Obstacle
from upse.problem import Outcome, Problem
from upse.wording import counted, shown


def decide(problem: Problem, method: str, deadline: Deadline) -> Outcome:
    """An answer, not yet verified, by the method "auto", "sweep", "paper" or "sat"."""
    if method != "sat" and not problem.pins and (hull := problem.filled_hull) is not None:
        if method == "paper":
            from upse.paper.engine import solve

            return Outcome("paper", solve(problem))
        return Outcome("sweep", sweep(problem.graph, hull, problem.bottom, problem.top))
    if method in ("sweep", "paper"):
        raise InputError(f"method '{method}' needs {_what_is_missing(problem)}")

    # The general methods are imported late, to keep them out of the common case's start-up time.
    from upse.general.strategy import answer, answer_by_sat

    if method == "sat":
        outcome = answer_by_sat(problem, deadline)
    else:
        outcome = answer(problem, deadline, sweep, choose_word)
    if isinstance(obstacle := outcome.answer, Obstacle) and not obstacle.kind.is_proof:
        return replace(outcome, answer=_with_advice(problem, obstacle))
    return outcome


def _what_is_missing(problem: Problem) -> str:
    graph, hull = problem.graph, problem.hull
    if isinstance(hull, NotConvex):
        return f"points in convex position, but {_no_corner(problem, hull)}"
    if len(hull) != graph.n:
        return (
            f"as many points as vertices, but got {counted(len(hull), 'point')} "
            f"for {counted(graph.n, 'vertex', 'vertices')}"
        )
    if problem.pins:
        return "a problem without pins; it takes only bottom and top"
    return f"a connected graph, but this one has {len(graph.components()):,} components"


def _with_advice(problem: Problem, undecided: Obstacle) -> Obstacle:
    """Point out a set that only just misses the fast methods for convex sets."""
    from upse.general.hull import is_nearly_convex

    hull = problem.hull
    if not (isinstance(hull, NotConvex) and is_nearly_convex(problem.points)):
        return undecided
    return replace(
        undecided,
        template=f"{undecided.template}; the points just miss convex position, "
        f"where faster methods apply: {_no_corner(problem, hull)}",
        points=[hull.point],
    )


def _no_corner(problem: Problem, hull: NotConvex) -> str:
    x, y = problem.points.given[hull.point]
    return f"point {hull.point}, at ({shown(x)}, {shown(y)}), is not a corner of their hull"
