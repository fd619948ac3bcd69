"""Stating a user's question, with its bottom, top and pins, as a problem in indices."""

from collections.abc import Hashable, Mapping
from numbers import Integral
from typing import Any

from upse.errors import InputError
from upse.inputs.points import PointsLike, points_and_hull
from upse.model.named_graph import NamedGraph
from upse.model.problem import Problem
from upse.support.messages import shown


def posed(
    graph: NamedGraph,
    points: PointsLike,
    bottom: Hashable | None = None,
    top: Hashable | None = None,
    pins: Mapping[Any, int] | None = None,
) -> Problem:
    """Check the points and constraints, and state the user's question as a problem in indices."""
    checked, hull = points_and_hull(points)
    return Problem(
        graph.digraph,
        checked,
        hull,
        None if bottom is None else graph.vertex(bottom, "bottom"),
        None if top is None else graph.vertex(top, "top"),
        {} if pins is None else _numbered_pins(graph, pins, len(checked)),
    )


def refuse_pins(pins: Mapping[Any, int] | None) -> None:
    """Raise InputError if there are pins. Call it when upse is to choose the points."""
    if pins:
        raise InputError("pins are indices into the points, so they need points or a word")


def _numbered_pins(graph: NamedGraph, pins: Mapping[Any, int], point_count: int) -> dict[int, int]:
    """Check ``{vertex: point index}`` and number its vertices."""
    if not isinstance(pins, Mapping):
        raise InputError(f"pins must map vertices to point indices, not be a {type(pins).__name__}")
    holder: dict[int, int] = {}
    for name, point in pins.items():
        vertex = graph.vertex(name, "pins")
        if not isinstance(point, Integral) or not 0 <= point < point_count:
            raise InputError(
                f"pins: {shown(name)} is pinned to {shown(repr(point))}, "
                f"but the points are numbered from 0 to {point_count - 1}"
            )
        if (other := holder.setdefault(int(point), vertex)) != vertex:
            raise InputError(
                f"pins: {shown(graph.names[other])} and {shown(name)} are both pinned to {point}"
            )
    return {vertex: point for point, vertex in holder.items()}
