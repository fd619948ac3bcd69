"""The flags that say how files are read, and loading with the notes on standard error."""

import functools
from collections.abc import Callable
from typing import Any

import click

from upse.model.geometry.points import Point
from upse.model.named_graph import NamedGraph
from upse.reading.options import GRAPH_FORMATS, POINT_FORMATS, GraphReading, PointReading, Reading

Command = Callable[..., Any]


def _pair(_context: click.Context, _option: click.Parameter, text: str | None) -> list[str] | None:
    if text is not None and text.count(",") != 1:
        raise click.BadParameter("give two names or numbers, as in 2,3")
    return None if text is None else text.split(",")


_GRAPH_FLAGS: dict[str, tuple[str, dict[str, Any]]] = {
    "format": (
        "--graph-format",
        {"type": click.Choice(GRAPH_FORMATS), "help": "Force the format of the graph file."},
    ),
    "encoding": ("--encoding", {"metavar": "NAME", "help": "Its encoding, such as cp1251."}),
    "header": (
        "--header/--no-header",
        {"default": None, "help": "Whether an edge list begins with a header."},
    ),
    "delimiter": ("--delimiter", {"metavar": "CHAR", "help": "A character, 'tab' or 'space'."}),
    "columns": (
        "--columns",
        {"metavar": "TAIL,HEAD", "callback": _pair, "help": "By name, or by number from 1."},
    ),
    "edges_as_written": (
        "--edges-as-written",
        {"is_flag": True, "help": "Direct undirected edges from first vertex to second."},
    ),
    "reverse": ("--reverse", {"is_flag": True, "help": "Turn every arc."}),
}
_POINT_FLAGS: dict[str, tuple[str, dict[str, Any]]] = {
    "format": (
        "--points-format",
        {"type": click.Choice(POINT_FORMATS), "help": "Force the format of the points file."},
    ),
    "encoding": ("--points-encoding", {"metavar": "NAME", "help": "Its encoding."}),
    "header": (
        "--points-header/--no-points-header",
        {"default": None, "help": "Whether a table of points begins with a header."},
    ),
    "delimiter": ("--points-delimiter", {"metavar": "CHAR", "help": "As for --delimiter."}),
    "columns": (
        "--points-columns",
        {"metavar": "X,Y", "callback": _pair, "help": "By name, or by number from 1."},
    ),
    "decimal": ("--decimal", {"type": click.Choice([".", ","]), "help": "The decimal mark."}),
    "merge_duplicates": (
        "--merge-duplicates",
        {"is_flag": True, "help": "Keep the first of equal points."},
    ),
    "flip_y": ("--flip-y", {"is_flag": True, "help": "Negate y, for screen coordinates."}),
}


def graph_options(command: Command) -> Command:
    """Add the flags for reading a graph, and pass them on as ``graph_reading``."""
    return _gathered(command, "graph_reading", GraphReading, _GRAPH_FLAGS)


def point_options(command: Command) -> Command:
    """Add the flags for reading points, and pass them on as ``point_reading``."""
    return _gathered(command, "point_reading", PointReading, _POINT_FLAGS)


def _gathered(
    command: Command,
    keyword: str,
    options: type[Reading],
    flags: dict[str, tuple[str, dict[str, Any]]],
) -> Command:
    @functools.wraps(command)
    def gathering(*args: Any, **kwargs: Any) -> Any:
        kwargs[keyword] = options(**{field: kwargs.pop(f"{keyword}_{field}") for field in flags})
        return command(*args, **kwargs)

    for field, (flag, settings) in reversed(flags.items()):
        click.option(flag, f"{keyword}_{field}", **settings)(gathering)
    return gathering


def load_graph(source: str, graph_reading: GraphReading) -> NamedGraph:
    from upse.reading.load import graph_from

    graph, notes = graph_from(source, graph_reading)
    _show(notes)
    return graph


def load_points(source: str, point_reading: PointReading) -> list[Point]:
    from upse.reading.load import points_from

    points, notes = points_from(source, point_reading)
    _show(notes)
    return list(points)


def _show(notes: list[str]) -> None:
    for note in notes:
        click.echo(f"note: {note}", err=True)
