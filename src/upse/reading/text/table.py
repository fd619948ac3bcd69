"""Split plain text, CSV or TSV into rows of cells, for edge lists and for tables of points.

Such files seldom state their delimiter, so ``find_table`` tries several on a sample of the first
rows. The functions at the end of the module find columns by name or by number.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from upse.errors import InputError
from upse.reading.text import limits
from upse.reading.text.notes import on_line
from upse.support.messages import listed, shown

# As a delimiter, SPACE stands for any run of white space.
SPACE = " "
SAMPLE_ROWS = 200
# This matches a line with a digit before any # or %. It counts points without parsing them.
NUMERIC_ROW = r"(?m)^[^\n\d#%]*+\d"

_MOST_COMMENTS_KEPT = 10_000
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACE}
# Excel lets a file declare its delimiter in a first line such as "sep=;".
_EXCEL_DELIMITER = re.compile(r'\s*"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_COMMENT_MARKS = ("#", "%", "//", "```")
# These begin with #, but they are cells and not comments.
_SPREADSHEET_ERRORS = ("#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!")
# A tight comment has no space after its mark, as in "#python,java", so it may really be data.
_TIGHT_COMMENT = re.compile(r"(?:#|%|//)\w")
_TRAILING_COMMENT = re.compile(r"\s(?:#|//)(?:\s|$)")
_FINAL_SEMICOLONS = re.compile(r"(?<!;);++[ \t]*+$", re.MULTILINE)
# This matches a whole row in brackets, such as "(1, 2)" or "[a, b],".
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]],?")
# This matches a number with any usual decimal mark and thousands separators, or a ratio.
_NUMBER = re.compile(
    r"[-+\u2212]?\.?\d++(?:[.,'\u2019/]\d++|[ \xa0\u202f]\d{3})*+\.?(?:[eE][-+\u2212]?\d++)?"
)


class Row(NamedTuple):
    line: int
    cells: list[str]


def is_numeric(cell: str) -> bool:
    """Whether a cell looks like a number in any of the usual national conventions."""
    return _NUMBER.fullmatch(cell) is not None


class Table:
    """The rows of a text, split at one delimiter.

    Each iteration splits the text afresh, so that a large file is never held in memory as cells.
    Cells are trimmed and unquoted. Blank rows, comments and empty cells at the end of a row are
    left out. With ``bracketed``, the brackets around a whole row are removed.
    """

    def __init__(self, text: str, delimiter: str, *, bracketed: bool = False) -> None:
        self.text = text
        self.delimiter = delimiter
        self.bracketed = bracketed
        # The pattern matches a cell and its delimiter. Group 1 is quoted text, group 2 bare text.
        quoted = r'"((?:[^"]++|"")*+)"'
        if delimiter == SPACE:
            cell = rf'[^\S\n]*+(?:{quoted}|([^\s"]\S*+|))(?:[^\S\n]++|(?=\n|\Z))'
        else:
            stop = re.escape(delimiter)
            pad = rf"(?:(?!{stop})[^\S\n])*+"
            cell = rf'{pad}(?:{quoted}{pad}|(?!")((?:(?!{stop}).)*+))(?:{stop}|(?=\n|\Z))'
        self._cell = re.compile(cell)
        # Iteration fills in these two, by line number, so that a reader can check that no data was
        # mistaken for a comment. A trailing comment is one that follows cells on the same line.
        self.tight_comments: dict[int, Row] = {}
        self.first_trailing_comment: int | None = None
        # This is the last comment above the first row.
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
        """Find the start of a trailing comment in the line, if it has one.

        A mark within the first of several cells, as in ``Room # 4,Hall``, is part of a name, unless
        the delimiter is white space.
        """
        if comment := _TRAILING_COMMENT.search(line):
            before, after = line[: comment.start()], line[comment.end() :]
            if self.delimiter == SPACE or self.delimiter in before or self.delimiter not in after:
                return comment
        return None

    def _split_quoted(self, position: int, number: int) -> tuple[list[str], int]:
        """Return the cells of a row with quotes, which may span lines, and its end offset."""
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
        """Return the column names in the last comment above ``first``, the first row.

        numpy.savetxt writes its header as such a comment. The result is empty unless the comment
        has as many cells as the row.
        """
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
    """Return the text as a table, split at the delimiter that suits it.

    The delimiter is the ``given`` one, or else one that the file declares. Failing both, it is the
    first of the ``candidates`` under which enough sample rows satisfy ``fits``. Enough means at
    least ``share`` times the count of the best candidate.
    """
    if declared := _EXCEL_DELIMITER.match(text):
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    if given is not None:
        given = _DELIMITER_NAMES.get(given, given)
        if not isinstance(given, str) or not given or "\n" in given or '"' in given:
            raise InputError(f"{shown(given)} cannot be a delimiter")
    if chosen := given or (declared and declared[1]):
        candidates = [chosen]
    # If most lines end in a semicolon or stand in brackets, that punctuation is not data.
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
        # A wrong delimiter can make quotes look malformed. If this delimiter is chosen all the
        # same, the error is raised again when the rows are read.
        pass
    return count


def column_key(cell: str) -> str:
    """Reduce a column's name by dropping case, punctuation and units: ``X [mm]`` becomes ``x``."""
    return re.sub(r"[(\[].*|[\W_]", "", cell.casefold())


def chosen_columns(wanted: Sequence[str | int], header: Sequence[str]) -> tuple[int, int] | None:
    """Return the positions, from 0, of the two columns that the user named or numbered from 1.

    The result is None if a name is not in the header.
    """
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
    """Return the row that holds the user's column names, or None if no column was named."""
    if wanted is None or chosen_columns(wanted, []):
        return None
    for row in rows:
        if chosen_columns(wanted, row.cells):
            return row
    raise InputError(f"no header has the columns {listed(wanted)}; numbers count from 1")


def quoted(row: Row) -> str:
    """Return a row as it appears in a message."""
    return f'"{shown(" ".join(filter(None, row.cells)))}"'
