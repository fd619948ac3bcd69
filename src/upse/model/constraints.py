"""A problem's *constraints*: its pins, and the vertices that must be at the bottom and the top."""

import random

from upse.model.problem import Placement, Problem


def is_constrained(problem: Problem) -> bool:
    return bool(problem.pins) or problem.bottom is not None or problem.top is not None


def meets_constraints(problem: Problem, placement: Placement) -> bool:
    ys, extreme_heights = problem.points.ys, problem.points.extreme_heights
    return (
        all(placement[vertex] == point for vertex, point in problem.pins.items())
        and (problem.bottom is None or ys[placement[problem.bottom]] == extreme_heights()[0])
        and (problem.top is None or ys[placement[problem.top]] == extreme_heights()[1])
    )


def fixed_points(problem: Problem, rng: random.Random) -> dict[int, int] | None:
    """Express all the constraints as pins, or return None if the attempt fails.

    If several points tie for lowest or highest, the bottom or top vertex is pinned to a random one.
    """
    ys, fixed = problem.points.ys, dict(problem.pins)
    for vertex, extreme in ((problem.bottom, min), (problem.top, max)):
        if vertex is None:
            continue
        height = extreme(ys)
        if vertex not in fixed:
            taken = set(fixed.values())
            if not (level := [p for p, y in enumerate(ys) if y == height and p not in taken]):
                return None
            fixed[vertex] = rng.choice(level)
        if ys[fixed[vertex]] != height:
            return None
    return fixed


def pinned_ends(problem: Problem) -> tuple[int | None, int | None]:
    """The bottom and the top vertex, whether they were named or pinned there."""
    ys = problem.points.ys
    holder = {ys[point]: vertex for vertex, point in problem.pins.items()}
    return (
        holder.get(min(ys)) if problem.bottom is None else problem.bottom,
        holder.get(max(ys)) if problem.top is None else problem.top,
    )
