"""Collect the nodes and edges of a GraphML or GML file.

In both formats an edge may come before the nodes that it joins, and a node may be a group, that is,
a container of other nodes. A group becomes a vertex only if an edge ends at it, so the graph cannot
be built until the whole file has been read.
"""

from upse.errors import InputError
from upse.reading.graphs.builder import GraphBuilder
from upse.reading.text import limits
from upse.reading.text.notes import on_line
from upse.support.messages import counted, listed, shown


class NodesAndEdges:
    """Holds a file's nodes and edges until ``finish`` passes them to the builder."""

    def __init__(self, builder: GraphBuilder) -> None:
        self.builder = builder
        self.labels: dict[str, str | None] = {}
        self.groups: set[str] = set()
        self._edges: list[tuple[str, str, int]] = []

    def node(self, name: str, label: str | None = None) -> None:
        if name in self.labels:
            raise InputError(f"two nodes have the id {shown(name)}")
        if len(self.labels) >= limits.VERTICES:
            raise limits.exceeded(limits.VERTICES, "vertices")
        self.labels[name] = label

    def edge(self, source: str, target: str, line: int) -> None:
        if len(self._edges) >= limits.ARCS:
            raise limits.exceeded(limits.ARCS, "arcs")
        self._edges.append((source, target, line))

    def finish(self) -> None:
        builder, groups = self.builder, self.groups
        used = {end for edge in self._edges for end in edge[:2] if end in groups} if groups else ()
        dropped, kept = [], []
        for name, label in self.labels.items():
            if name in groups and name not in used:
                dropped.append(name)
                continue
            if name in groups:
                kept.append(name)
            builder.declare(name, label)
        for source, target, line in self._edges:
            try:
                builder.arc_between_declared(source, target)
            except InputError as error:
                raise on_line(line, error) from None
        if dropped:
            builder.notes.append(
                f"dropped {counted(len(dropped), 'group')} without arcs, "
                f"and kept the members: {listed(dropped)}"
            )
        if kept:
            builder.notes.append(f"groups with arcs of their own became vertices: {listed(kept)}")
