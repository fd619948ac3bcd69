"""Read a graph from JSON: node-link data, an array of arcs, or a result that upse saved.

Node-link data, which networkx and D3 use, is an object with an array of nodes and one of edges.
"""

from typing import Any

from upse.errors import InputError
from upse.model.answer import Answer
from upse.model.stored_values import keys_of, vertex_to_json
from upse.reading.graphs.builder import GraphBuilder
from upse.reading.saved_result import result_if_saved
from upse.reading.text.json_document import Numeral, array, parse
from upse.support.messages import listed, shown

_NODE_KEYS = ("nodes", "vertices")
_EDGE_KEYS = ("links", "edges", "arcs")
_END_KEYS = (("source", "target"), ("from", "to"))


def read(text: str, builder: GraphBuilder) -> None:
    document, several = parse(text)
    if (result := result_if_saved(document, text)) is not None:
        _take_result(result, builder)
        return
    if several:
        builder.first_of_several()
    if isinstance(document, list):
        document = {"arcs": document}
    if not isinstance(document, dict):
        raise InputError('expected an object with "nodes" and "links", or an array of arcs')
    edge_key = _one_of(document, _EDGE_KEYS)
    if edge_key is None:
        raise InputError('the JSON has no "links" or "edges", so it holds no graph')
    directed = document.get("directed")
    if directed is False or directed == "0":
        builder.undirected('"directed": false')
    elif directed is None and edge_key != "arcs":
        builder.direction_assumed()
    elif directed not in (True, None, "1"):
        raise InputError(f'"directed" must be true or false, not {shown(directed)}')

    node_key = _one_of(document, _NODE_KEYS)
    reader = _Reader(builder, declared=node_key is not None)
    for key, take in ((node_key, reader.node), (edge_key, reader.edge)):
        for position, item in enumerate(array(document, key) if key else ()):
            try:
                take(item)
            except InputError as error:
                raise InputError(f"{key}[{position}]: {error}") from None


def _take_result(result: Answer, builder: GraphBuilder) -> None:
    """Add the graph of a saved result, naming each vertex by its key in the saved assignment."""
    names = keys_of({vertex: vertex_to_json(vertex) for vertex in result.vertices})
    for vertex, name in names.items():
        builder.declare(_name(name), _name(result.labels.get(vertex, "")))
    for tail, head in result.arcs:
        builder.arc(names[tail], names[head])


def _one_of(document: dict[str, Any], keys: tuple[str, ...]) -> str | None:
    """Return whichever of these alternative keys the document uses, preferring a non-empty one."""
    present = [key for key in keys if key in document]
    filled = [key for key in present if document[key]]
    if len(filled) > 1:
        raise InputError(f"only one of these keys may be used: {listed(filled)}")
    return next(iter(filled or present), None)


def _name(value: Any) -> str:
    """Return the name for an id: a string, a number, or an array (a tuple in networkx)."""
    if isinstance(value, list) and all(isinstance(part, str) for part in value):
        parts = (part if isinstance(part, Numeral) else repr(part) for part in value)
        return f"({', '.join(parts)})"
    if not isinstance(value, str):
        raise InputError("an id must be a string, a number or a flat array of those")
    if not value.isascii() and any("\ud800" <= c <= "\udfff" for c in value):
        raise InputError(f"{shown(value)} holds half of a surrogate pair")
    return str(value)


class _Reader:
    """Adds nodes and edges to the builder. ``declared`` says that the file lists its nodes."""

    def __init__(self, builder: GraphBuilder, *, declared: bool) -> None:
        self.builder = builder
        self.declared = declared
        self._types: dict[str, type] = {}
        self._in_order: list[str] = []
        self._by_position: bool | None = None

    def node(self, node: Any) -> None:
        label = None
        if isinstance(node, dict):
            label = node.get("label") or node.get("name")
            node = node.get("id", node.get("name", Numeral(len(self._in_order))))
        name = self._identity(node)
        self.builder.declare(name, _name(label) if isinstance(label, str) else None)
        self._in_order.append(name)

    def edge(self, edge: Any) -> None:
        if isinstance(edge, dict):
            edge = next(([edge[a], edge[b]] for a, b in _END_KEYS if a in edge and b in edge), None)
        if not isinstance(edge, list) or len(edge) != 2:
            raise InputError('expected an object with "source" and "target", or a pair')
        if self._by_position is None:
            # Before version 4, D3 links nodes by their positions in the array. A number in a link
            # must be such a position if no id is a number or looks like one.
            self._by_position = (
                self.declared
                and isinstance(edge[0], Numeral)
                and not any(self._types[n] is Numeral or n.isdecimal() for n in self._in_order)
            )
            if self._by_position:
                self.builder.notes.append(
                    "the links hold numbers, read as positions among the nodes"
                )
        tail, head = map(self._at_position if self._by_position else self._identity, edge)
        (self.builder.arc_between_declared if self.declared else self.builder.arc)(tail, head)

    def _identity(self, value: Any) -> str:
        """Return the name for an id, refusing ids such as 1 and "1" that would share a name."""
        name = _name(value)
        if self._types.setdefault(name, type(value)) is not type(value):
            raise InputError(f'the ids {shown(name)} and "{shown(name)}" would be one vertex')
        return name

    def _at_position(self, value: Any) -> str:
        is_position = isinstance(value, Numeral) and value.isdecimal() and len(value) < 10
        if not is_position or int(value) >= len(self._in_order):
            raise InputError(f"no node has the position {shown(value)}")
        return self._in_order[int(value)]
