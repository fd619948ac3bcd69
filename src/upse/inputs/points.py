"""The objects that stand for a set of points."""

import inspect
import warnings
from collections.abc import Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from typing import Any, TypeAlias

from upse.errors import InputError
from upse.inputs.tables import is_table, point_rows
from upse.model.geometry.convex_position import ConvexSet, NotConvex, convex_position
from upse.model.geometry.grid import Grid, grid_points
from upse.model.geometry.points import PointSet, point_set
from upse.model.geometry.rounding import RoundingWarning, rounding_note
from upse.model.geometry.words import word_chains, word_points

PointsLike: TypeAlias = str | Iterable[Any]


def points_and_hull(points: PointsLike) -> tuple[PointSet, ConvexSet | NotConvex]:
    """Check a word, a grid, or coordinates in any form, and test for convex position."""
    if isinstance(points, str):
        chains = word_chains(points)
        return word_points(points), chains
    if isinstance(points, Grid):
        listed = grid_points(points)
        if len(points) <= 4:
            return listed, convex_position(listed)
        return listed, NotConvex(1 if points.width > 1 else points.width + 1)
    checked = checked_points(*_pairs_and_names(points))
    return checked, convex_position(checked)


def checked_points(pairs: Sequence[Any], names: Sequence[object]) -> PointSet:
    """Check (x, y) pairs, and warn if two heights differ only by rounding."""
    checked = point_set(pairs, names)
    if note := rounding_note(checked.given, names):
        warnings.warn(note, RoundingWarning, stacklevel=_level_of_the_user())
    return checked


def _pairs_and_names(points: Any) -> tuple[list[Any], Sequence[object]]:
    if isinstance(points, Mapping):
        if points.keys() == {"x", "y"}:
            raise InputError(
                "the keys x and y could name two columns or two points; "
                "pass zip(points['x'], points['y']) or points.values()"
            )
        return list(points.values()), list(points)
    if isinstance(points, AbstractSet | bytes) or not isinstance(points, Iterable):
        raise InputError(
            "points must be a sequence of (x, y) pairs, a mapping from names to them, a Grid, "
            f"or a word such as 'LRRL', not {type(points).__name__}"
        )
    pairs = list(point_rows(points) if is_table(points) else points)
    return pairs, range(len(pairs))


def _level_of_the_user() -> int:
    """The ``stacklevel`` at which the caller's warning points at the first code outside upse."""
    frame, level = inspect.currentframe(), 0
    while frame and frame.f_globals.get("__name__", "").startswith("upse."):
        frame, level = frame.f_back, level + 1
    return level
