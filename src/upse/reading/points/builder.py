"""The builder to which every reader of points passes what it finds.

It handles duplicates, ``flip_y`` and the limit on points in the same way for all formats.
"""

from decimal import Context

from upse.errors import InputError
from upse.model.geometry.grid import Grid
from upse.model.geometry.points import Exact
from upse.model.geometry.rounding import rounding_note
from upse.reading.options import PointReading
from upse.reading.text import limits
from upse.support.messages import counted, shown


class PointBuilder:
    """Collects points in the order of the file, and refuses or merges duplicates."""

    def __init__(self, options: PointReading, notes: list[str]) -> None:
        self.options = options
        self.notes = notes
        self._points: list[tuple[Exact, Exact]] = []
        self._first_at: dict[tuple[int, ...], int] = {}
        self._merged = 0
        self.grid: Grid | None = None  # A reader sets this in place of adding points.

    def __len__(self) -> int:
        """The number of points seen, duplicates included."""
        return len(self._points) + self._merged

    def point(self, x: Exact, y: Exact, place: int, unit: str = "on line") -> None:
        """Add a point. A later duplicate cites it by ``unit`` and ``place``: "on line 7"."""
        if len(self) >= limits.POINTS:
            raise limits.exceeded(limits.POINTS, "points")
        key = x.as_integer_ratio() + y.as_integer_ratio()  # Hashing a Fraction is slow.
        if key not in self._first_at:
            self._first_at[key] = place
            self._points.append((x, -y if self.options.flip_y else y))
        elif self.options.merge_duplicates:
            self._merged += 1
        else:
            raise InputError(
                f"duplicate point: ({_brief(x)}, {_brief(y)}) is also {unit} "
                f"{self._first_at[key]}; --merge-duplicates keeps the first"
            )

    def finish(self) -> list[tuple[Exact, Exact]] | Grid:
        if self.grid is not None:
            if self.options.flip_y:
                self.notes.append("the option flip_y has no effect on a grid")
            return self.grid
        if self._merged:
            self.notes.append(f"merged {counted(self._merged, 'duplicate point')}")
        if note := rounding_note(self._points, range(len(self._points)), from_text=True):
            self.notes.append(note)
        return self._points


def _brief(value: Exact) -> str:
    """Format a coordinate for a message, to at most 20 significant digits."""
    return shown(Context(prec=20).divide(value.numerator, value.denominator))
