"""Saving and drawing, which results and layouts have in common."""

from os import PathLike
from typing import TYPE_CHECKING

from upse.errors import InputError
from upse.model.answer import Answer

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Past this many points and arcs, a picture would weigh a notebook down by megabytes.
_LARGEST_INLINE = 25_000


class Pictured(Answer):
    """An answer with the methods that save and draw it."""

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
