"""Read an edge list from plain text, CSV or TSV.

Each row is one arc, tail first unless a header or the user says otherwise. A row with one name is a
vertex, and a row with arrows may be a chain such as ``a -> b -> c``. The format has no standard, so
this module infers the delimiter and the columns, and ``edge_list_header`` finds the header.
"""

import re
from dataclasses import dataclass
from itertools import pairwise

from upse.errors import InputError
from upse.reading.graphs.builder import GraphBuilder
from upse.reading.graphs.edge_list_header import arc_columns, find_header
from upse.reading.graphs.suspect_names import doubts
from upse.reading.text import limits
from upse.reading.text.notes import on_line
from upse.reading.text.table import (
    SPACE,
    Row,
    Table,
    chosen_columns,
    column_key,
    find_table,
    is_numeric,
    named_header,
    quoted,
)
from upse.support.messages import counted, shown

_ARROWS = ("-->", "->", "\N{RIGHTWARDS ARROW}")
_UNDIRECTED = " -- "
_DELIMITERS = ("\t", ";", ",", *_ARROWS, _UNDIRECTED, "|", SPACE)
# Under one of these names, the first of three columns only numbers the rows.
_INDEX_NAMES = ("", "id", "index", "no", "edge", "edgeid", "unnamed0")
_WHICH_COLUMNS = "quote names that hold spaces or commas, or use --delimiter or --columns"


@dataclass(frozen=True)
class _Layout:
    """What the columns of an edge list mean. Columns are numbered from 0."""

    tail: int = 0
    head: int = 1
    # True if the user or a header chose the tail and head, so that other columns need no check.
    certain: bool = False
    # The most cells that a row may have, if a header sets a limit.
    width: int | None = None
    # The column that says whether each edge is directed, such as Gephi's Type.
    direction: int | None = None


def read(text: str, builder: GraphBuilder) -> None:
    limits.check_count(text, r"\n[^\n#%]", limits.ARCS + limits.VERTICES, "rows")
    options = builder.options
    table = _table(text, options.delimiter)
    if not (rows := table.sample()):
        raise InputError("the file holds only comments and empty rows")
    header = named_header(rows, options.columns) or find_header(
        table, rows, options.header, builder.notes
    )
    if header and header is not rows[0]:
        builder.notes.append(
            f"skipped the title and header, down to line {header.line}: {quoted(header)}"
        )
    if table.delimiter == _UNDIRECTED:
        builder.undirected("its edges are written with --")
    layout = _layout(table, header, rows, builder)
    _read_rows(table, header.line if header else 0, layout, builder)
    _check_comments(table, builder)
    builder.notes.extend(doubts(builder.index))


def _table(text: str, delimiter: str | None) -> Table:
    """Choose the delimiter, falling back on spaces where they explain the rows better."""
    # Titles and names hold spaces too, so another delimiter wins if it splits half as many rows.
    table = find_table(text, delimiter, _DELIMITERS, lambda cells: len(cells) > 1, share=0.5)
    if delimiter is not None or table.delimiter == SPACE:
        return table
    spaced = Table(table.text, SPACE)
    try:
        rows = [row.cells for row in spaced.sample()]
    except InputError:
        return table  # Its quotes do not end at spaces.
    if any(len(row.cells) == 1 for row in table.sample()):
        # Some rows lack the delimiter. Spaces replace tabs if they give rows of equal length, and
        # replace another delimiter if no cell then contains it.
        if table.delimiter == "\t":
            return spaced if len(set(map(len, rows))) == 1 else table
        if not any(table.delimiter.strip() in cell for cells in rows for cell in cells):
            return spaced
    if table.delimiter != "\t" and all(map(_has_attributes, rows)):
        return spaced
    if table.delimiter == "," and '"' not in text and all(map(_joins_tuples, rows)):
        return spaced
    return table


def _has_attributes(cells: list[str]) -> bool:
    """Whether the row ends in the dictionary that networkx.write_edgelist adds."""
    return len(cells) > 2 and cells[2].startswith("{") and cells[-1].endswith("}")


def _joins_tuples(cells: list[str]) -> bool:
    """Whether the commas are inside names, as in the grid arc ``(0,0) (0,1)``."""
    return len(cells) == 2 and all("," in cell and cell == cell.strip(",") for cell in cells)


def _layout(table: Table, header: Row | None, rows: list[Row], builder: GraphBuilder) -> _Layout:
    names = header.cells if header else table.commented_header(rows[0])
    keys = [column_key(name) for name in names]
    direction = next((keys.index(key) for key in ("type", "directed") if key in keys), None)
    if builder.options.columns and (chosen := chosen_columns(builder.options.columns, names)):
        if max(chosen) >= max(len(row.cells) for row in rows):
            raise InputError(f"--columns: the rows have no column {max(chosen) + 1}")
        return _Layout(*chosen, certain=True, direction=direction)
    if usual := arc_columns(names):
        return _Layout(*usual, certain=True, width=len(names), direction=direction)
    if header and len(keys) == 3 and keys[0] in _INDEX_NAMES:
        builder.notes.append(f"arcs run from column {shown(names[1])} to column {shown(names[2])}")
        return _Layout(1, 2, certain=True, width=3)
    body = [row for row in rows if row is not header]
    if len(body) > 2 and all(
        len(cells) - len(body) in (0, 1) and set(cells[1:]) <= {"0", "1"} for _, cells in body
    ):
        raise InputError("this looks like an adjacency matrix; if it lists arcs, use --columns 1,2")
    return _Layout(direction=direction)


def _read_rows(table: Table, after: int, layout: _Layout, builder: GraphBuilder) -> None:
    """Add the arcs and vertices in the rows below line number ``after``."""
    chains = table.delimiter in (*_ARROWS, _UNDIRECTED)
    simple = layout == _Layout(certain=layout.certain, width=layout.width)
    # Count the rows with one name. Also keep one row of just two names (plain) and one with numbers
    # after the names (weighted): a file with both kinds may be a list of neighbours.
    lone = first_lone = 0
    plain: Row | None = None
    weighted: Row | None = None
    for row in table:
        line, cells = row
        if line <= after:
            continue
        try:
            if simple and len(cells) == 2 and cells[0]:
                plain = row
                builder.arc(*cells)
                continue
            ends = cells if chains else _ends(row, layout, builder)
            if not layout.certain and not chains and len(cells) > 2:
                weighted = _checked_weights(row, weighted)
            ends = [end for end in ends if end]
            if len(ends) == 1:
                if len(cells) == 1 and table.delimiter != SPACE:
                    _check_one_name(row, builder)
                builder.vertex(ends[0])
                lone, first_lone = lone + 1, first_lone or line
            for tail, head in pairwise(ends):
                builder.arc(tail, head)
        except InputError as error:
            raise on_line(line, error) from None
    if weighted and plain:
        raise on_line(weighted.line, _uneven(weighted, plain))
    if weighted:
        builder.notes.append("read the first two columns as arcs; --columns chooses others")
    if lone:
        builder.notes.append(
            f"read {counted(lone, 'row')} with one name as a vertex, the first on line {first_lone}"
        )


def _ends(row: Row, layout: _Layout, builder: GraphBuilder) -> list[str]:
    """Return the cells of the tail and the head, or just one of them if the row is short."""
    cells = row.cells
    if layout.width and len(cells) > layout.width:
        raise InputError(f"{len(cells)} cells under a header of {layout.width}; {_WHICH_COLUMNS}")
    if layout.direction is not None and layout.direction < len(cells):
        stated = cells[layout.direction]
        if stated.casefold() in ("undirected", "mutual", "false"):
            builder.undirected(f"this row says {stated}")
    ends = [cells[column] for column in (layout.tail, layout.head) if column < len(cells)]
    if not any(ends):
        raise InputError(f"{quoted(row)} has neither a tail nor a head")
    return ends


def _checked_weights(row: Row, earlier: Row | None) -> Row | None:
    """Check that the cells after the two names are data about the arc, and not further names.

    ``earlier`` is the first row so far that has numbers after its names, and all such rows must be
    equally long. Return the value of ``earlier`` for the next call.
    """
    extra = row.cells[2:]
    if extra[0].startswith("#") or _has_attributes(row.cells):
        return earlier
    # In a row such as "1 <- 2", the middle cell is an operator and the last is no weight.
    infix = row.cells[0].isdecimal() and extra[0].isdecimal() and not is_numeric(row.cells[1])
    if infix or not all(map(is_numeric, extra)):
        raise InputError(f"{quoted(row)} has more than two names; {_WHICH_COLUMNS}")
    if earlier and len(earlier.cells) != len(row.cells):
        raise _uneven(row, earlier)
    return earlier or row


def _check_one_name(row: Row, builder: GraphBuilder) -> None:
    """Refuse a single cell that looks like an arc written with a different delimiter."""
    parts = re.split(r"[\s,;|]+", row.cells[0], maxsplit=2)
    if (
        len(parts) == 2
        and row.cells[0] not in builder.index
        and any(p in builder.index for p in parts)
    ):
        raise InputError(f"{quoted(row)} lacks the delimiter of the other rows")


def _uneven(row: Row, other: Row) -> InputError:
    return InputError(
        f"{len(row.cells)} cells, but line {other.line} has {len(other.cells)}; "
        "write one arc a row, or ignore the extra cells with --columns 1,2"
    )


def _check_comments(table: Table, builder: GraphBuilder) -> None:
    """Report comments that may have been data, with an error or a note.

    A row that begins with a name such as ``#python`` is read as a comment, and its arc must not be
    lost silently.
    """
    if (line := table.first_trailing_comment) and table.delimiter != SPACE:
        builder.notes.append(f"line {line}: cut off a comment; if it is part of a name, quote that")
    suspects = table.tight_comments.values()
    for row in suspects:
        if row.cells[0] in builder.index:
            problem = f"{shown(row.cells[0])} is a vertex, but begins a comment here; quote it"
            raise on_line(row.line, problem)
    for row in suspects:
        if row.cells[1] in builder.index or (len(row.cells) == 2 and not arc_columns(row.cells)):
            builder.notes.append(
                f"line {row.line}: {quoted(row)} was skipped as a comment; "
                "if it is an arc, quote its first name"
            )
            return
