"""``upse embed``."""

import codecs
import os
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TextIO, cast

import click

from upse.cli.help_page import ABOUT_WORDS, Heading, Subcommand, option
from upse.cli.output import Exit, emit, remark
from upse.cli.output_files import refuse_clashes
from upse.cli.progress_bar import showing_progress
from upse.cli.shared_options import (
    json_option,
    load_question,
    question_arguments,
    time_limit_option,
)
from upse.errors import InputError
from upse.inputs import posed
from upse.model.answer import Status
from upse.model.deadline import Deadline
from upse.model.named_graph import NamedGraph
from upse.model.problem import Problem
from upse.questions.embed import embed
from upse.questions.methods.table import METHODS
from upse.questions.result import Result
from upse.support.file_errors import cannot, writing
from upse.support.messages import counted, listed, shown
from upse.writing import saving
from upse.writing.formats.result_json import dumps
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
@option(Heading.QUESTION, "--bottom", metavar="VERTEX", help="Put this vertex on a lowest point.")
@option(Heading.QUESTION, "--top", metavar="VERTEX", help="Put this vertex on a highest point.")
@option(
    Heading.QUESTION,
    "--pin",
    "pin_texts",
    multiple=True,
    metavar="VERTEX=INDEX",
    help="Put this vertex on this point. Points are counted from 0. May be repeated.",
)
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
@option(
    Heading.OUTPUT,
    "-o",
    "--output",
    "outputs",
    multiple=True,
    metavar="FILE",
    help="Save a picture or the result. The name's extension picks the format: "
    f"{', '.join(saving.EXTENSIONS)}. May be repeated.",
)
@json_option
@option(
    Heading.OUTPUT, "--dimacs", metavar="FILE", help="Also write the question as a SAT formula."
)
@option(
    Heading.PICTURES,
    "--labels/--no-labels",
    default=True,
    help="Show the names of the vertices.  [default: shown]",
)
@option(
    Heading.PICTURES,
    "--caption/--no-caption",
    default=True,
    help="When there is no drawing, show the reason under the picture.  [default: shown]",
)
@option(
    Heading.PICTURES, "--stretch", is_flag=True, help="Scale x and y separately, to fill a square."
)
def embed_command(
    outputs: Sequence[str],
    as_json: bool,
    bottom: str | None,
    top: str | None,
    pin_texts: Sequence[str],
    method: str,
    time_limit: float,
    dimacs: str | None,
    labels: bool,
    caption: bool,
    stretch: bool,
    **question: Any,
) -> Exit:
    """Draw a graph with straight arcs that rise and do not cross, or say why it cannot be done.

    GRAPH is a file: an edge list (one "tail head" pair a line), an adjacency list or matrix, DOT,
    GraphML, GML, Newick, digraph6 or JSON. POINTS is a file of coordinates, with y growing upward:
    a table (one "x y" pair a line), JSON, TSPLIB or Ipe. A file named - is standard input.

    With neither POINTS nor --word, upse chooses points in convex position.
    """
    _check_targets(outputs, dimacs, [question["graph_file"], question["points_file"]])
    graph, points = load_question(**question)
    bottom, top = _vertex(graph, bottom), _vertex(graph, top)
    pins = _pins(graph, pin_texts)
    with showing_progress():
        if dimacs is not None:
            if points is None:
                raise InputError("--dimacs needs a file of points or --word")
            _write_formula(dimacs, posed(graph, points, bottom, top, pins))
        result = embed(
            graph, points, bottom=bottom, top=top, pins=pins, method=method, time_limit=time_limit
        )
    answer = dumps(result) if as_json else _verdict(result, chosen=points is None)
    save = partial(result.save, labels=labels, caption=caption, stretch=stretch)
    _deliver([partial(emit, answer), *(partial(save, path) for path in outputs)])
    return _EXITS[result.status]


def _verdict(result: Result, chosen: bool) -> str:
    if result.reason:
        return f"{result.status} ({result.reason.kind}): {result.reason.message}"
    vertices = counted(len(result.vertices), "vertex", "vertices")
    graph = f"{vertices} and {counted(len(result.arcs), 'arc')}"
    if chosen:
        where = "the convex set " + shown("".join("R" if x > 0 else "L" for x, _ in result.points))
    else:
        where = counted(len(result.points), "point")
    return f"embedded: {graph} on {where} ({result.method}, verified)"


def _check_targets(outputs: Sequence[str], dimacs: str | None, read: Sequence[str | None]) -> None:
    for path in outputs:
        saving.check_target(path)
    refuse_clashes(outputs, read)
    if dimacs is not None:
        saving.check_writable(dimacs)
        refuse_clashes([dimacs], read)
        if not is_stream(dimacs) and os.path.realpath(dimacs) in map(os.path.realpath, outputs):
            raise cannot("write", dimacs, "both --dimacs and -o name it")


def _deliver(deliveries: Sequence[Callable[[], object]]) -> None:
    """Try them all, so that one output that fails does not cost the user the others."""
    failures: list[InputError] = []
    for deliver in deliveries:
        try:
            deliver()
        except InputError as error:
            failures.append(error)
    for failure in failures[:-1]:
        remark("error", failure)
    if failures:
        raise failures[-1]


def _vertex(graph: NamedGraph, text: str | None) -> Any:
    """The vertex with this id or, failing that, with this label.

    Text that matches neither is returned as it is, for ``embed`` to refuse by name.
    """
    if text is None or text in graph.index:
        return text
    matches = [name for name in graph.names if str(name) == text] or [
        name for name, label in graph.labels.items() if label == text
    ]
    if len(matches) > 1:
        raise InputError(f"{shown(text)} labels several vertices; use an id: {listed(matches)}")
    return matches[0] if matches else text


def _pins(graph: NamedGraph, texts: Sequence[str]) -> dict[Any, int]:
    pins: dict[Any, int] = {}
    for text in texts:
        name, equals, index = text.rpartition("=")
        if not (equals and index.isdecimal() and len(index) < 20):
            raise InputError(f"--pin takes VERTEX=INDEX, counted from 0, not {shown(text)}")
        if pins.setdefault(_vertex(graph, name), int(index)) != int(index):
            raise InputError(f"--pin: {shown(name)} is pinned to two points")
    return pins


def _write_formula(path: str, problem: Problem) -> None:
    from upse.engines.sat.dimacs import write_dimacs

    with writing(path), opened_whole(path) as file:
        write_dimacs(problem, cast("TextIO", codecs.getwriter("ascii")(file)), Deadline(None))
