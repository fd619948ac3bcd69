"""With no points given: a convex set that works, or a witness that none does."""

from random import Random

import networkx as nx
import pytest

import instances
import oracle
import upse
from instances import digraph
from upse.engines.convex import free_points


@pytest.fixture(params=[True, False], ids=["polished", "as for large graphs"])
def _either_way(request, monkeypatch):
    if not request.param:
        monkeypatch.setattr(free_points, "_SMALL_ENOUGH_TO_POLISH", 0)


def chosen(n, arcs, **options):
    result = upse.embed(digraph(n, arcs), **options)
    if result:
        assert oracle.is_drawing(arcs, result.points, result.assignment)
    return result


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize("n", range(6))
def test_every_small_dag_connected_or_not(n):
    for arcs in oracle.dags(n):
        expected = any(oracle.embeddable(n, arcs, word) for word in oracle.words(n))
        assert bool(chosen(n, arcs)) == expected, arcs


@pytest.mark.usefixtures("_either_way")
def test_bottom_and_top_connected_or_not():
    rng = Random(1)
    for arcs in [*oracle.dags(4), *rng.sample(oracle.dags(5), 40)]:
        n = 5  # Those on four vertices gain an isolated one.
        drawings = (d for word in oracle.words(n) for d in oracle.drawings(n, arcs, word))
        ends = {(drawing.index(0), drawing.index(n - 1)) for drawing in drawings}
        for bottom in range(n):
            for top in range(n):
                assert bool(chosen(n, arcs, bottom=bottom, top=top)) == ((bottom, top) in ends)


def test_a_component_beside_one_that_spans_the_height_must_be_one_sided():
    diamond = [(0, 1), (0, 2), (1, 3), (2, 3), (4, 5)]
    assert chosen(6, diamond, bottom=0, top=5)
    assert chosen(6, diamond, bottom=4, top=5).reason.kind == "point-set"


@pytest.mark.usefixtures("_either_way")
def test_random_graphs_against_a_trial_of_every_word():
    rng, answers = Random(2), []
    for _ in range(120):
        n = rng.randint(7, 16)
        arcs = instances.random_outerplanar(rng, n)
        result = chosen(n, arcs)
        answers.append(bool(result))
        if not result and n <= 10:
            assert not any(upse.count(arcs, word) for word in oracle.words(n))
    assert 10 < sum(answers) < 110


def test_both_chains_are_used_evenly():
    rng = Random(3)
    for n in (30, 300, 3000):
        left = sum(x < 0 for x, _ in upse.embed(instances.random_tree(rng, n)).points)
        assert 0.35 * n < left < 0.65 * n


def test_many_small_components_use_both_chains():
    points = chosen(30, [(0, 1), (2, 3), (4, 5)]).points
    assert 13 <= sum(x < 0 for x, _ in points) <= 15


def fails(arcs):
    return not upse.embed(arcs)


def test_a_clash_is_a_minimal_subgraph_that_fails():
    rng, seen = Random(4), 0
    for _ in range(100):
        arcs = instances.random_outerplanar(rng, rng.randint(10, 60))
        if reason := upse.embed(arcs).reason:
            seen += 1
            assert reason.kind == "no-convex-set"
            assert set(reason.arcs) <= set(arcs)
            assert fails(reason.arcs)
            for block in nx.biconnected_components(nx.Graph(reason.arcs)):
                assert not fails([arc for arc in reason.arcs if not set(arc) <= block])
    assert seen > 30


def test_two_triangles_cannot_share_their_middle_vertex():
    arcs = [("a", "m"), ("m", "b"), ("a", "b"), ("c", "m"), ("m", "d"), ("c", "d"), ("d", "tail")]
    for points in (None, "LRLRLL"):
        reason = upse.embed(arcs, points).reason
        assert reason.kind == "no-convex-set"
        assert set(reason.vertices) == set("abcdm")


def test_pruning_a_clash_never_leaves_nothing():
    arcs = [(2, 6), (2, 4), (7, 6), (4, 5), (0, 4), (1, 3), (7, 3), (4, 6), (6, 1), (0, 5)]
    assert set(upse.embed(arcs).reason.vertices) == {0, 2, 4, 5, 6}
