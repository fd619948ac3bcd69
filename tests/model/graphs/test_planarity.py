"""The planarity test against networkx, and its witnesses against the definition."""

import re
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest

import instances
import upse
from upse.model.graphs import small_witnesses
from upse.model.graphs.planarity import is_planar


def nearly_planar(rng, n):
    """Part of a random triangulation, with up to two more edges."""
    edges, faces = [(0, 1), (1, 2), (0, 2)], [(0, 1, 2)] * 2
    for new in range(3, n):
        face = faces.pop(rng.randrange(len(faces)))
        edges += [(corner, new) for corner in face]
        faces += [(*side, new) for side in combinations(face, 2)]
    edges = rng.sample(edges, rng.randint(len(edges) // 2, len(edges)))
    edges += [rng.sample(range(n), 2) for _ in range(rng.randint(0, 2))]
    return instances.relabelled(rng, n, edges)


def graphs(count):
    rng = Random(count)
    for _ in range(count):
        n = rng.randint(5, rng.choice([8, 14, 30]))
        yield nearly_planar(rng, n)
        yield [rng.sample(range(n), 2) for _ in range(rng.randint(n, 2 * n))]


def reason_on_a_grid(edges):
    arcs = {(min(edge), max(edge)): None for edge in edges}
    return arcs, upse.embed(list(arcs), upse.Grid(10**6, 10**6)).reason


def check_kuratowski(edges):
    """The witness is disjoint paths between exactly the pairs that the message names."""
    arcs, reason = reason_on_a_grid(edges)
    assert reason.kind == "not-planar"
    assert set(reason.arcs) <= set(arcs)
    witness = nx.MultiGraph(list(reason.arcs))
    assert sorted(witness) == sorted(reason.vertices)
    groups = [
        [int(name) for name in group.split(", ")]
        for group in re.findall(r"of (\d[\d, ]*\d)", reason.message)
    ]
    assert list(map(len, groups)) == ([5] if "K5" in reason.message else [3, 3])
    for vertex in set(witness).difference(*groups):
        (_, one), (_, other) = witness.edges(vertex)
        witness.add_edge(one, other)
        witness.remove_node(vertex)
    pairs = combinations(*groups, 2) if len(groups) == 1 else product(*groups)
    assert sorted(map(sorted, witness.edges())) == sorted(map(sorted, pairs))
    return reason


def grid(side):
    across = [(v, v + 1) for v in range(side * side) if (v + 1) % side]
    return across + [(v, v + side) for v in range(side * side - side)]


def test_against_networkx():
    verdicts = [is_planar(edges) for edges in graphs(500)]
    assert verdicts == [nx.is_planar(nx.Graph(edges)) for edges in graphs(500)]
    assert 100 < sum(verdicts) < 900


def test_loops_and_repeated_edges_are_ignored():
    edges = list(combinations(range(5), 2))[1:]
    assert is_planar([*edges, *(edge[::-1] for edge in edges), *((v, v) for v in range(5))])


def test_every_witness_is_a_kuratowski_subgraph():
    reasons = [check_kuratowski(edges) for edges in graphs(70) if not is_planar(edges)]
    assert {"K5" in reason.message for reason in reasons} == {False, True}


def test_a_far_reaching_arc_gets_a_witness_little_longer_than_its_reach():
    assert len(check_kuratowski([*grid(40), (5 * 40 + 5, 30 * 40 + 30)]).vertices) < 100


def test_a_twisted_ladder_needs_all_its_vertices():
    ladder = [(v, (v + step) % 2000) for v in range(2000) for step in (1, 1000)]
    assert len(check_kuratowski(ladder).vertices) == 2000


def test_the_fault_may_be_in_a_late_component():
    far = list(product(range(900, 903), range(903, 906)))
    assert sorted(check_kuratowski(grid(30) + far).vertices) == list(range(900, 906))


def test_the_no_stands_if_the_work_runs_out(monkeypatch):
    monkeypatch.setattr(small_witnesses, "_WORK_TO_FIND", 0)
    monkeypatch.setattr(small_witnesses, "_WORK_TO_FIND_PER_ARC", 0)
    _, reason = reason_on_a_grid(combinations(range(5), 2))
    assert (reason.kind, reason.arcs) == ("not-planar", ())


def test_a_wrong_verdict_is_caught_by_the_search_for_its_witness(monkeypatch):
    monkeypatch.setattr("upse.engines.prechecks.is_planar", lambda _: False)
    with pytest.raises(upse.errors.InternalError):
        reason_on_a_grid([*combinations(range(4), 2), *combinations(range(4, 8), 2)])
