"""``upse verify``."""

import click

from upse.cli.help_page import Subcommand
from upse.cli.output import Exit, emit
from upse.cli.progress_bar import showing_progress
from upse.cli.shared_options import time_limit_option
from upse.inputs import posed
from upse.model.answer import Status
from upse.model.named_graph import NamedGraph
from upse.model.obstacle import ReasonKind
from upse.questions.embed import embed
from upse.questions.result import Result, read_result
from upse.questions.verify import verify
from upse.support.messages import counted
from upse.verifier.inspection import broken_constraints


@click.command(
    "verify",
    cls=Subcommand,
    short_help="Check a saved result.",
    examples=["upse verify result.json"],
)
@click.argument("file", metavar="RESULT.json")
@time_limit_option("deciding an impossible result again")
def verify_command(file: str, time_limit: float) -> Exit:
    """Check a result that "upse embed" saved as JSON.

    A drawing is checked in exact arithmetic. A result that says "impossible" has no drawing to
    check, so its question is decided again.
    """
    result = read_result(file)
    graph = NamedGraph.from_arcs(result.arcs, result.vertices)
    if result.status is Status.EMBEDDED:
        return _check_drawing(graph, result)
    if result.status is Status.IMPOSSIBLE:
        return _check_refusal(graph, result, time_limit)
    emit("undecided: the result makes no claim to check")
    return Exit.UNDECIDED


def _check_drawing(graph: NamedGraph, result: Result) -> Exit:
    assignment = result.assignment or {}
    violations = verify(graph, result.points, assignment)
    if not violations and (result.pins or (result.bottom, result.top) != (None, None)):
        problem = posed(graph, result.points, result.bottom, result.top, result.pins)
        violations += broken_constraints(graph, problem, [assignment[v] for v in graph.names])
    for violation in violations:
        emit(f"invalid ({violation.kind}): {violation}")
    if violations:
        return Exit.NO
    emit(f"valid: {counted(len(result.arcs), 'arc')} checked; every arc rises and none cross")
    return Exit.YES


def _check_refusal(graph: NamedGraph, result: Result, time_limit: float) -> Exit:
    # No points in the file means that upse was to choose them, unless an empty set was given.
    too_few = result.reason and result.reason.kind is ReasonKind.TOO_FEW_POINTS
    points = result.points if result.points or too_few else None
    with showing_progress():
        again = embed(
            graph,
            points,
            bottom=result.bottom,
            top=result.top,
            pins=result.pins,
            time_limit=time_limit,
        )
    if again.status is Status.EMBEDDED:
        emit("invalid: the result says impossible, but there is a drawing")
        return Exit.NO
    if again.status is Status.UNDECIDED:
        emit(f"undecided: {again.reason}")
        return Exit.UNDECIDED
    emit(f"confirmed impossible, by deciding again: {again.reason}")
    return Exit.YES
