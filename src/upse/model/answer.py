"""An answer as plain data, in the user's names for the vertices.

Readers and writers work on an ``Answer``, which is a ``Verdict`` or a ``CountedLayout``. Users get
their subclasses ``upse.Result`` and ``upse.Layout``, which add the methods that save and draw them.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from math import inf, isinf
from typing import Any

from upse.errors import InputError, UndecidedError
from upse.model.geometry.points import Number, Point
from upse.model.obstacle import ReasonKind
from upse.support.messages import counted, listed

Wording = tuple[str | Sequence[Any], ...]
"""A message in pieces, each of them text or a group of vertices to be listed by name."""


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


def with_wording(reason: Reason, wording: Wording) -> Reason:
    """Let a new reason remember where its message names vertices, if ``wording`` spells it.

    The wording is no field, so it plays no part in comparing reasons, and ``dataclasses.replace``
    cannot carry it over to another message.
    """
    if spelt(wording) == reason.message and not all(isinstance(piece, str) for piece in wording):
        vars(reason)["_wording"] = wording
    return reason


def wording_of(reason: Reason) -> Wording | None:
    """None if the message names no vertex, or it is not known where."""
    return vars(reason).get("_wording")


def spelt(wording: Wording, name_of: Callable[[Any], object] = str) -> str:
    return "".join(
        piece if isinstance(piece, str) else listed([*map(name_of, piece)]) for piece in wording
    )


def reworded(reason: Reason, name_of: Callable[[Any], object]) -> str:
    """The reason's message, with each vertex that it mentions called ``name_of(vertex)``."""
    return spelt(wording_of(reason) or (reason.message,), name_of)


@dataclass(frozen=True, kw_only=True, repr=False)
class Answer:
    """A question, with its vertices placed or a reason. ``upse.Result`` describes the fields."""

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
    word: str | None = None

    @cached_property
    def positions(self) -> dict[Any, tuple[float, float]] | None:
        """Each vertex's (x, y), ready for ``networkx.draw``. None if there is no assignment.

        Plotting libraries need machine numbers, so other coordinates are rounded to floats here.
        ``points`` stays exact.
        """
        if self.assignment is None:
            return None
        exact = ((vertex, self.points[index]) for vertex, index in self.assignment.items())
        return {vertex: (_machine_number(x), _machine_number(y)) for vertex, (x, y) in exact}


@dataclass(frozen=True, kw_only=True, repr=False)
class Verdict(Answer):
    """An answer to the question whether there is a drawing."""

    status: Status

    def __bool__(self) -> bool:
        if self.status is Status.UNDECIDED:
            raise UndecidedError(f"the result is neither true nor false: {self.reason}")
        return self.status is Status.EMBEDDED

    def __repr__(self) -> str:
        detail = self.reason or f"{len(self.vertices)} vertices on {len(self.points)} points"
        return f"<{type(self).__name__} {self.status} ({self.method}): {detail}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class CountedLayout(Answer):
    """An answer whose arcs may cross. ``upse.Layout`` describes the fields."""

    crossings: int | None = None
    lower_bound: int = 0
    seed: int = 0
    jobs: int = 1
    steps: int = 0

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no layout has fewer crossings."""
        return self.crossings == self.lower_bound

    def __bool__(self) -> bool:
        raise TypeError(
            "a layout is neither true nor false: "
            "test `layout.assignment is not None`, or `layout.crossings == 0`"
        )

    def __repr__(self) -> str:
        if self.crossings is None:
            return f"<{type(self).__name__} none ({self.method}): {self.reason}>"
        proved = "optimal" if self.optimal else f"at least {self.lower_bound:,} needed"
        crossings = counted(self.crossings, "crossing")
        return f"<{type(self).__name__} ({self.method}): {crossings}, {proved}>"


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
