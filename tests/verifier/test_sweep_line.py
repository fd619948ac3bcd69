"""The sweep-line verifier, against the definition of a drawing."""

import random
from fractions import Fraction
from itertools import combinations, product

import pytest

import oracle
from upse.model.graphs.digraph import Digraph
from upse.verifier import sweep_line
from upse.verifier.sweep_line import Crossing, ThroughVertex, conflicts


def found(arcs, spots):
    xs, ys = [x for x, _ in spots], [y for _, y in spots]
    return list(conflicts(Digraph.from_arcs(len(spots), arcs), xs, ys))


def is_valid(arcs, spots):
    return oracle.is_drawing(arcs, spots, range(len(spots)))


@pytest.mark.parametrize("block", [1, 512])
def test_reports_only_real_conflicts_and_enough_of_them(block, monkeypatch):
    monkeypatch.setattr(sweep_line, "_BLOCK", block)
    rng = random.Random(block)
    valid = 0
    for _ in range(1500):
        grid = list(product(range(rng.randint(1, 6)), range(rng.randint(2, 6))))
        spots = rng.sample(grid, rng.randint(2, min(12, len(grid))))
        pairs = combinations(sorted(range(len(spots)), key=lambda v: spots[v][1]), 2)
        rising = [(u, v) for u, v in pairs if spots[u][1] < spots[v][1]]
        arcs = rng.sample(rising, min(len(rising), rng.choice([2, 4, 8, 30])))
        blamed = set()
        for conflict in found(arcs, spots):
            if isinstance(conflict, Crossing):
                assert oracle._cross(*(spots[v] for v in conflict.first + conflict.second))
                blamed |= {conflict.first, conflict.second}
            else:
                assert oracle._inside(*(spots[v] for v in (conflict.vertex, *conflict.arc)))
                blamed.add(conflict.arc)
        assert is_valid([arc for arc in arcs if arc not in blamed], spots)
        valid += not blamed
    assert 200 < valid < 1300


def test_one_bad_arc_among_thousands_across_one_height():
    spots = [(x, y) for x in range(5000) for y in (0, 2)]
    arcs = [(2 * x, 2 * x + 1) for x in range(5000)]
    assert found(arcs, spots) == []
    assert found(arcs, [*spots, (3333, 1)]) == [ThroughVertex((6666, 6667), 10_000)]
    (crossing,) = found([*arcs, (6000, 6005)], spots)
    assert {crossing.first, crossing.second} == {(6000, 6005), (6002, 6003)}


def test_arcs_from_one_vertex_are_ordered_by_slopes_that_barely_differ():
    spots = [(0, 0), (0, 2), (Fraction(1, 4), 2), (Fraction(1, 8), 1)]
    for arcs in ([(0, 1), (0, 2)], [(0, 2), (0, 1)]):
        assert found(arcs, spots) == [ThroughVertex((0, 2), 3)]
        assert found(arcs, [*spots[:3], (0, 1)]) == [ThroughVertex((0, 1), 3)]


def test_a_miss_too_narrow_for_floats():
    third = Fraction(1, 3)
    assert found([(0, 1)], [(0, 0), (1, 3), (third, 1)]) == [ThroughVertex((0, 1), 2)]
    assert found([(0, 1)], [(0, 0), (1, 3), (third + Fraction(1, 10**40), 1)]) == []
