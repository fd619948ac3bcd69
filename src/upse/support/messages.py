"""Users' names and values, made safe and short enough for a one-line message."""

from collections.abc import Sequence

_LONGEST_NAME = 60
_MOST_LISTED = 12


def printable(text: str) -> str:
    """Escape whatever would break the line or steer a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def shown(value: object) -> str:
    """One name or value as it appears in a message."""
    text = str(value) or "''"
    return printable(text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 3] + "...")


def listed(values: Sequence[object], separator: str = ", ") -> str:
    """The first few values, and how many there are if that is not all of them."""
    text = separator.join(map(shown, values[:_MOST_LISTED]))
    if len(values) <= _MOST_LISTED:
        return text
    return f"{text}{separator}... ({len(values):,} in all)"


def counted(number: int, singular: str, plural: str | None = None) -> str:
    """``1 vertex``, ``2 vertices``."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"
