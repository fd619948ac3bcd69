"""``upse minimize``."""

from collections.abc import Sequence
from typing import Any

import click

from upse.cli.constraints import constraint_options, constraints
from upse.cli.delivery import Delivery, delivery_options, described
from upse.cli.help_page import ABOUT_WORDS, Heading, Subcommand, option
from upse.cli.output import Exit, remark
from upse.cli.process import on_first_interrupt
from upse.cli.progress_bar import showing_progress
from upse.cli.shared_options import load_question, question_arguments
from upse.model.deadline import Deadline
from upse.questions.minimize.stages import DEFAULT_SEARCH_TIME, Effort, minimized
from upse.questions.result import Layout
from upse.support.messages import counted


@click.command(
    "minimize",
    cls=Subcommand,
    short_help="Lay a graph out upward, with as few crossings as can be found.",
    epilog=ABOUT_WORDS,
    examples=[
        "upse minimize graph.txt --grid 100x100 -o layout.svg",
        "upse minimize graph.txt --word LLLL --time-limit 60 -o layout.json",
    ],
)
@question_arguments
@constraint_options
@option(
    Heading.SOLVING,
    "--time-limit",
    type=float,
    default=DEFAULT_SEARCH_TIME,
    metavar="SECONDS",
    help="How long to search. 'inf' goes on until Ctrl-C, or until the layout is proved best.  "
    f"[default: {DEFAULT_SEARCH_TIME:g}]",
)
@option(
    Heading.SOLVING,
    "--seed",
    type=int,
    default=0,
    metavar="N",
    help="Another seed gives another search.  [default: 0]",
)
@option(
    Heading.SOLVING,
    "--steps",
    type=click.IntRange(min=0),
    metavar="N",
    help="Stop after N steps. The same seed, jobs and steps give the same layout.",
)
@option(
    Heading.SOLVING,
    "--jobs",
    type=click.IntRange(min=1),
    metavar="N",
    help="Run N searches side by side.  [default: one for each core, with the extra 'fast']",
)
@delivery_options
def minimize_command(
    delivery: Delivery,
    bottom: str | None,
    top: str | None,
    pin_texts: Sequence[str],
    time_limit: float,
    seed: int,
    steps: int | None,
    jobs: int | None,
    **question: Any,
) -> Exit:
    """Lay a graph out with straight arcs that rise, and cross as little as possible.

    GRAPH and POINTS are files, as for "upse embed". With no POINTS, --word or --grid, upse chooses
    points in convex position. Ctrl-C ends the search, and gives the best layout so far.
    """
    from upse.engines.search.compiling import is_fast

    delivery.check([question["graph_file"], question["points_file"]])
    graph, points = load_question(**question)
    delivery = delivery.for_graph(graph)
    fixed = constraints(graph, bottom, top, pin_texts)
    effort = Effort(Deadline(time_limit), seed, steps, jobs)
    with showing_progress(), on_first_interrupt(effort.deadline.cut_short):
        layout = minimized(graph, points, **fixed, effort=effort)
    is_impossible = layout.reason is not None and layout.reason.kind.is_proof
    if not (layout.optimal or is_impossible or is_fast()):
        remark("note", "the search is hundreds of times faster with numba (upse's extra 'fast')")
    delivery.deliver(layout, _verdict(layout, chosen=points is None))
    return Exit.YES if layout.reason is None else Exit.NO if is_impossible else Exit.UNDECIDED


def _verdict(layout: Layout, chosen: bool) -> str:
    if reason := layout.reason:
        return f"{'impossible' if reason.kind.is_proof else 'undecided'} ({reason.kind}): {reason}"
    if layout.optimal:
        quality = "which is optimal"
    else:
        quality = f"and the lower bound is {layout.lower_bound:,}"
    return (
        f"layout: {counted(layout.crossings or 0, 'crossing')}, {quality}; "
        f"{described(layout, chosen)}"
    )
