"""``upse universal``."""

import json

import click

from upse.cli.help_page import ABOUT_WORDS, Subcommand
from upse.cli.input_files import graph_options, load_graph
from upse.cli.output import Exit, emit
from upse.cli.progress_bar import showing_progress
from upse.cli.shared_options import json_option, time_limit_option
from upse.questions.universal import UniversalityStatus, universal
from upse.reading.options import GraphReading

_EXITS = {
    UniversalityStatus.UNIVERSAL: Exit.YES,
    UniversalityStatus.FAILS: Exit.NO,
    UniversalityStatus.UNDECIDED: Exit.UNDECIDED,
}


@click.command(
    "universal",
    cls=Subcommand,
    short_help="Does a graph fit every convex set?",
    epilog=ABOUT_WORDS,
    examples=["upse universal graph.txt"],
)
@click.argument("graph_file", metavar="GRAPH")
@json_option
@time_limit_option("the search")
@graph_options
def universal_command(
    graph_file: str, as_json: bool, time_limit: float, graph_reading: GraphReading
) -> Exit:
    """Say whether the file GRAPH has a drawing on every convex set with a point for each vertex.

    If it does not, print a word on which it has no drawing.
    """
    graph = load_graph(graph_file, graph_reading)
    with showing_progress():
        answer = universal(graph, time_limit=time_limit)
    if as_json:
        fields = {"status": answer.status, "word": answer.word, "message": answer.message}
        emit(json.dumps({"format": "upse-universal", "version": 1, **fields}))
    elif answer.word:
        emit(f"fails: no drawing on the word {answer.word}")
    else:
        emit(f"{answer.status}: {answer.message}")
    return _EXITS[answer.status]
