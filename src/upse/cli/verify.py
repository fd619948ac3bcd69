"""``upse verify``."""

from typing import Any

import click

from upse.cli.help_page import Subcommand
from upse.cli.output import Exit, emit
from upse.cli.progress_bar import showing_progress
from upse.cli.shared_options import time_limit_option
from upse.inputs import posed
from upse.model.named_graph import NamedGraph
from upse.model.obstacle import ReasonKind
from upse.questions.embed import embed
from upse.questions.minimize import minimize_crossings
from upse.questions.result import Layout, Result, read_saved
from upse.questions.verify import verify, verify_layout
from upse.support.messages import counted
from upse.verifier.inspection import broken_constraints


@click.command(
    "verify",
    cls=Subcommand,
    short_help="Check a saved result or layout.",
    examples=["upse verify result.json"],
)
@click.argument("file", metavar="RESULT.json")
@time_limit_option("deciding an impossible result again")
def verify_command(file: str, time_limit: float) -> Exit:
    """Check what "upse embed" or "upse minimize" saved as JSON.

    A drawing or a layout is checked in exact arithmetic, and a layout's crossings are recounted. A
    file that says "impossible" has nothing to check, so its question is decided again.
    """
    saved = read_saved(file)
    graph = NamedGraph.from_arcs(saved.arcs, saved.vertices)
    if saved.reason is None:
        return _check_placement(graph, saved)
    if saved.reason.kind.is_proof:
        return _check_refusal(graph, saved, time_limit)
    emit("undecided: the result makes no claim to check")
    return Exit.UNDECIDED


def _check_placement(graph: NamedGraph, saved: Result | Layout) -> Exit:
    assignment = saved.assignment or {}
    if isinstance(saved, Layout):
        violations = verify_layout(graph, saved)
        finding = f"every arc rises, with {counted(saved.crossings or 0, 'crossing')}"
    else:
        violations = verify(graph, saved.points, assignment)
        finding = "every arc rises and none cross"
    if not violations and (saved.pins or (saved.bottom, saved.top) != (None, None)):
        problem = posed(graph, saved.points, saved.bottom, saved.top, saved.pins)
        violations += broken_constraints(graph, problem, [assignment[v] for v in graph.names])
    for violation in violations:
        emit(f"invalid ({violation.kind}): {violation}")
    if violations:
        return Exit.NO
    emit(f"valid: {counted(len(saved.arcs), 'arc')} checked; {finding}")
    return Exit.YES


def _check_refusal(graph: NamedGraph, saved: Result | Layout, time_limit: float) -> Exit:
    # No points in the file means that upse was to choose them, unless an empty set was given.
    too_few = saved.reason and saved.reason.kind is ReasonKind.TOO_FEW_POINTS
    points = saved.points if saved.points or too_few else None
    fixed: dict[str, Any] = {"bottom": saved.bottom, "top": saved.top, "pins": saved.pins}
    again: Result | Layout
    with showing_progress():
        if isinstance(saved, Layout):
            again = minimize_crossings(graph, points, **fixed, time_limit=time_limit, steps=0)
        else:
            again = embed(graph, points, **fixed, time_limit=time_limit)
    if again.reason is None:
        found = "a layout" if isinstance(saved, Layout) else "a drawing"
        emit(f"invalid: the result says impossible, but there is {found}")
        return Exit.NO
    if not again.reason.kind.is_proof:
        emit(f"undecided: {again.reason}")
        return Exit.UNDECIDED
    emit(f"confirmed impossible, by deciding again: {again.reason}")
    return Exit.YES
