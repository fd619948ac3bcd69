"""The layout of ``--help``: options in titled groups, then any explanations, then examples."""

from collections.abc import Callable, Sequence
from enum import Enum
from typing import Any

import click

Callback = Callable[..., Any]
"""The function that runs a command."""

Decorator = Callable[[Callback], Callback]

ABOUT_WORDS = (
    "A word describes points in convex position, such as points on a circle. It has one letter for "
    "each point, from the lowest to the highest: L if the point is on the left side, and R if it "
    "is on the right. In LLRL, the second lowest point is on the left and the third on the right. "
    "The first and last letters make no difference."
)


class Heading(Enum):
    """The groups of options, in the order in which they are shown."""

    QUESTION = "Where the vertices may go"
    SOLVING = "Finding the answer"
    OUTPUT = "Output"
    PICTURES = "Pictures"
    GRAPH_FILE = "Reading GRAPH (upse detects the format and layout of most files)"
    POINTS_FILE = "Reading POINTS"
    OTHER = "Other options"


class _OptionUnderHeading(click.Option):
    def __init__(self, *args: Any, heading: Heading, **settings: Any) -> None:
        super().__init__(*args, **settings)
        self.heading = heading


def option(heading: Heading, *names: str, **settings: Any) -> Decorator:
    """``click.option``, for an option that the help lists under ``heading``."""
    return click.option(*names, cls=_OptionUnderHeading, heading=heading, **settings)


class Subcommand(click.Command):
    """A command whose help groups its options, and ends with example command lines."""

    def __init__(self, *args: Any, examples: Sequence[str], **settings: Any) -> None:
        super().__init__(*args, **settings)
        self.examples = examples

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        groups: dict[Heading, list[tuple[str, str]]] = {heading: [] for heading in Heading}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (entry := parameter.get_help_record(ctx)):
                groups[getattr(parameter, "heading", Heading.OTHER)].append(entry)
        for heading, entries in groups.items():
            if entries:
                with formatter.section(heading.value):
                    formatter.write_dl(entries, col_max=24)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        if self.epilog:
            formatter.write_paragraph()
            formatter.write_text(self.epilog)
        with formatter.section("Examples" if len(self.examples) > 1 else "Example"):
            for example in self.examples:
                formatter.write(f"  {example}\n")
