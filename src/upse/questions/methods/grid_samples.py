"""Parts of a grid, for the methods that need a list of points or a convex set.

A drawing on a part is a drawing on the grid. Finding none proves nothing.
"""

import random
from collections.abc import Callable
from dataclasses import replace

from upse.model.geometry.convex_position import convex_position
from upse.model.geometry.grid import Grid, LargeGrid
from upse.model.geometry.points import point_set
from upse.model.geometry.words import word_of
from upse.model.problem import Placement, Problem

_POINTS_A_VERTEX = 8


def on_listed_points(
    problem: Problem, search: Callable[[Problem], Placement | None]
) -> Placement | None:
    """Search on the problem's points, or on a random few if they are a grid too large to list."""
    if not isinstance(problem.points, LargeGrid):
        return search(problem)
    grid = problem.points.given
    rng, across = random.Random(0), grid.width + 1
    # The lowest and the highest row are represented, so that ``bottom`` and ``top`` mean the same.
    kept = [*problem.pins.values(), across // 2, len(grid) - 1 - across // 2]
    drawn = rng.sample(range(len(grid)), min(_POINTS_A_VERTEX * problem.graph.n, len(grid)))
    indices = list(dict.fromkeys(kept + drawn))
    pins = {vertex: k for k, vertex in enumerate(problem.pins)}
    placement = search(replace(problem, points=problem.points.subset(indices), pins=pins))
    return placement and [indices[point] for point in placement]


def convex_sample(word: str, grid: Grid) -> list[int] | None:
    """The indices of points that have this word and span the grid, if there is room for them.

    They are taken from two parabolas, and rounded. On a small grid that spoils the word.
    """
    last, height, half = len(word) - 1, grid.height, grid.width // 2
    if not 0 < last <= height:
        return None
    points = []
    for rank, letter in enumerate(word):
        y = rank * height // last
        bulge = 4 * half * y * (height - y) // height**2
        points.append((half + (bulge if letter == "R" else -bulge), y))
    rounded = word_of(convex_position(point_set(points)))
    return list(map(grid.index, points)) if rounded and rounded[1:-1] == word[1:-1] else None
