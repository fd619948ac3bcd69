"""Handing over a result or a layout: a line or JSON on standard output, and any files."""

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from upse.cli.help_page import Callback, Heading, option
from upse.cli.output import emit, remark
from upse.cli.output_files import refuse_clashes
from upse.cli.shared_options import json_option
from upse.errors import InputError
from upse.model.answer import Answer
from upse.model.geometry.grid import Grid
from upse.questions.pictured import Pictured
from upse.support.messages import counted, shown
from upse.writing import saving
from upse.writing.formats.result_json import dumps

_files_option = option(
    Heading.OUTPUT,
    "-o",
    "--output",
    "files",
    multiple=True,
    metavar="FILE",
    help="Save a picture or the result. The name's extension picks the format: "
    f"{', '.join(saving.EXTENSIONS)}. May be repeated.",
)
# For each keyword of ``save``: its flag, and the settings for click.
_PICTURE_FLAGS: dict[str, tuple[str, dict[str, Any]]] = {
    "labels": (
        "--labels/--no-labels",
        {"default": True, "help": "Show the names of the vertices.  [default: shown]"},
    ),
    "caption": (
        "--caption/--no-caption",
        {
            "default": True,
            "help": "When there is no drawing, show the reason under the picture.  [default: shown]",
        },
    ),
    "stretch": (
        "--stretch",
        {"is_flag": True, "help": "Scale x and y separately, to fill a square."},
    ),
}


@dataclass(frozen=True)
class Delivery:
    """What the user wants printed and saved. ``picture`` holds the keywords for ``save``."""

    files: Sequence[str]
    as_json: bool
    picture: dict[str, Any]

    def check(self, read: Sequence[str | None]) -> None:
        """Refuse a file that cannot be written or is one of those ``read``, before any work."""
        for path in self.files:
            saving.check_target(path)
        refuse_clashes(self.files, read)

    def deliver(self, answer: Pictured, verdict: str) -> None:
        """Try every output, so that one that fails does not cost the user the others."""
        printing = functools.partial(emit, dumps(answer) if self.as_json else verdict)
        saves = (functools.partial(answer.save, path, **self.picture) for path in self.files)
        failures: list[InputError] = []
        outputs: list[Callable[[], object]] = [printing, *saves]
        for output in outputs:
            try:
                output()
            except InputError as error:
                failures.append(error)
        for failure in failures[:-1]:
            remark("error", failure)
        if failures:
            raise failures[-1]


def delivery_options(command: Callback) -> Callback:
    """Add -o, --json and the flags for pictures, and pass them on as ``delivery``."""

    @functools.wraps(command)
    def gathering(files: Sequence[str], as_json: bool, **others: Any) -> Any:
        picture = {keyword: others.pop(keyword) for keyword in _PICTURE_FLAGS}
        return command(delivery=Delivery(files, as_json, picture), **others)

    for keyword, (flag, settings) in reversed(_PICTURE_FLAGS.items()):
        option(Heading.PICTURES, flag, keyword, **settings)(gathering)
    return _files_option(json_option(gathering))


def described(answer: Answer, chosen: bool) -> str:
    """The graph and the points, as in "3 vertices and 2 arcs on 4 points"."""
    if chosen:
        where = f"the convex set {shown(answer.word or '')}"
    elif isinstance(answer.points, Grid):
        where = f"a {answer.points.width:,} by {answer.points.height:,} grid"
    else:
        where = counted(len(answer.points), "point")
    vertices = counted(len(answer.vertices), "vertex", "vertices")
    return f"{vertices} and {counted(len(answer.arcs), 'arc')} on {where}"
