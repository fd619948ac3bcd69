"""Find names in an edge list that are probably not what the file's author meant.

An edge list does not declare its vertices, so a mistaken name silently becomes a new vertex.
"""

import re
import unicodedata
from collections.abc import Collection, Iterator

from upse.support.messages import shown

# Programs write these in place of a missing value.
_PLACEHOLDERS = ("NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None", "-")
# An arrow or a DOT attribute inside a name suggests that the row was split wrongly.
_SYNTAX = re.compile(r" -+> |\[\w+=")
# This table makes str.translate delete soft hyphens and characters of zero width.
_INVISIBLE = dict.fromkeys(map(ord, "\xad\u200b\u200e\u200f\u2060\ufeff"))


def doubts(names: Collection[str]) -> Iterator[str]:
    """Yield at most one note each on placeholders, stray syntax and names that look alike."""
    if placeholder := next((name for name in _PLACEHOLDERS if name in names), None):
        yield f"{placeholder} was read as a vertex; if it means none, leave the cell empty"
    if odd := next((name for name in names if " " in name and _SYNTAX.search(name)), None):
        yield f'"{shown(odd)}" was read as one name'
    first_with: dict[str, str] = {}
    for name in names:
        if name.isascii() and not name.endswith(".0"):
            continue
        # pandas writes 12 as 12.0 in a column that has an empty cell.
        look = unicodedata.normalize("NFKC", name).translate(_INVISIBLE).removesuffix(".0")
        twin = look if look != name and look in names else first_with.setdefault(look, name)
        if twin != name:
            yield f"{shown(ascii(twin))} and {shown(ascii(name))} look alike, but are two vertices"
            return
