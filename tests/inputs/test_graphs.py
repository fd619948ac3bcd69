"""Each form of a graph gives the same graph, or an error with a line that converts it."""

from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import oracle
import upse
import upse.paper

ARCS = [(3, 1), (3, 2), (0, 2)]
FRAME = pd.DataFrame(ARCS, columns=["source", "target"])
VIEWS = [
    "edges",
    "edges()",
    "edges(data=True)",
    "edges.data('weight')",
    "edges(list(graph))",
    "out_edges",
    "in_edges",
    "in_edges(data=True)",
    "in_edges(list(graph))",
]
KEYED_VIEWS = ["edges(keys=True)", "in_edges(keys=True, data=True)"]


def with_a_lone_vertex(kind):
    graph = kind(ARCS + ARCS[:1])
    graph.add_node(4, label="alone")
    return graph


def converted(graph, name="graph"):
    """Run the line that the refusal of a graph ends with."""
    with pytest.raises(upse.InputError) as refusal:
        upse.embed(graph)
    message = str(refusal.value)
    line = message[message.index("nx.") :] if "nx." in message else message.partition("pass ")[2]
    return eval(line, {"nx": nx, name: graph})


@pytest.mark.parametrize(
    ("kind", "view"),
    [(nx.DiGraph, view) for view in VIEWS] + [(nx.MultiDiGraph, v) for v in VIEWS + KEYED_VIEWS],
)
def test_an_edge_view_stands_for_its_graph(kind, view):
    edges = eval(f"graph.{view}", {"graph": with_a_lone_vertex(kind)})
    result = upse.embed(edges)
    assert (sorted(result.vertices), sorted(result.arcs)) == ([0, 1, 2, 3, 4], sorted(ARCS))
    assert result.labels == {4: "alone"}


def test_a_view_of_part_of_a_graph():
    graph = with_a_lone_vertex(nx.DiGraph)
    assert upse.embed(graph.edges([0, 1])).vertices == [0, 2]
    assert upse.embed(graph.in_edges([1, 4])).vertices == [3, 1, 4]
    assert upse.embed(graph.subgraph([0, 1, 2]).edges).arcs == [(0, 2)]


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_an_undirected_graph_and_its_views_are_refused(kind):
    graph = with_a_lone_vertex(kind)
    for view in VIEWS[:5]:
        with pytest.raises(upse.InputError, match="undirected"):
            upse.embed(eval(f"graph.{view}", {"graph": graph}))
    result = upse.embed(converted(graph))
    assert (result.arcs, result.labels) == ([(3, 1), (3, 2), (2, 0)], {4: "alone"})


@pytest.mark.parametrize(
    "graph",
    [
        nx.DiGraph(ARCS).edges,
        np.array(ARCS),
        np.array(ARCS, dtype=float),
        FRAME,
        FRAME[["target", "source"]],
        FRAME.assign(weight=0.5)[["weight", "source", "target"]],
        FRAME.set_axis(["FromNodeId", "ToNodeId"], axis=1),
        pd.DataFrame(ARCS),
        pd.DataFrame(ARCS, columns=["u", "v"], dtype="Int64"),
        pd.Series(ARCS),
    ],
)
def test_every_function_takes_every_form(graph):
    drawings = set(oracle.drawings(4, ARCS, "LRLL"))
    result = upse.embed(graph, "LRLL")
    assert result.arcs == ARCS
    assert {type(vertex) for vertex in result.vertices} <= {int, float}
    assert upse.verify(graph, result.positions) == []
    assert upse.count(graph, "LRLL") == len(list(upse.embeddings(graph, "LRLL"))) == len(drawings)
    assert upse.universal(graph)
    assert oracle.is_drawing(ARCS, "LRLL", upse.paper.digraph_upse(graph, "LRLL"))


def test_small_tables_of_arcs():
    for arcs in ([], [(0, 1)], [(0, 1), (1, 2)]):
        assert upse.embed(pd.DataFrame(arcs, columns=range(2))).arcs == arcs
        assert upse.embed(np.array(arcs)).arcs == arcs


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (pd.DataFrame([("a", "b"), ("b", None)]), "arc 1 has a missing value"),
        (pd.DataFrame([(1, None)], dtype="Int64"), "arc 0 has a missing value"),
        (np.array([(1, np.nan)]), "arc 0 has a missing value"),
        (FRAME.assign(weight=1).set_axis(list("abc"), axis=1), r"unclear .*\(a, b, c\)"),
        (FRAME.assign(weight=1).set_index("source"), "unclear"),
        (FRAME.set_axis(["id", "parent"], axis=1), "unclear"),
        (FRAME[["source", "source", "target"]], "unclear"),
        (np.array(ARCS).T, r"\(2, 3\).* array.T"),
        (np.array(5), r"shape \(\)"),
    ],
)
def test_a_doubtful_table_is_refused(graph, message):
    with pytest.raises(upse.InputError, match=message):
        upse.embed(graph)


@pytest.mark.parametrize("n", [2, 3])
def test_the_lines_for_adjacency_matrices_and_dicts(n):
    path = nx.path_graph(n, nx.DiGraph)
    for name, graph in [
        ("array", nx.to_numpy_array(path)),
        ("frame", nx.to_pandas_adjacency(path)),
        ("frame", 7 * nx.to_pandas_adjacency(path)),
        ("frame", pd.DataFrame(nx.to_numpy_array(path))),
        ("graph", nx.to_dict_of_lists(path)),
    ]:
        assert upse.embed(converted(graph, name)).arcs == list(path.edges)


def stand_in(module, name, **methods):
    """An object that has the class name of another library's graph, and some of its methods."""
    return type(name, (SimpleNamespace,), {"__module__": module})(**methods)


def test_the_lines_for_igraph_and_rustworkx():
    graph = nx.DiGraph({0: [1, 2], 1: [2], 3: []})
    igraph = stand_in("igraph", "Graph", is_directed=lambda: True, to_networkx=lambda: graph)
    for foreign in [
        igraph,
        stand_in("igraph", "Graph", is_directed=lambda: False, as_directed={"acyclic": igraph}.get),
        stand_in(
            "rustworkx", "PyDiGraph", node_indices=graph.nodes, successor_indices=graph.successors
        ),
        stand_in(
            "rustworkx", "PyGraph", node_indices=graph.nodes, neighbors=nx.Graph(graph).neighbors
        ),
    ]:
        assert nx.utils.graphs_equal(converted(foreign), graph)
