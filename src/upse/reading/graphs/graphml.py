"""Read GraphML, as yEd, Gephi, Cytoscape, igraph and networkx write it.

Nested graphs are flattened. A node that contains a graph is a group, and it becomes a vertex only
if an edge ends at it (see ``declared_nodes``).
"""

from dataclasses import dataclass, field

from upse.errors import InputError
from upse.reading.graphs.builder import GraphBuilder
from upse.reading.graphs.declared_nodes import NodesAndEdges
from upse.reading.text import limits
from upse.reading.text.xml_elements import Attributes, required, walk
from upse.support.messages import shown

# A node's label may come from a key named label or name, or from yEd's NodeLabel element. The
# source with the lowest rank wins.
_LABEL_RANKS = {"label": 0, "NodeLabel": 1, "name": 2}
_DIRECTED = {
    "directed": True,
    "true": True,
    "1": True,
    "undirected": False,
    "false": False,
    "0": False,
}


@dataclass
class _Node:
    """An open <node> element, with the rank of the best label found for it so far."""

    id: str
    label_rank: int = len(_LABEL_RANKS)


@dataclass
class _Label:
    """A label being read. It is complete when the element at ``depth`` closes."""

    rank: int
    depth: int
    pieces: list[str] = field(default_factory=list)


def read(text: str, builder: GraphBuilder) -> None:
    limits.check_count(text, r"<node\s", limits.VERTICES, "vertices")
    limits.check_count(text, r"<edge\s", limits.ARCS, "arcs")
    reader = _Reader(NodesAndEdges(builder))
    walk(text, ("graphml",), reader.start, reader.end, reader.characters)
    if not reader.graphs:
        raise InputError("the GraphML holds no <graph>")
    if reader.graphs > 1:
        builder.first_of_several()
    if reader.direction_assumed:
        builder.direction_assumed()
    reader.found.finish()


class _Reader:
    """Follows the XML elements, and collects the nodes and edges of the first graph."""

    def __init__(self, found: NodesAndEdges) -> None:
        self.found = found
        self.graphs = 0
        self.direction_assumed = False
        self._key_ranks = {"label": _LABEL_RANKS["label"]}
        self._edge_defaults: list[str | None] = [None]
        self._nodes: list[_Node] = []
        self._label: _Label | None = None

    def start(self, path: list[str], attributes: Attributes, line: int) -> None:
        tag = path[-1]
        self.graphs += tag == "graph" and len(path) == 2
        if self.graphs > 1:
            return
        if "data" in path:
            rank = self._key_ranks.get(attributes.get("key", "")) if tag == "data" else None
            if tag == "NodeLabel":
                rank = _LABEL_RANKS[tag]
            if rank is not None and self._nodes and path[path.index("data") - 1] == "node":
                self._label = _Label(rank, len(path))
        elif tag == "node":
            self._nodes.append(_Node(required(attributes, "id", tag)))
            self.found.node(attributes["id"])
            if "yfiles.foldertype" in attributes:
                self.found.groups.add(attributes["id"])
        elif tag == "edge":
            self._check_direction(attributes)
            ends = required(attributes, "source", tag), required(attributes, "target", tag)
            self.found.edge(*ends, line)
        elif tag == "graph":
            self._edge_defaults.append(attributes.get("edgedefault", self._edge_defaults[-1]))
            if path[-2] == "node":
                self.found.groups.add(self._nodes[-1].id)
        elif tag == "key":
            if (rank := _LABEL_RANKS.get(attributes.get("attr.name", "").lower())) is not None:
                self._key_ranks[required(attributes, "id", tag)] = rank
        elif tag in ("hyperedge", "locator"):
            raise InputError(f"<{tag}> is not supported: list each arc as an <edge> in this file")

    def _check_direction(self, edge: Attributes) -> None:
        key = "directed" if "directed" in edge else "edgedefault"
        stated = edge.get("directed", self._edge_defaults[-1])
        if stated is None:
            self.direction_assumed = True
        elif (directed := _DIRECTED.get(stated.strip().lower())) is None:
            raise InputError(f'{key}="{shown(stated)}" is neither directed nor undirected')
        elif not directed:
            self.found.builder.undirected(f'{key}="{shown(stated)}"')

    def characters(self, text: str) -> None:
        if self._label:
            self._label.pieces.append(text)

    def end(self, path: list[str]) -> None:
        if self._label and self._label.depth == len(path):
            node, text = self._nodes[-1], "".join(self._label.pieces).strip()
            if text and self._label.rank < node.label_rank:
                self.found.labels[node.id], node.label_rank = text, self._label.rank
            self._label = None
        elif self.graphs > 1 or "data" in path:
            return
        elif path[-1] == "node":
            self._nodes.pop()
        elif path[-1] == "graph":
            self._edge_defaults.pop()
