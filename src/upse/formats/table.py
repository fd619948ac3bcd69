"""Rows of cells in text, CSV or TSV: what edge lists and tables of points have in common."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from upse.errors import InputError
from upse.formats import limits
from upse.formats.notes import on_line
from upse.wording import listed, shown

SPACE = " "
SAMPLE_ROWS = 200

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACE}
_EXCEL_DELIMITER = re.compile(r'\s*"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_COMMENT_MARKS = ("#", "%", "//")
_TRAILING_COMMENT = re.compile(r"\s(?:#|//)(?:\s|$)")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]],?")
_NUMBER = re.compile(
    r"[-+\u2212]?[.,]?\d++(?:[.,'\u2019/]\d++|[ \xa0\u202f]\d{3})*+\.?(?:[eE][-+\u2212]?\d++)?"
)


class Row(NamedTuple):
    line: int
    cells: list[str]


def is_numeric(cell: str) -> bool:
    """Whether a cell looks like a number in some country."""
    return _NUMBER.fullmatch(cell) is not None


class Table:
    """Rows are made afresh by each iteration, so that a large file is never held as cells.

    Cells are trimmed and unquoted. Blank rows, comments and empty cells at the end are left out.
    """

    def __init__(self, text: str, delimiter: str, *, bracketed: bool = False) -> None:
        self.text = text
        self.delimiter = delimiter
        self.bracketed = bracketed
        quoted = r'"((?:[^"]++|"")*+)"'
        if delimiter == SPACE:
            cell = rf'[^\S\n]*+(?:{quoted}|([^\s"]\S*+|))(?:[^\S\n]++|(?=\n|\Z))'
        else:
            stop = re.escape(delimiter)
            pad = rf"(?:(?!{stop})[^\S\n])*+"
            cell = rf'{pad}(?:{quoted}{pad}|(?!")((?:(?!{stop}).)*+))(?:{stop}|(?=\n|\Z))'
        self._cell = re.compile(cell)
        self.comments: list[Row] = []

    def __iter__(self) -> Iterator[Row]:
        text, size, start, number = self.text, len(self.text), 0, 0
        self.comments = []
        cells: list[str]
        while start < size:
            end = text.find("\n", start)
            end = size if end < 0 else end
            number += 1
            if end - start > limits.LINE_LENGTH:
                raise on_line(number, limits.exceeded(limits.LINE_LENGTH, "characters in a line"))
            line, first = text[start:end], number
            if (bare := line.strip()).startswith(_COMMENT_MARKS):
                if len(self.comments) < SAMPLE_ROWS:
                    self.comments.append(Row(number, self._split(bare)))
                cells = []
            elif '"' in line:
                cells, end = self._split_quoted(start, number)
                number += text.count("\n", start, end)
            else:
                cells = self._split(line)
            if cells:
                yield Row(first, cells)
            start = end + 1

    def _split(self, line: str) -> list[str]:
        if ("#" in line or "//" in line) and (comment := self._comment_in(line)):
            line = line[: comment.start()]
        if self.bracketed and (inner := _BRACKETED.fullmatch(line.strip())):
            line = inner[1]
        if self.delimiter == SPACE:
            return line.split()
        return _trimmed([cell.strip() for cell in line.split(self.delimiter)])

    def _comment_in(self, line: str) -> re.Match[str] | None:
        """A comment after the last delimiter. Elsewhere, as in ``Room # 4,Hall``, it is a name."""
        if comment := _TRAILING_COMMENT.search(line):
            before, after = line[: comment.start()], line[comment.end() :]
            if self.delimiter == SPACE or self.delimiter in before or self.delimiter not in after:
                return comment
        return None

    def _split_quoted(self, position: int, number: int) -> tuple[list[str], int]:
        """The cells of a row whose quoted cells may span lines, and the offset of its end."""
        text = self.text
        cells: list[str] = []
        while position < len(text) and text[position] != "\n":
            if cells and _TRAILING_COMMENT.match(text, position - 1):
                position = (text.find("\n", position) + 1 or len(text) + 1) - 1
                break
            if not (cell := self._cell.match(text, position)):
                raise on_line(number, 'a quote is not closed at the end of its cell; write " as ""')
            cells.append(cell[2].strip() if cell[1] is None else cell[1].replace('""', '"').strip())
            position = cell.end()
        return _trimmed(cells), position

    def sample(self) -> list[Row]:
        return list(islice(self, SAMPLE_ROWS))

    def commented_header(self, first: Row) -> list[str]:
        """The cells of a comment just above the first row, where numpy.savetxt puts a header."""
        above = next((row.cells for row in self.comments if row.line == first.line - 1), [""])
        cells = [above[0].lstrip("#%/ "), *above[1:]]
        cells = cells if cells[0] else cells[1:]
        return cells if len(cells) == len(first.cells) else []


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def find_table(
    text: str, given: str | None, candidates: Sequence[str], fits: Callable[[list[str]], bool]
) -> Table:
    """Split by the given delimiter, or by the first candidate under which most rows fit."""
    if declared := _EXCEL_DELIMITER.match(text):
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    if given is not None:
        given = _DELIMITER_NAMES.get(given, given)
        if not isinstance(given, str) or not given or "\n" in given or '"' in given:
            raise InputError(f"{shown(given)} cannot be a delimiter")
    if chosen := given or (declared and declared[1]):
        candidates = [chosen]
    last = text[-1000:].rstrip().rpartition("\n")[2].strip()
    bracketed = _BRACKETED.fullmatch(last) is not None
    tables = [Table(text, delimiter, bracketed=bracketed) for delimiter in candidates]
    return max(tables, key=lambda table: _fitting_rows(table, fits))


def _fitting_rows(table: Table, fits: Callable[[list[str]], bool]) -> int:
    count = 0
    try:
        for row in islice(table, SAMPLE_ROWS):
            count += fits(row.cells)
    except InputError:
        pass  # Quotes end badly under a wrong delimiter. Under the right one, reading reports it.
    return count


def column_key(cell: str) -> str:
    """A column's name without case, punctuation or a unit: ``X [mm]`` is ``x``."""
    return re.sub(r"[(\[].*|[\W_]", "", cell.casefold())


def chosen_columns(wanted: Sequence[str | int], header: Sequence[str]) -> tuple[int, int] | None:
    """The positions of the columns that the user named or numbered; None if a name is absent."""
    if isinstance(wanted, str) or not isinstance(wanted, Sequence) or len(wanted) != 2:
        raise InputError(f"columns must be two names or numbers, not {shown(repr(wanted))}")
    names = [cell.casefold() for cell in header]
    positions = []
    for column in (str(column).strip().casefold() for column in wanted):
        if column.isdecimal() and len(column) < 7 and int(column) > 0:
            positions.append(int(column) - 1)
        elif column in names:
            positions.append(names.index(column))
        else:
            return None
    if positions[0] == positions[1]:
        raise InputError(f"the two columns must differ: {listed(wanted)}")
    return positions[0], positions[1]


def named_header(rows: Sequence[Row], wanted: Sequence[str | int] | None) -> Row | None:
    """The row that holds the user's column names, if columns were given by name."""
    if wanted is None or chosen_columns(wanted, []):
        return None
    for row in rows:
        if chosen_columns(wanted, row.cells):
            return row
    raise InputError(f"no header has the columns {listed(wanted)}; numbers count from 1")


def quoted(row: Row) -> str:
    return f'"{shown(" ".join(filter(None, row.cells)))}"'
