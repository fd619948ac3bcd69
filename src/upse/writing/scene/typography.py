"""Users' names as one line of visible text, and how much room such a line takes."""

import re
from functools import cache
from unicodedata import category, east_asian_width, normalize

from upse.support.messages import printable

_LONGEST_LABEL = 48
# Persian, Indic scripts and emoji are misspelt without these, though Python calls them unprintable.
_JOINERS = re.compile("([\u200c\u200d])")
_SPACES = re.compile("[\t\n\r\u00a0\u2000-\u200a\u202f\u3000]")

# Upper bounds in font sizes, wide enough for DejaVu Sans, Helvetica and Computer Modern.
_WIDTHS = {
    character: width
    for characters, width in (
        (" ',.:;Iijl", 0.33),
        ("!()-/[]ftrJ", 0.42),
        ('?_\\|"*cszFL', 0.56),
        ("#&+<=>^~wDGHNOQU", 0.84),
        ("%@mMW", 1.0),
    )
    for character in characters
}


def spelled(name: object) -> str:
    """``str(name)``, except that it does not depend on the hash seed."""
    if isinstance(name, frozenset):
        return "{" + ", ".join(sorted(map(spelled, name))) + "}"
    if type(name) is tuple:
        parts = (repr(part) if isinstance(part, str) else spelled(part) for part in name)
        return f"({', '.join(parts)}{',' * (len(name) == 1)})"
    return str(name)


def visible(text: str) -> str:
    """One line, in which control characters appear as escapes."""
    if text.isprintable():
        return text
    parts = _JOINERS.split(_SPACES.sub(" ", text))
    return "".join(part if i % 2 else printable(part) for i, part in enumerate(parts))


def shortened(text: str) -> str:
    """Long names tend to differ at an end, so the middle gives way."""
    text = normalize("NFC", text).strip()
    if len(text) <= _LONGEST_LABEL:
        return text
    return f"{text[: _LONGEST_LABEL // 2]}…{text[1 - _LONGEST_LABEL // 2 :]}"


def text_width(text: str, size: float) -> float:
    return size * sum(map(_character_width, text))


@cache
def _character_width(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if category(character) in ("Mn", "Me", "Cf"):
        return 0.0
    if east_asian_width(character) in "WF" or category(character).startswith(("S", "P")):
        return 1.0 if character > "\x7f" else 0.64
    base = normalize("NFD", character)[0]
    if base.isascii():
        return _WIDTHS.get(base, 0.72 if base.isupper() else 0.64)
    return 0.9 if base.isupper() else 0.74


def wrapped(text: str, size: float, width: float) -> list[str]:
    """Break a text at spaces into even lines of at most ``width``, or of one word."""
    lines = _filled(text, size, width)
    narrower = (_filled(text, size, width * percent / 100) for percent in range(50, 100, 3))
    return next((even for even in narrower if len(even) == len(lines)), lines)


def _filled(text: str, size: float, width: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
