"""Reading GRAPH and POINTS: the flags for it, and the readers' notes on what they assumed."""

import functools
from collections.abc import Sequence
from typing import Any

import click

from upse.cli.help_page import Callback, Heading, option
from upse.model.geometry.points import Point
from upse.model.named_graph import NamedGraph
from upse.reading.options import GRAPH_FORMATS, POINT_FORMATS, GraphReading, PointReading, Reading


def _pair(_context: click.Context, _option: click.Parameter, text: str | None) -> list[str] | None:
    if text is not None and text.count(",") != 1:
        raise click.BadParameter("give two names or numbers, as in 2,3")
    return None if text is None else text.split(",")


_DELIMITER_HELP = "What separates the columns: a character, 'tab' or 'space'."
_COMMENTS_HELP = "Whether #, % and // begin comments in a table, and not names."

# For each field of GraphReading or PointReading: its flag, and the settings for click.
_GRAPH_FLAGS: dict[str, tuple[str, dict[str, Any]]] = {
    "format": (
        "--graph-format",
        {"type": click.Choice(GRAPH_FORMATS), "help": "Read the file in this format."},
    ),
    "encoding": ("--encoding", {"metavar": "NAME", "help": "The file's encoding, such as cp1251."}),
    "header": (
        "--header/--no-header",
        {"default": None, "help": "Whether the first row of a table is a header."},
    ),
    "delimiter": ("--delimiter", {"metavar": "CHAR", "help": _DELIMITER_HELP}),
    "columns": (
        "--columns",
        {
            "metavar": "TAIL,HEAD",
            "callback": _pair,
            "help": "The columns that hold the arcs, by name or by number from 1.",
        },
    ),
    "comments": ("--comments/--no-comments", {"default": None, "help": _COMMENTS_HELP}),
    "edges_as_written": (
        "--edges-as-written",
        {
            "is_flag": True,
            "help": "Accept undirected edges, and direct each from its first vertex to its second.",
        },
    ),
    "reverse": ("--reverse", {"is_flag": True, "help": "Reverse every arc."}),
}
_POINT_FLAGS: dict[str, tuple[str, dict[str, Any]]] = {
    "format": (
        "--points-format",
        {"type": click.Choice(POINT_FORMATS), "help": "Read the file in this format."},
    ),
    "encoding": ("--points-encoding", {"metavar": "NAME", "help": "The file's encoding."}),
    "header": (
        "--points-header/--no-points-header",
        {"default": None, "help": "Whether the first row of a table is a header."},
    ),
    "delimiter": ("--points-delimiter", {"metavar": "CHAR", "help": _DELIMITER_HELP}),
    "columns": (
        "--points-columns",
        {
            "metavar": "X,Y",
            "callback": _pair,
            "help": "The columns that hold the coordinates, by name or by number from 1.",
        },
    ),
    "comments": (
        "--points-comments/--no-points-comments",
        {"default": None, "help": _COMMENTS_HELP},
    ),
    "decimal": ("--decimal", {"type": click.Choice([".", ","]), "help": "The decimal mark."}),
    "merge_duplicates": (
        "--merge-duplicates",
        {"is_flag": True, "help": "Accept equal POINTS, and keep the first of them."},
    ),
    "flip_y": (
        "--flip-y",
        {"is_flag": True, "help": "Negate y in POINTS, for screen coordinates."},
    ),
}
# These two change the set of points, and not how its file is laid out.
_HEADINGS = {"merge_duplicates": Heading.QUESTION, "flip_y": Heading.QUESTION}


def graph_options(command: Callback) -> Callback:
    """Add the flags for reading a graph, and pass them on as ``graph_reading``."""
    return _gathered(command, "graph_reading", GraphReading, _GRAPH_FLAGS, Heading.GRAPH_FILE)


def point_options(command: Callback) -> Callback:
    """Add the flags for reading points, and pass them on as ``point_reading``."""
    return _gathered(command, "point_reading", PointReading, _POINT_FLAGS, Heading.POINTS_FILE)


def _gathered(
    command: Callback,
    keyword: str,
    options: type[Reading],
    flags: dict[str, tuple[str, dict[str, Any]]],
    heading: Heading,
) -> Callback:
    """Add flags to a command, which gets them as one ``options`` object named ``keyword``."""

    @functools.wraps(command)
    def gathering(*args: Any, **kwargs: Any) -> Any:
        kwargs[keyword] = options(**{field: kwargs.pop(f"{keyword}_{field}") for field in flags})
        return command(*args, **kwargs)

    for field, (flag, settings) in reversed(flags.items()):
        option(_HEADINGS.get(field, heading), flag, f"{keyword}_{field}", **settings)(gathering)
    return gathering


def load_graph(source: str, graph_reading: GraphReading) -> NamedGraph:
    from upse.reading.load import graph_from

    graph, notes = graph_from(source, graph_reading)
    _show(notes)
    return graph


def load_points(source: str, point_reading: PointReading) -> Sequence[Point]:
    from upse.reading.load import points_from

    points, notes = points_from(source, point_reading)
    _show(notes)
    return points


def _show(notes: list[str]) -> None:
    for note in notes:
        click.echo(f"note: {note}", err=True)
