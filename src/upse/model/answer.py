"""An answer as plain data, in the user's names for the vertices.

Readers and writers work on an ``Answer``. Users get its subclass ``upse.Result``, which adds the
methods that save and draw it.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from math import inf, isinf
from typing import Any

from upse.errors import InputError, UndecidedError
from upse.model.geometry.points import Number, Point
from upse.model.obstacle import ReasonKind


class Status(StrEnum):
    """Whether there is a drawing."""

    EMBEDDED = "embedded"
    IMPOSSIBLE = "impossible"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Reason:
    """Why there is no drawing, with the vertices, arcs and point indices that show it."""

    kind: ReasonKind
    message: str
    vertices: tuple[Any, ...] = ()
    arcs: tuple[tuple[Any, Any], ...] = ()
    points: tuple[int, ...] = ()

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True, kw_only=True, repr=False)
class Answer:
    """A question and its answer, as plain data. ``upse.Result`` describes the fields."""

    status: Status
    method: str
    vertices: Sequence[Any]
    arcs: Sequence[tuple[Any, Any]]
    points: Sequence[Point]
    assignment: dict[Any, int] | None = None
    reason: Reason | None = None
    labels: Mapping[Any, str] = field(default_factory=dict)
    bottom: Hashable | None = None
    top: Hashable | None = None
    pins: Mapping[Any, int] = field(default_factory=dict)

    @cached_property
    def positions(self) -> dict[Any, tuple[float, float]] | None:
        """Each vertex's (x, y), ready for ``networkx.draw``. None unless embedded.

        Plotting libraries need machine numbers, so other coordinates are rounded to floats here.
        ``points`` stays exact.
        """
        if self.assignment is None:
            return None
        plottable = [(_machine_number(x), _machine_number(y)) for x, y in self.points]
        return {vertex: plottable[index] for vertex, index in self.assignment.items()}

    def __bool__(self) -> bool:
        if self.status is Status.UNDECIDED:
            raise UndecidedError(f"the result is neither true nor false: {self.reason}")
        return self.status is Status.EMBEDDED

    def __repr__(self) -> str:
        detail = self.reason or f"{len(self.vertices)} vertices on {len(self.points)} points"
        return f"<{type(self).__name__} {self.status} ({self.method}): {detail}>"


def _machine_number(value: Number) -> float:
    if isinstance(value, int) and abs(value) < 2**53:
        return value
    try:
        rounded = float(value)
    except OverflowError:
        rounded = inf
    if isinf(rounded):
        raise InputError("a coordinate is too large for a float: use points and assignment")
    return rounded
