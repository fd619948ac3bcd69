"""Witnesses are nearly as small as exhaustive search can make them. test_witnesses checks them."""

from itertools import combinations, pairwise
from random import Random

import networkx as nx
import pytest

import instances
import upse


def has_two_minima(graph, cycle):
    triples = zip(cycle, cycle[1:] + cycle[:1], cycle[2:] + cycle[:2], strict=True)
    return sum(graph.has_edge(v, u) and graph.has_edge(v, w) for u, v, w in triples) > 1


def smallest(graph, kind):
    if kind == "directed-cycle":
        return min(map(len, nx.simple_cycles(graph)))
    plain = graph.to_undirected()
    if kind == "block-not-monotone":
        return min(len(cycle) for cycle in nx.simple_cycles(plain) if has_two_minima(graph, cycle))
    for size in range(4, len(graph) + 1):
        for part in map(plain.subgraph, combinations(nx.k_core(plain, 2), size)):
            with_apex = [*part.edges, *((v, "apex") for v in part)]
            if len(with_apex) > 2 * size and not nx.is_planar(nx.Graph(with_apex)):
                return size
    raise AssertionError("the graph is outerplanar")


def candidate(rng, kind):
    n = rng.randint(7, 9 if kind == "not-outerplanar" else 20)
    if kind == "directed-cycle":
        return [rng.sample(range(n), 2) for _ in range(3 * n // 2)]
    if kind == "not-outerplanar":
        return [sorted(rng.sample(range(n), 2)) for _ in range(3 * n // 2 + 1)]
    return [sorted(arc) for arc in instances.random_outerplanar(rng, n)]


def excesses(kind, count):
    """For each of some random graphs, how many more vertices its witness has than the smallest."""
    rng, found = Random(kind), []
    while len(found) < count:
        graph = nx.DiGraph(candidate(rng, kind))
        if (reason := upse.embed(graph).reason) and reason.kind == kind:
            found.append(len(reason.vertices) - smallest(graph, kind))
    return found


@pytest.mark.parametrize("kind", ["directed-cycle", "block-not-monotone", "not-outerplanar"])
def test_against_exhaustive_search(kind):
    found = excesses(kind, 40)
    assert set(found) <= {0, 1}
    assert sum(found) <= 4


def test_a_small_fault_is_found_beside_a_long_one():
    ring = list(pairwise(range(3000)))
    cyclic = [*ring, (2999, 0), (1502, 1500)]
    assert sorted(upse.embed(cyclic).reason.vertices) == [1500, 1501, 1502]
    paths = [(1500, "a"), ("a", 1502), (1500, "b"), ("b", 1502)]
    reason = upse.embed([*ring, (0, 2999), *paths]).reason
    assert set(reason.vertices) == {1500, 1501, 1502, "a", "b"}
