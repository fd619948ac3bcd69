"""Rows of cells in text, CSV or TSV: what edge lists and tables of points have in common."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from upse.errors import InputError
from upse.reading.text import limits
from upse.reading.text.notes import on_line
from upse.support.messages import listed, shown

SPACE = " "
SAMPLE_ROWS = 200
NUMERIC_ROW = r"(?m)^[^\n\d#%]*+\d"

_MOST_COMMENTS_KEPT = 10_000
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACE}
_EXCEL_DELIMITER = re.compile(r'\s*"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_COMMENT_MARKS = ("#", "%", "//", "```")
_SPREADSHEET_ERRORS = ("#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!")
_TIGHT_COMMENT = re.compile(r"(?:#|%|//)\w")
_TRAILING_COMMENT = re.compile(r"\s(?:#|//)(?:\s|$)")
_FINAL_SEMICOLONS = re.compile(r"(?<!;);++[ \t]*+$", re.MULTILINE)
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]],?")
_NUMBER = re.compile(
    r"[-+\u2212]?\.?\d++(?:[.,'\u2019/]\d++|[ \xa0\u202f]\d{3})*+\.?(?:[eE][-+\u2212]?\d++)?"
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
        # Filled in while reading, for callers that must make sure that no comment was data.
        self.tight_comments: dict[int, Row] = {}
        self.first_trailing_comment: int | None = None
        self._preface = Row(0, [])

    def __iter__(self) -> Iterator[Row]:
        text, size, start, number = self.text, len(self.text), 0, 0
        in_preface = True
        cells: list[str]
        while start < size:
            end = text.find("\n", start)
            end = size if end < 0 else end
            number += 1
            if end - start > limits.LINE_LENGTH:
                raise on_line(number, limits.exceeded(limits.LINE_LENGTH, "characters in a line"))
            line, first = text[start:end], number
            bare = line.strip()
            if bare.startswith(_COMMENT_MARKS) and not bare.startswith(_SPREADSHEET_ERRORS):
                self._remember_comment(Row(number, self._split(bare)), in_preface=in_preface)
                cells = []
            elif '"' in line:
                cells, end = self._split_quoted(start, number)
                number += text.count("\n", start, end)
            else:
                if ("#" in line or "//" in line) and (comment := self._comment_in(line)):
                    self.first_trailing_comment = self.first_trailing_comment or number
                    line = line[: comment.start()]
                cells = self._split(line)
            if cells:
                in_preface = False
                yield Row(first, cells)
            start = end + 1

    def _remember_comment(self, row: Row, *, in_preface: bool) -> None:
        if in_preface:
            self._preface = row
        tight = len(row.cells) > 1 and _TIGHT_COMMENT.match(row.cells[0])
        if tight and len(self.tight_comments) < _MOST_COMMENTS_KEPT:
            self.tight_comments[row.line] = Row(row.line, row.cells[:3])

    def _split(self, line: str) -> list[str]:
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
        text, start = self.text, position
        cells: list[str] = []
        while position < len(text) and text[position] != "\n":
            if cells and _TRAILING_COMMENT.match(text, position - 1):
                position = (text.find("\n", position) + 1 or len(text) + 1) - 1
                break
            if not (cell := self._cell.match(text, position)):
                raise on_line(number, 'a quote is not closed at the end of its cell; write " as ""')
            cells.append(cell[2].strip() if cell[1] is None else cell[1].replace('""', '"').strip())
            position = cell.end()
            if position - start > limits.LINE_LENGTH:
                raise on_line(number, limits.exceeded(limits.LINE_LENGTH, "characters in a row"))
        return _trimmed(cells), position

    def sample(self) -> list[Row]:
        return list(islice(self, SAMPLE_ROWS))

    def commented_header(self, first: Row) -> list[str]:
        """The cells of the last comment above the first row, where numpy.savetxt puts a header."""
        above = self._preface.cells or [""]
        cells = [above[0].lstrip("#%/ "), *above[1:]]
        cells = cells if cells[0] else cells[1:]
        return cells if len(cells) == len(first.cells) else []


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def find_table(
    text: str,
    given: str | None,
    candidates: Sequence[str],
    fits: Callable[[list[str]], bool],
    *,
    share: float = 1,
) -> Table:
    """Split by the given delimiter, or by the first candidate under which enough rows fit.

    Enough is the given ``share`` of the most that fit under any candidate.
    """
    if declared := _EXCEL_DELIMITER.match(text):
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    if given is not None:
        given = _DELIMITER_NAMES.get(given, given)
        if not isinstance(given, str) or not given or "\n" in given or '"' in given:
            raise InputError(f"{shown(given)} cannot be a delimiter")
    if chosen := given or (declared and declared[1]):
        candidates = [chosen]
    lines = [line.strip() for line in text[:10_000].splitlines()]
    lines = [line for line in lines if line and not line.startswith(_COMMENT_MARKS)]
    if 2 * sum(line.endswith(";") for line in lines) > len(lines):
        text = _FINAL_SEMICOLONS.sub("", text)
    bracketed = 2 * sum(bool(_BRACKETED.fullmatch(line)) for line in lines) > len(lines)
    tables = [Table(text, delimiter, bracketed=bracketed) for delimiter in candidates]
    counts = [_fitting_rows(table, fits) for table in tables]
    if not any(counts) and len(tables) > 1:
        return Table(text, "," if "," in text else SPACE, bracketed=bracketed)
    return next(t for t, count in zip(tables, counts, strict=True) if count >= share * max(counts))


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
