"""``upse embed``."""

from collections.abc import Sequence
from typing import Any

import click

from upse.cli.constraints import constraint_options, constraints
from upse.cli.delivery import Delivery, delivery_options, described
from upse.cli.evidence import Evidence, evidence_options
from upse.cli.help_page import ABOUT_WORDS, Heading, Subcommand, option
from upse.cli.output import Exit, remark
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
from upse.questions.embed import embedded
from upse.questions.methods.table import METHODS
from upse.questions.result import Result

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
@evidence_options(
    "Also write the question as a SAT formula.",
    "If there is no drawing, also write a DRAT proof that this formula is unsatisfiable.",
)
def embed_command(
    delivery: Delivery,
    bottom: str | None,
    top: str | None,
    pin_texts: Sequence[str],
    method: str,
    time_limit: float,
    evidence: Evidence,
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
    evidence.check(delivery.files, read)
    graph, points = load_question(**question)
    delivery = delivery.for_graph(graph)
    fixed = constraints(graph, bottom, top, pin_texts)
    deadline = Deadline(time_limit)
    with showing_progress():
        # The formula comes first, because it is most wanted when the search runs out of time.
        if points is not None:
            evidence.save_formula(lambda: _formula(posed(graph, points, **fixed), deadline))
        elif evidence.dimacs is not None:
            raise InputError("--dimacs needs a file of points, --word or --grid")
        result = embedded(graph, points, **fixed, method=method, deadline=deadline)
    delivery.deliver(result, _verdict(result, chosen=points is None))
    if result.status is Status.IMPOSSIBLE:
        with showing_progress():
            evidence.save_proof(deadline)
    elif evidence.proof is not None:
        remark("note", "a proof is written only if there is no drawing")
    return evidence.exit(_EXITS[result.status])


def _verdict(result: Result, chosen: bool) -> str:
    if result.reason:
        return f"{result.status} ({result.reason.kind}): {result.reason.message}"
    return f"embedded: {described(result, chosen)}"


def _formula(problem: Problem, deadline: Deadline) -> str:
    from upse.engines.sat.dimacs import drawing_formula

    return drawing_formula(problem, deadline)
