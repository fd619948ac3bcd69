"""Refuse a table with too many vertices or arcs, without reading it row by row.

One pattern picks the names out of all the plain rows. It passes over any row that is at all
unusual, so its counts are never too high. The builder enforces the exact limits later.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, repeat

from upse.reading.text import limits
from upse.reading.text.table import SPACE, Table

_BLOCK_CHARACTERS = 1 << 16
_QUOTES_CLOSED = re.compile(r'(?:[^"]++|"[^"\n]*+")*+')


def check_size(table: Table, after: int, columns: Sequence[int]) -> None:
    """Check the rows below line ``after``. ``columns`` hold their vertices, or their arcs' ends."""
    if table.text.count("\n") * len(columns) > min(limits.VERTICES, limits.ARCS):
        limits.check_vertices(chain.from_iterable(_names(table, after, columns)))


def _names(table: Table, after: int, columns: Sequence[int]) -> Iterator[Iterable[str]]:
    """Yield the names in each block of rows, and check the number of arcs on the way."""
    text, pattern, arcs = table.text, _plain_row(table, columns), 0
    start = max((end.end() for end in islice(re.finditer("\n", text), after)), default=0)
    while start < len(text):
        end = text.find("\n", start + _BLOCK_CHARACTERS) + 1 or len(text)
        block, start = text[start:end], end
        if '"' in block and not _QUOTES_CLOSED.fullmatch(block):
            return  # A quoted cell may span lines, and its lines are not rows.
        found = pattern.findall(block)
        if len(columns) == 2:
            arcs += len(found)
            if arcs > limits.ARCS:
                raise limits.exceeded(limits.ARCS, "arcs")
        names = chain.from_iterable(found) if len(columns) == 2 else found
        yield map(str.strip, names, repeat('"')) if '"' in block else names


def _plain_row(table: Table, columns: Sequence[int]) -> re.Pattern[str]:
    """Return a pattern for the start of a plain row, with a group for each of the ``columns``."""
    spaced = table.delimiter == SPACE
    stop = "" if spaced else re.escape(table.delimiter.strip(" "))
    word = rf'(?!//)[^\s"#%()\[\]{stop}][^\s"()\[\]{stop}]*+'
    bare = word if spaced else rf"{word}(?: ++{word})*+"
    cell = rf'"[^"\s][^"\n]*+(?<!\s)"|{bare}'
    gap = r"[ \t]++" if spaced else rf" *{re.escape(table.delimiter)} *+"
    cells = (f"({cell})" if i in columns else f"(?:{cell})" for i in range(max(columns) + 1))
    return re.compile(rf"(?m)^ *+{gap.join(cells)}(?={gap}| *+$)")
