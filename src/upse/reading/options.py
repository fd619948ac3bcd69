"""The choices that settle how a file is read. ``None`` leaves a choice to the reader."""

from collections.abc import Sequence
from dataclasses import dataclass

GRAPH_FORMATS = ("edgelist", "dot", "graphml", "gml", "newick", "digraph6", "json")
POINT_FORMATS = ("table", "json", "tsplib", "ipe")


@dataclass(frozen=True, kw_only=True)
class Reading:
    format: str | None = None
    encoding: str | None = None
    header: bool | None = None
    delimiter: str | None = None
    columns: Sequence[str | int] | None = None


@dataclass(frozen=True, kw_only=True)
class GraphReading(Reading):
    edges_as_written: bool = False
    reverse: bool = False


@dataclass(frozen=True, kw_only=True)
class PointReading(Reading):
    decimal: str | None = None
    merge_duplicates: bool = False
    flip_y: bool = False
