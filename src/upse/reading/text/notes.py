"""What a reader tells its user: notes on what it assumed, and the place of an error."""

import warnings
from collections.abc import Iterable

from upse.errors import InputError


class ReadingWarning(UserWarning):
    """A file was read, but something in it was assumed, merged or left out."""


def warn(notes: Iterable[str]) -> None:
    """Issue notes as warnings that point at whoever called this function's caller."""
    for note in notes:
        warnings.warn(note, ReadingWarning, stacklevel=3)


def line_of(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def on_line(line: int, problem: object) -> InputError:
    return InputError(f"line {line}: {problem}")
