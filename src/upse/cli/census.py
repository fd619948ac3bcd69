"""``upse census``."""

import json
import sys
from contextlib import ExitStack
from dataclasses import asdict

import click

from upse.cli.output import Exit, emit
from upse.cli.progress_bar import showing_progress
from upse.cli.shared_options import time_limit_option
from upse.errors import InputError
from upse.questions.census import CensusFinding, census
from upse.support.messages import counted


@click.command("census", short_help="Find the graphs in a stream that are not universal.")
@click.argument("file", required=False)
@click.option("-o", "--output", metavar="RESULTS.jsonl", help="Keep the findings, and resume here.")
@click.option("--jobs", type=click.IntRange(min=1), metavar="N", help="[default: all cores]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on a dask.distributed cluster.")
@click.option("--json", "as_json", is_flag=True, help="Print the summary as one JSON object.")
@time_limit_option("each graph")
def census_command(
    file: str | None,
    output: str | None,
    jobs: int | None,
    scheduler: str | None,
    as_json: bool,
    time_limit: float,
) -> Exit:
    """Test each line of digraph6, from FILE or standard input, on every convex set."""
    if file is None and sys.stdin.isatty():
        raise InputError("give a file of digraph6, or pipe it in")

    def show(finding: CensusFinding) -> None:
        if finding.status == "bad-line" or (as_json and output is None):
            print(finding, file=sys.stderr)
        elif output is None and not emit(str(finding)):
            raise click.exceptions.Exit(Exit.YES)

    with ExitStack() as stack:
        executor = None
        if scheduler is not None:
            from upse.questions.census.workers import cluster_workers

            executor, threads = stack.enter_context(cluster_workers(scheduler))
            if not threads:
                print("note: the scheduler has no workers yet; waiting", file=sys.stderr)
            jobs = jobs or threads or None
        stack.enter_context(showing_progress())
        source = "-" if file is None else file
        summary = census(
            source, output, executor=executor, jobs=jobs, time_limit=time_limit, on_finding=show
        )
    if as_json:
        emit(json.dumps({"format": "upse-census-summary", "version": 1, **asdict(summary)}))
    else:
        emit(
            f"{counted(summary.graphs, 'graph')}: {summary.failing:,} failing, "
            f"{summary.undecided:,} undecided; {counted(summary.bad_lines, 'bad line')}"
        )
    if summary.bad_lines:
        return Exit.BAD_INPUT
    return Exit.UNDECIDED if summary.undecided else Exit.YES
