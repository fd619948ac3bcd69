"""The answer that users get, in their own vertex names."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from math import inf, isinf
from os import PathLike
from typing import TYPE_CHECKING, Any

from upse.errors import InputError, UndecidedError
from upse.geometry.points import Number, Point
from upse.obstacle import ReasonKind

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Past this many points and arcs, a picture would weigh a notebook down by megabytes.
_LARGEST_INLINE = 25_000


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
class Result:
    """A question and its answer. True if embedded, false if impossible, and neither if undecided.

    Attributes:
        status: ``"embedded"``, ``"impossible"`` or ``"undecided"``.
        method: What decided it.
        vertices, arcs: The graph, each arc once.
        points: The points, exactly as given, or as made from a word or chosen. Empty if the
            choice was left to upse and no convex set works.
        assignment: For each vertex, an index into ``points``. None unless embedded.
        reason: None if embedded.
        labels: Display text, for the vertices that have any.
        bottom, top, pins: The constraints that were asked for.
    """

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

    def save(
        self,
        path: str | PathLike[str],
        *,
        labels: bool = True,
        caption: bool = True,
        stretch: bool = False,
    ) -> None:
        """Write the drawing, or a picture of why there is none, whole or not at all.

        Args:
            path: Its extension picks the format: ``.svg``, ``.pdf``, ``.png``, ``.tex``,
                ``.tikz``, ``.ipe``, ``.dot``, ``.gv``, ``.graphml`` or ``.json``.
            labels: Name the vertices, where the names fit.
            caption: Write the reason under a picture of a no.
            stretch: Scale x and y separately to fill a square, which opens up a thin point set.

        Raises:
            InputError: The extension is unknown, or the file cannot be written.
        """
        from upse.saving import save

        save(self, path, labels=labels, caption=caption, stretch=stretch)

    def draw(
        self,
        ax: "Axes | None" = None,
        *,
        labels: bool = True,
        caption: bool = True,
        stretch: bool = False,
    ) -> "Axes":
        """Draw the picture that ``save`` writes on a matplotlib Axes, and return the Axes.

        The default is pyplot's current Axes. A drawing keeps the coordinates of its points, so
        whatever else is plotted there lines up with it.
        """
        from upse.render.compose import compose

        try:
            from upse.render.plot import draw
        except ModuleNotFoundError as error:
            raise InputError("drawing on an Axes needs matplotlib (upse's extra 'plot')") from error
        return draw(compose(self, labels=labels, caption=caption, stretch=stretch), ax)

    def _repr_svg_(self) -> str | None:
        """The picture that Jupyter shows. None makes it show the text form."""
        from upse.render.compose import compose
        from upse.render.svg import svg

        if self.assignment and len(self.points) + len(self.arcs) > _LARGEST_INLINE:
            return None
        try:
            scene = compose(self)
        except InputError:  # A result read from a file may be too broken to have a picture.
            return None
        return svg(scene) if len(scene.dots) + len(scene.arrows) <= _LARGEST_INLINE else None

    def __bool__(self) -> bool:
        if self.status is Status.UNDECIDED:
            raise UndecidedError(f"the result is neither true nor false: {self.reason}")
        return self.status is Status.EMBEDDED

    def __repr__(self) -> str:
        detail = self.reason or f"{len(self.vertices)} vertices on {len(self.points)} points"
        return f"<Result {self.status} ({self.method}): {detail}>"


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
