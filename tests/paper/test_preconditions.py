"""Tests that upse.paper names each broken precondition and never returns an unverified drawing."""

from itertools import combinations, pairwise

import networkx as nx
import pytest

from upse import InputError, InternalError, paper
from upse.paper import preconditions, trees

PATH = [("a", "b"), ("b", "c")]
TRIANGLE = [*PATH, ("a", "c")]
CYCLE = [*PATH, ("c", "a")]
K4 = list(combinations("abcd", 2))
ZIGZAG = [("a", "b"), ("c", "b"), ("c", "d"), ("a", "d")]
DIAMOND = [("a", "b"), ("b", "d"), ("a", "c"), ("c", "d")]
TWO_DIAMONDS = [*DIAMOND, ("d", "e"), ("e", "g"), ("d", "f"), ("f", "g")]


def path(n):
    return list(pairwise(range(n))), "L" * n


# fmt: off
REFUSALS = [
    (paper.digraph_upse, ([], ""), {}, "no vertices"),
    (paper.digraph_upse, ([("a", "b"), ("c", "d")], "LLLL"), {}, "no path joins a and c"),
    (paper.digraph_upse, (nx.Graph(PATH), "LLL"), {}, "undirected"),
    (paper.digraph_upse, (PATH, "LLLL"), {}, "4 points for 3 vertices"),
    (paper.digraph_upse, (PATH, "LL"), {}, "2 points for 3 vertices"),
    (paper.digraph_upse, (PATH, [(0, 0), (1, 1), (2, 2)]), {}, "point 1 is no corner"),
    (paper.tree_upse_any_pair, (TRIANGLE, "LLL"), {}, "a tree, but it has 3 arcs on 3 vertices"),
    (paper.proper_ordering, ([("a", "a")],), {"root": "a"}, "must be a tree"),
    (paper.proper_ordering, (PATH,), {"root": "z"}, "root: the graph has no vertex 'z'"),
    (paper.one_sided_upse, (path(4)[0], "LLRL"), {"root": 0}, "1 and 2 are on opposite sides"),
    (paper.one_sided_upse, (PATH, [(0, 0), (2, 0), (1, 1)]), {"root": "a"}, "0 and 1 are level"),
    (paper.restricted_tree_upse, (PATH, "LLL"), {"root": "a", "point": 3}, "3 is no index"),
    (paper.restricted_tree_upse, (PATH, "LLL"), {"root": "a", "point": -1}, "-1 is no index"),
    (paper.restricted_tree_upse, (PATH, "LLL"), {"root": "a", "point": 1.0}, "1.0 is no index"),
    (paper.tree_upse, (PATH, "LLL"), {"source": "b", "sink": "c"}, "b is no source.* from a"),
    (paper.tree_upse, (PATH, "LLL"), {"source": "a", "sink": "b"}, "b is no sink.* to c"),
    (paper.fits_one_sided_sets, (CYCLE,), {}, "must be acyclic"),
    (paper.is_one_side_embeddable, (PATH,), {"root": "b"}, "must be a source or a sink"),
    (paper.auxiliary_tree, (K4,), {}, "must be outerplanar"),
    (paper.auxiliary_tree, (ZIGZAG,), {}, "just one source"),
    (paper.upward_skeleton, (TRIANGLE,), {"root": "b"}, "is a side subgraph"),
    (paper.upward_skeleton, (DIAMOND,), {"root": "a"}, "is not one-side embeddable"),
    (paper.outerplanar_root_points, (DIAMOND, "LLRL"), {"root": "a"}, "a must be alone on a side"),
    (paper.outerplanar_root_points, (TWO_DIAMONDS, "L" * 7), {"root": "b"}, "but has 2"),
    (paper.outerplanar_upse, (K4, "LLRL"), {"source": "a", "sink": "d"}, "must be outerplanar"),
    (paper.digraph_upse, path(101), {}, "101 vertices: its limit is 100 "),
    (paper.tree_upse, path(201), {"source": 0, "sink": 200}, "its limit is 200 "),
    (paper.tree_root_points, path(401), {"root": 0}, "its limit is 400 "),
    (paper.restricted_tree_upse, path(4001), {"root": 0, "point": 0}, "its limit is 4,000 "),
]
# fmt: on


@pytest.mark.parametrize(("function", "given", "options", "message"), REFUSALS)
def test_refusals(function, given, options, message):
    with pytest.raises(InputError, match=message):
        function(*given, **options)


def test_a_graph_at_the_limit_is_drawn():
    assert paper.digraph_upse(*path(100)) == {v: v for v in range(100)}
    assert paper.tree_upse(*path(200), source=0, sink=199) == {v: v for v in range(200)}


@pytest.mark.parametrize("graph", [CYCLE, K4, ZIGZAG])
def test_theorem_5_takes_any_connected_digraph(graph):
    assert paper.digraph_upse(graph, "LRLL"[: len(nx.DiGraph(graph))]) is None


@pytest.mark.parametrize(
    ("function", "options"),
    [
        (paper.one_sided_upse, {"root": "a"}),
        (paper.restricted_tree_upse, {"root": "a", "point": 0}),
        (paper.tree_root_points, {"root": "a"}),
        (paper.tree_upse, {"source": "a", "sink": "c"}),
        (paper.tree_upse_any_pair, {}),
        (paper.restricted_outerplanar_upse, {"root": "a", "point": 0}),
        (paper.outerplanar_root_points, {"root": "a"}),
        (paper.outerplanar_upse, {"source": "a", "sink": "c"}),
        (paper.digraph_upse, {}),
    ],
)
def test_a_wrong_drawing_is_never_returned(monkeypatch, function, options):
    upside_down = {2: 0, 1: 1, 0: 2}
    monkeypatch.setattr(preconditions, "draw", lambda *_: upside_down)
    monkeypatch.setattr(preconditions, "restricted_drawing", lambda *_: upside_down)
    monkeypatch.setattr(trees, "one_sided_order", lambda *_: list(upside_down))
    with pytest.raises(InternalError, match="failed verification"):
        function(PATH, "LLL", **options)
