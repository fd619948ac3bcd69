"""From a source to a graph or to points: decode, tell the format, and call its reader."""

import os
from importlib import import_module

from upse.errors import InputError
from upse.formats.builders import GraphBuilder, PointBuilder
from upse.formats.detect import detect
from upse.formats.options import GraphReading, PointReading, Reading
from upse.formats.source import Source, decode, naming, read_bytes
from upse.geometry.points import Exact
from upse.inputs import NamedGraph
from upse.wording import shown

# Each module has a function read(text, builder), and is imported only when a file needs it.
_GRAPH_READERS = {
    "edgelist": "edge_list",
    "dot": "dot",
    "graphml": "graphml",
    "gml": "gml",
    "newick": "newick",
    "digraph6": "digraph6",
    "json": "json_graph",
}
_POINT_READERS = {"table": "point_table", "json": "json_points", "tsplib": "tsplib", "ipe": "ipe"}


def graph_from(source: Source, options: GraphReading) -> tuple[NamedGraph, list[str]]:
    """The graph in a file, and the notes that its reader should see."""
    builder = GraphBuilder(options, [])
    with naming(source) as name:
        text = _text(source, options, builder.notes)
        found = options.format or detect(text, os.fsdecode(source)) or "edgelist"
        if not options.format and found in ("ipe", "tsplib"):
            raise InputError(f"this {found} file holds points, where a graph was expected")
        _read("graphml" if found == "xml" else found, _GRAPH_READERS, text, builder)
        return builder.finish(), [f"{name}: {note}" for note in builder.notes]


def points_from(
    source: Source, options: PointReading
) -> tuple[list[tuple[Exact, Exact]], list[str]]:
    """The points in a file, and the notes that its reader should see."""
    builder = PointBuilder(options, [])
    with naming(source) as name:
        text = _text(source, options, builder.notes)
        found = options.format or detect(text, os.fsdecode(source)) or "table"
        if not options.format and found in _GRAPH_READERS.keys() - _POINT_READERS.keys():
            raise InputError(f"this {found} file holds a graph, where points were expected")
        _read("ipe" if found == "xml" else found, _POINT_READERS, text, builder)
        return builder.finish(), [f"{name}: {note}" for note in builder.notes]


def _text(source: Source, options: Reading, notes: list[str]) -> str:
    points = isinstance(options, PointReading)
    text = decode(read_bytes(source), options.encoding, notes, points=points)
    if not text or text.isspace():
        raise InputError("the file is empty")
    return text


def _read(
    found: str, readers: dict[str, str], text: str, builder: GraphBuilder | PointBuilder
) -> None:
    if found not in readers:
        raise InputError(f"unknown format {shown(found)}: choose from {', '.join(readers)}")
    import_module(f"upse.formats.{readers[found]}").read(text, builder)
