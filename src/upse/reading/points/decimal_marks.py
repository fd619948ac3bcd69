"""Decimal commas and thousands separators, settled once for a whole table."""

import re
from collections.abc import Iterable

from upse.errors import InputError
from upse.model.geometry.points import Exact
from upse.reading.text.notes import on_line
from upse.reading.text.numbers import parse_number
from upse.reading.text.table import Table, is_numeric
from upse.support.messages import shown

_OTHER = {".": ",", ",": "."}
_SPACERS = " \xa0\u202f'\u2019"
_GROUPED = {
    mark: re.compile(
        rf"[-+\u2212]?[1-9]\d{{0,2}}([{other}{_SPACERS}])\d{{3}}(?:\1\d{{3}})*+(?:[{mark}]\d*+)?"
    )
    for mark, other in _OTHER.items()
}


def decimal_mark(cells: Iterable[tuple[int, str]], table: Table) -> str:
    """The mark that the first telling cell shows: 1,5 and 1.234,5 tell, but 1,234 does not."""
    doubtful: tuple[int, str] | None = None
    points = False
    for line, cell in cells:
        marks = [mark for mark in _OTHER if mark in cell]
        if not marks or not is_numeric(cell):
            continue
        if len(marks) == 2:
            return max(marks, key=cell.rindex)
        if not _GROUPED[_OTHER[marks[0]]].fullmatch(cell):
            return marks[0]
        if cell.count(marks[0]) > 1:
            return _OTHER[marks[0]]
        points |= marks == ["."]
        if marks == [","]:
            doubtful = doubtful or (line, cell)
    if doubtful is None:
        return "."
    if table.delimiter == ";" and not points:
        return ","  # Spreadsheets use semicolons just where the comma is the decimal mark.
    problem = "has a decimal comma or a thousands separator; give the mark with --decimal"
    raise on_line(doubtful[0], f"{shown(doubtful[1])} {problem}")


class NumberStyle:
    """Reads numbers with one decimal mark. ``grouped`` is the first that could mean another."""

    def __init__(self, mark: str) -> None:
        if mark not in _OTHER:
            raise InputError(f"the decimal mark must be . or , and not {shown(mark)}")
        self.mark = mark
        self.grouped: str | None = None

    def parse(self, cell: str) -> Exact:
        other = _OTHER[self.mark]
        if match := _GROUPED[self.mark].fullmatch(cell):
            if match[1] == other and self.mark not in cell:
                self.grouped = self.grouped or shown(cell)
            cell = cell.replace(match[1], "")
        elif other in cell and is_numeric(cell):
            raise InputError(f"{shown(cell)} does not use the table's decimal mark ({self.mark})")
        if self.mark == "," and is_numeric(cell):
            cell = cell.replace(",", ".")
        return parse_number(cell)
