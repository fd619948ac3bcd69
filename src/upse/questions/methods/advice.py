"""What to tell a user whose input is outside the case that the sweep solves."""

from dataclasses import replace

from upse.model.geometry.convex_position import NotConvex
from upse.model.geometry.nearly_convex import is_nearly_convex
from upse.model.obstacle import Obstacle
from upse.model.problem import Problem
from upse.support.messages import counted, shown


def what_is_missing(problem: Problem, method: str) -> str:
    """The end of the sentence "this method needs ...", for the sweep and the paper's method."""
    graph, hull = problem.graph, problem.hull
    if isinstance(hull, NotConvex):
        return f"points in convex position, but {_no_corner(problem, hull)}"
    if method == "paper" and len(hull) != graph.n:
        return (
            f"as many points as vertices, but got {counted(len(hull), 'point')} "
            f"for {counted(graph.n, 'vertex', 'vertices')}"
        )
    if problem.pins:
        return "a problem without pins; it takes only bottom and top"
    return f"a connected graph, but this one has {len(graph.components()):,} components"


def with_advice(problem: Problem, undecided: Obstacle) -> Obstacle:
    """Add to an undecided answer that the points are nearly convex, if they are."""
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
