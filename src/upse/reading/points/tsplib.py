"""Read points from TSPLIB, the format of travelling salesman instances.

Points keep the order of the file, and geographic coordinates are not projected.
"""

import re

from upse.errors import InputError
from upse.reading.points.builder import PointBuilder
from upse.reading.text import limits
from upse.reading.text.notes import line_of, on_line
from upse.reading.text.numbers import parse_number
from upse.reading.text.table import NUMERIC_ROW, SPACE, Table, quoted

_FLAGS = re.IGNORECASE | re.MULTILINE
_DIMENSION = re.compile(r"^[ \t]*+DIMENSION[ \t:]++(\d{1,12})\b", _FLAGS)
# A section ends at EOF, at another section or at a "KEYWORD:" line.
_NEXT_PART = re.compile(r"^[ \t]*+(?:EOF\b|\w+_SECTION\b|[A-Z_]++[ \t]*+:)", _FLAGS)


def read(text: str, builder: PointBuilder) -> None:
    section = _section(text, "NODE_COORD") or _section(text, "DISPLAY_DATA")
    if section is None:
        held = (
            "only a distance matrix" if _section(text, "EDGE_WEIGHT") else "no NODE_COORD_SECTION"
        )
        raise InputError(f"no coordinates: this TSPLIB file has {held}")
    following = _NEXT_PART.search(text, section.end())
    body = text[section.end() : following.start() if following else None]
    limits.check_count(body, NUMERIC_ROW, limits.POINTS, "points")
    lines_above = line_of(text, section.end()) - 1
    # The blank lines keep the line numbers equal to those of the file.
    for row in Table("\n" * lines_above + body, SPACE):
        try:
            if len(row.cells) != 3:
                raise InputError(f"expected a node's number, x and y, but found {quoted(row)}")
            builder.point(parse_number(row.cells[1]), parse_number(row.cells[2]), row.line)
        except InputError as error:
            raise on_line(row.line, error) from None
    if (dimension := _DIMENSION.search(text)) and int(dimension[1]) != len(builder):
        problem = f"DIMENSION is {int(dimension[1]):,}, but {len(builder):,} points follow"
        raise on_line(line_of(text, dimension.start()), problem)
    if not len(builder):
        raise on_line(lines_above + 1, "no coordinates in this section")


def _section(text: str, name: str) -> re.Match[str] | None:
    return re.search(rf"^[ \t]*+{name}_SECTION[ \t:]*+", text, _FLAGS)
