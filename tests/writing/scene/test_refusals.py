"""These tests check the pictures of real answers of no, in the saved SVG."""

import random
import subprocess
import sys
from collections import Counter
from itertools import combinations, pairwise
from math import dist
from pathlib import Path

import networkx as nx
import pytest

import upse
from svg_picture import Picture, crossings, gap

EXAMPLES = Path(__file__).parents[3] / "examples"


def visible_crossings(picture):
    """Return the places, away from any dot, where two arcs cross."""
    dots = picture.dots().values()
    places = (p for pair in combinations(picture.lines("arcs", 4), 2) for p in crossings(*pair))
    return [place for place in places if min(dist(place, dot) for dot in dots) > 1]


def subdivided(graph, rng):
    """Replace each edge by a path of random length, and direct the edges so as to have no cycle."""
    edges = []
    for u, v in graph.edges:
        edges += pairwise([str(u), *(f"{u}-{v}.{i}" for i in range(rng.randrange(3))), str(v)])
    rank = {vertex: rng.random() for edge in edges for vertex in edge}
    return [tuple(sorted(edge, key=rank.get)) for edge in edges]


@pytest.mark.parametrize("seed", range(20))
def test_no_sketch_has_a_needless_crossing_or_an_arc_through_a_dot(seed):
    rng = random.Random(seed)
    n = rng.randint(5, 14)
    graph = nx.gnm_random_graph(n, rng.randint(n + 3, n + 6), seed, directed=seed % 4 == 0)
    result = upse.embed(list(graph.edges))
    if result.reason:
        picture = Picture(result)
        assert not visible_crossings(picture)
        assert len(picture.members("arcs witness")) == len(result.reason.arcs)
        for line in picture.lines("arcs"):
            assert sum(gap(dot, line) < 3.5 for dot in picture.dots().values()) == 1


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(
    "shape",
    [
        nx.complete_bipartite_graph(2, 3),
        nx.complete_graph(4),
        nx.complete_bipartite_graph(3, 3),
        nx.complete_graph(5),
    ],
)
def test_a_subdivision_shows_its_branch_vertices_and_tells_its_paths_apart(shape, seed):
    is_planar = nx.is_planar(shape)
    arcs = subdivided(shape, random.Random(seed))
    result = upse.embed(arcs, None if is_planar else upse.Grid(40, 40))
    picture = Picture(result)
    degrees = Counter(end for arc in result.reason.arcs for end in arc)
    branches = picture.dots("branch")
    assert set(branches) == {vertex for vertex, degree in degrees.items() if degree > 2}
    for name, place in branches.items():
        dashes = {
            group.get("stroke-dasharray")
            for group in picture.root.iterfind("{*}g")
            if group.get("class").startswith("arcs witness")
            for line in group
            if gap(place, picture.sampled(line)) < 11
        }
        assert len(dashes) == degrees[name]
    places, rings = visible_crossings(picture), picture.rings()
    assert len(places) == len(rings) == (not is_planar)
    assert all(dist(place, ring) < 0.1 for place, ring in zip(places, rings, strict=True))


def test_a_no_on_given_points_shows_the_graph_there_with_its_crossings_ringed():
    result = upse.embed(upse.read_graph(EXAMPLES / "stubborn-tree.txt"), "LR" * 6)
    picture = Picture(result, view="straight")
    dots = picture.dots()
    assert set(dots) == set(result.vertices)
    assert all(dots[u][1] < dots[v][1] for u, v in result.arcs)
    count = len(visible_crossings(picture))
    assert len(picture.rings()) == count > 0
    assert f"has {count} crossing" in picture.caption()


def test_a_caption_uses_the_names_in_its_picture():
    graph = nx.DiGraph([("N0", "N1"), ("N1", "N2"), ("N2", "N3"), ("N3", "N0")])
    nx.set_node_attributes(graph, {"N0": "core", "N1": "twin", "N2": "twin", "N3": ""}, "label")
    for labels, first in ((True, "core"), ({"N0": "kernel"}, "kernel")):
        picture = Picture(upse.embed(graph), labels=labels)
        names = picture.caption().partition("through ")[2].partition(" cannot")[0].split(", ")
        assert set(names) == set(picture.texts("labels")) == {first, "twin (N1)", "twin (N2)", "N3"}


def test_a_no_is_pictured_without_graphviz():
    script = (
        "import sys; sys.modules['pygraphviz'] = None; import upse\n"
        "assert upse.embed([(0, 1), (1, 2), (2, 1), (0, 3)])._repr_svg_()"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
