"""The options and arguments that several commands share."""

import os

import click

from upse.cli.help_page import Callback, Decorator, Heading, option
from upse.cli.input_files import graph_options, load_graph, load_points, point_options
from upse.errors import InputError
from upse.inputs import PointsLike
from upse.model.deadline import DEFAULT_TIME_LIMIT
from upse.model.named_graph import NamedGraph
from upse.reading.options import GraphReading, PointReading
from upse.support.messages import shown

json_option = option(
    Heading.OUTPUT, "--json", "as_json", is_flag=True, help="Print the answer as one JSON object."
)


def time_limit_option(meaning: str = "the exponential methods") -> Decorator:
    return option(
        Heading.SOLVING,
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="SECONDS",
        help=f"The time allowed for {meaning}. After it, the answer is undecided. "
        f"'inf' lifts the limit.  [default: {DEFAULT_TIME_LIMIT:g}]",
    )


def question_arguments(command: Callback) -> Callback:
    """Add GRAPH, POINTS, --word and the flags for reading. Pass them on to ``load_question``."""
    word = option(
        Heading.QUESTION,
        "--word",
        metavar="WORD",
        help="In place of POINTS, a convex set written in the letters L and R (see below).",
    )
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
