"""What the commands share: exit codes, standard output, and the arguments that pose a question."""

import os
import sys
from enum import IntEnum

import click

from upse.cli.reading import Command, graph_options, load_graph, load_points, point_options
from upse.errors import InputError
from upse.formats.options import GraphReading, PointReading
from upse.inputs import NamedGraph, PointsLike
from upse.solve import DEFAULT_TIME_LIMIT
from upse.wording import shown


class Exit(IntEnum):
    YES = 0
    NO = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    FAULT = 4
    INTERRUPTED = 130


def emit(line: str) -> bool:
    """Print a line of results. False if the reader has gone, as ``head`` does."""
    try:
        print(line, flush=True)
    except OSError as error:
        # Nothing more can be written, and Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"cannot write to standard output: {error.strerror}") from None
        return False
    return True


json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")


def time_limit_option(meaning: str = "the exponential methods") -> Command:
    return click.option(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="SECONDS",
        help=f"Time for {meaning}; 'inf' lifts the limit.  [default: {DEFAULT_TIME_LIMIT:g}]",
    )


def question_arguments(command: Command) -> Command:
    """GRAPH, then POINTS or --word, and the flags for reading them."""
    word = click.option("--word", metavar="WORD", help="A convex set such as LRRL, lowest first.")
    points = click.argument("points_file", metavar="[POINTS]", required=False)
    graph = click.argument("graph_file", metavar="GRAPH")
    return graph(points(word(graph_options(point_options(command)))))


def load_question(
    graph_file: str,
    points_file: str | None,
    word: str | None,
    graph_reading: GraphReading,
    point_reading: PointReading,
) -> tuple[NamedGraph, PointsLike | None]:
    if points_file is not None and word is not None:
        raise InputError("give a file of points or --word, not both")
    if graph_file == points_file == "-":
        raise InputError("standard input can hold the graph or the points, not both")
    if points_file is None and point_reading != PointReading():
        raise InputError("the options for reading points need a file of points")
    if points_file and not points_file.strip("LR") and not os.path.exists(points_file):
        raise InputError(f"there is no file {shown(points_file)}; a word goes after --word")
    graph = load_graph(graph_file, graph_reading)
    return graph, word if points_file is None else load_points(points_file, point_reading)
