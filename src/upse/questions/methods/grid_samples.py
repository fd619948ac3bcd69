"""Parts of a grid, for the methods that need a list of points or a convex set.

A drawing on a part is a drawing on the grid. Finding none proves nothing.
"""

import random
from dataclasses import replace

from upse.model.geometry.convex_position import convex_position
from upse.model.geometry.grid import Grid
from upse.model.geometry.points import point_set
from upse.model.geometry.words import word_of
from upse.model.problem import Problem

_POINTS_A_VERTEX = 8


def scattered_sample(problem: Problem, grid: Grid) -> tuple[Problem, list[int]]:
    """The problem on random points of the grid, and the index of each of them in the grid."""
    rng, across = random.Random(0), grid.width + 1
    # The lowest and the highest row are represented, so that ``bottom`` and ``top`` mean the same.
    kept = [*problem.pins.values(), across // 2, len(grid) - 1 - across // 2]
    drawn = rng.sample(range(len(grid)), min(_POINTS_A_VERTEX * problem.graph.n, len(grid)))
    indices = list(dict.fromkeys(kept + drawn))
    pins = {vertex: k for k, vertex in enumerate(problem.pins)}
    return replace(problem, points=problem.points.subset(indices), pins=pins), indices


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
