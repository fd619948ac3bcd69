"""The result that users hold: an answer that can also be saved, drawn and read back."""

from dataclasses import dataclass
from os import PathLike
from typing import TYPE_CHECKING

from upse.errors import InputError
from upse.model.answer import Answer
from upse.reading.saved_result import loads
from upse.reading.text.decoding import naming, read_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Past this many points and arcs, a picture would weigh a notebook down by megabytes.
_LARGEST_INLINE = 25_000


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Answer):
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
        from upse.writing.saving import save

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
        from upse.writing.scene.compose import compose

        try:
            from upse.writing.formats.pdf_and_png import draw
        except ModuleNotFoundError as error:
            raise InputError("drawing on an Axes needs matplotlib (upse's extra 'plot')") from error
        return draw(compose(self, labels=labels, caption=caption, stretch=stretch), ax)

    def _repr_svg_(self) -> str | None:
        """The picture that Jupyter shows. None makes it show the text form."""
        from upse.writing.formats.svg import svg
        from upse.writing.scene.compose import compose

        if self.assignment and len(self.points) + len(self.arcs) > _LARGEST_INLINE:
            return None
        try:
            scene = compose(self)
        except InputError:  # A result read from a file may be too broken to have a picture.
            return None
        return svg(scene) if len(scene.dots) + len(scene.arrows) <= _LARGEST_INLINE else None


def read_result(path: str | PathLike[str]) -> Result:
    """Read a result that was saved as JSON. ``"-"`` is standard input.

    The result is not verified: pass its graph, points and assignment to ``upse.verify``.

    Raises:
        InputError: The file is not a result, is malformed, or needs a newer upse.
    """
    text = read_text(path)
    with naming(path):
        return Result(**vars(loads(text)))
