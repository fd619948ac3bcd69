"""Opening what the page uploads, and making what it downloads.

The readers and writers take paths, so each file passes through a folder of the server's own. Of a
name that the page sends, only the extension goes into a path.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from upse.errors import InputError
from upse.explorer.question import graph_fields, points_field
from upse.questions.result import read_saved
from upse.reading.load import graph_from, points_from
from upse.reading.options import GraphReading, PointReading

ParseFlags = Callable[[str], tuple[GraphReading, PointReading]]


def opened(
    folder: str, parse_flags: ParseFlags, body: bytes, query: Mapping[str, str]
) -> dict[str, Any]:
    """The fields of a question that the file gives, and the reader's notes."""
    graph_reading, point_reading = parse_flags(query.get("flags", ""))
    name = query.get("name", "the file")
    with _standing_for(name, folder) as path:
        path.write_bytes(body)
        if query.get("holds") == "points":
            points, notes = points_from(path, point_reading)
            fields = {"points": points_field(points)}
        else:
            graph, notes = graph_from(path, graph_reading)
            fields = graph_fields(graph)
        return {"fields": fields, "notes": [note.replace(str(path), name) for note in notes]}


def converted(folder: str, body: bytes, query: Mapping[str, str]) -> bytes:
    """The saved answer in the body, in the format that the query's ``name`` ends with."""
    with _standing_for("the answer.json", folder) as path:
        path.write_bytes(body)
        answer = read_saved(path)
    with _standing_for(query.get("name", ""), folder) as path:
        view: Any = query.get("view", "straight")
        answer.save(path, view=view, mark_crossings=True)
        return path.read_bytes()


@contextmanager
def _standing_for(name: str, folder: str) -> Iterator[Path]:
    """A path with the same extension, which error messages call by the name."""
    extension = re.search(r"(\.[A-Za-z0-9]{1,12})?\Z", name)
    with TemporaryDirectory(dir=folder) as own:
        path = Path(own, f"file{extension[0] if extension else ''}")
        try:
            yield path
        except InputError as error:
            raise InputError(str(error).replace(str(path), name)) from None
