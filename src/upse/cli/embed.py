"""``upse embed``."""

import codecs
import os
from collections.abc import Sequence
from typing import Any, TextIO, cast

import click

from upse.cli.constraints import constraint_options, constraints
from upse.cli.delivery import Delivery, delivery_options, described
from upse.cli.help_page import ABOUT_WORDS, Heading, Subcommand, option
from upse.cli.output import Exit
from upse.cli.output_files import refuse_clashes
from upse.cli.progress_bar import showing_progress
from upse.cli.shared_options import (
    load_question,
    question_arguments,
    time_limit_option,
)
from upse.errors import InputError
from upse.inputs import posed
from upse.model.answer import Status
from upse.model.deadline import Deadline
from upse.model.problem import Problem
from upse.questions.embed import embed
from upse.questions.methods.table import METHODS
from upse.questions.result import Result
from upse.support.file_errors import cannot, writing
from upse.writing import saving
from upse.writing.whole_files import is_stream, opened_whole

_EXITS = {Status.EMBEDDED: Exit.YES, Status.IMPOSSIBLE: Exit.NO, Status.UNDECIDED: Exit.UNDECIDED}


@click.command(
    "embed",
    cls=Subcommand,
    short_help="Draw a graph on points, or say why it cannot be done.",
    epilog=ABOUT_WORDS,
    examples=[
        "upse embed graph.txt -o drawing.svg",
        "upse embed graph.txt --word LLRL --bottom a -o result.json",
        "upse embed graph.txt points.csv -o drawing.svg",
    ],
)
@question_arguments
@constraint_options
@option(
    Heading.SOLVING,
    "--method",
    type=click.Choice(list(METHODS)),
    default="auto",
    show_default=True,
    help="auto picks a method to suit the input. sweep takes a connected graph on a convex set, "
    "and paper (the 2011 algorithm) on one of its size. sat takes any small input.",
)
@time_limit_option()
@delivery_options
@option(
    Heading.OUTPUT, "--dimacs", metavar="FILE", help="Also write the question as a SAT formula."
)
def embed_command(
    delivery: Delivery,
    bottom: str | None,
    top: str | None,
    pin_texts: Sequence[str],
    method: str,
    time_limit: float,
    dimacs: str | None,
    **question: Any,
) -> Exit:
    """Draw a graph with straight arcs that rise and do not cross, or say why it cannot be done.

    GRAPH is a file: an edge list (one "tail head" pair a line), an adjacency list or matrix, DOT,
    GraphML, GML, Newick, digraph6 or JSON. POINTS is a file of coordinates, with y growing upward:
    a table (one "x y" pair a line), JSON, TSPLIB or Ipe. A file named - is standard input.

    With no POINTS, --word or --grid, upse chooses points in convex position.
    """
    read = [question["graph_file"], question["points_file"]]
    delivery.check(read)
    if dimacs is not None:
        _check_dimacs(dimacs, delivery.files, read)
    graph, points = load_question(**question)
    delivery = delivery.for_graph(graph)
    fixed = constraints(graph, bottom, top, pin_texts)
    with showing_progress():
        if dimacs is not None:
            if points is None:
                raise InputError("--dimacs needs a file of points, --word or --grid")
            _write_formula(dimacs, posed(graph, points, **fixed))
        result = embed(graph, points, **fixed, method=method, time_limit=time_limit)
    delivery.deliver(result, _verdict(result, chosen=points is None))
    return _EXITS[result.status]


def _verdict(result: Result, chosen: bool) -> str:
    if result.reason:
        return f"{result.status} ({result.reason.kind}): {result.reason.message}"
    return f"embedded: {described(result, chosen)}"


def _check_dimacs(dimacs: str, outputs: Sequence[str], read: Sequence[str | None]) -> None:
    saving.check_writable(dimacs)
    refuse_clashes([dimacs], read)
    if not is_stream(dimacs) and os.path.realpath(dimacs) in map(os.path.realpath, outputs):
        raise cannot("write", dimacs, "both --dimacs and -o name it")


def _write_formula(path: str, problem: Problem) -> None:
    from upse.engines.sat.dimacs import write_dimacs

    with writing(path), opened_whole(path) as file:
        write_dimacs(problem, cast("TextIO", codecs.getwriter("ascii")(file)), Deadline(None))
