"""Saving and drawing, which results and layouts have in common."""

from collections.abc import Mapping
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any

from upse.errors import InputError
from upse.inputs import posed
from upse.model.answer import Answer, Verdict
from upse.model.geometry.grid import Grid
from upse.model.geometry.points import PointSet
from upse.model.graphs.digraph import Arc
from upse.model.named_graph import NamedGraph
from upse.model.obstacle import ReasonKind
from upse.verifier.inspection import Inspection
from upse.verifier.violations import Violation
from upse.writing.options import Attempt, PictureOptions, View, checked_options

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from upse.writing.scene.marks import Scene

# Past this many points and arcs, a picture would weigh a notebook down by megabytes.
_LARGEST_INLINE = 25_000


class Pictured(Answer):
    """An answer with the methods that save and draw it."""

    def save(
        self,
        path: str | PathLike[str],
        *,
        labels: bool | Mapping[Any, str] = True,
        caption: bool = True,
        stretch: bool = False,
        view: View = "auto",
        mark_crossings: bool = False,
        vertex_colors: Mapping[Any, str] | None = None,
        arc_colors: Mapping[tuple[Any, Any], str] | None = None,
        width: float | str | None = None,
    ) -> None:
        """Write the drawing, or a picture of why there is none, whole or not at all.

        Args:
            path: Its extension picks the format: ``.svg``, ``.pdf``, ``.png``, ``.tex``,
                ``.tikz``, ``.ipe``, ``.dot``, ``.gv``, ``.graphml`` or ``.json``.
            labels: Name the vertices, where the names fit. A mapping from vertices to texts labels
                only those vertices.
            caption: Write the reason for a no, or a layout's number of crossings, underneath.
            stretch: Scale x and y separately to fill a square, which opens up a thin point set.
            view: ``"straight"`` shows the points to scale. ``"rails"`` is a schematic view of a
                convex set as two upright lines, and ``"both"`` shows the two side by side.
                ``"auto"`` is both if a straight arc on a convex set would touch another dot,
                except in Ipe and DOT files.
            mark_crossings: Put a ring around each crossing of a layout.
            vertex_colors, arc_colors: Colours such as ``"red"`` or ``"#d95f02"``, for chosen
                vertices and for chosen (tail, head) pairs.
            width: Scale the whole picture to this width: a length such as ``"8.5cm"``, or a number
                of points (1/72 inch).

        Raises:
            InputError: The extension is unknown, an option is bad, or the file cannot be written.
        """
        from upse.writing.saving import save

        options = checked_options(
            self.vertices,
            self.arcs,
            labels=labels,
            caption=caption,
            stretch=stretch,
            view=view,
            mark_crossings=mark_crossings,
            vertex_colors=vertex_colors,
            arc_colors=arc_colors,
            width=width,
        )
        save(self, path, options, lambda: self._attempt)

    def draw(
        self,
        ax: "Axes | None" = None,
        *,
        labels: bool | Mapping[Any, str] = True,
        caption: bool = True,
        stretch: bool = False,
        view: View = "auto",
        mark_crossings: bool = False,
        vertex_colors: Mapping[Any, str] | None = None,
        arc_colors: Mapping[tuple[Any, Any], str] | None = None,
    ) -> "Axes":
        """Draw the picture that ``save`` writes on a matplotlib Axes, and return the Axes.

        The default is pyplot's current Axes. A drawing keeps the coordinates of its points, so
        whatever else is plotted there lines up with it. The view ``"auto"`` is therefore straight.
        """
        try:
            from upse.writing.formats.pdf_and_png import draw
        except ModuleNotFoundError as error:
            raise InputError("drawing on an Axes needs matplotlib (upse's extra 'plot')") from error
        options = checked_options(
            self.vertices,
            self.arcs,
            labels=labels,
            caption=caption,
            stretch=stretch,
            view=view,
            mark_crossings=mark_crossings,
            vertex_colors=vertex_colors,
            arc_colors=arc_colors,
        )
        return draw(scene_of(self, options.keeping_coordinates()), ax)

    def _repr_svg_(self) -> str | None:
        """The picture that Jupyter shows. None makes it show the text form."""
        from upse.writing.formats.svg import svg

        points = self.vertices if isinstance(self.points, Grid) else self.points
        if self.assignment and len(points) + len(self.arcs) > _LARGEST_INLINE:
            return None
        try:
            scene = scene_of(self, PictureOptions())
        except InputError:  # A result read from a file may be too broken to have a picture.
            return None
        return svg(scene) if len(scene.dots) + len(scene.arrows) <= 2 * _LARGEST_INLINE else None

    @cached_property
    def _attempt(self) -> Attempt | None:
        """The placement with its crossings or, if the points are to blame for a no, a near miss."""
        from upse.questions.quick_layout import quick_placement

        blames_points = self.reason and self.reason.kind is ReasonKind.POINT_SET and self.points
        if self.reason and not (blames_points and isinstance(self, Verdict)):
            return None
        graph = NamedGraph.from_arcs(self.arcs, self.vertices)
        problem = posed(graph, self.points, self.bottom, self.top, self.pins)
        placement: list[Any] | None = [(self.assignment or {}).get(name) for name in graph.names]
        if self.reason:
            placement = quick_placement(problem)
        if placement is None:
            return None
        return Attempt(placement, listed_crossings(graph, problem.points, placement))


def listed_crossings(
    graph: NamedGraph, points: PointSet, placement: list[Any]
) -> list[tuple[Arc, Arc]]:
    crossings = []
    for found in Inspection(graph.digraph, points, placement, graph.names).recount():
        if isinstance(found, Violation):  # This can happen in a layout read from a file.
            raise InputError(f"not a layout: {found}")
        crossings.append(found)
    return crossings


def scene_of(answer: Pictured, options: PictureOptions) -> "Scene":
    from upse.writing.scene.compose import compose

    return compose(answer, options, lambda: answer._attempt)
