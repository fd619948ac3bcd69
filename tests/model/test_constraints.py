"""The bottom, the top and the pins, against their definition."""

from dataclasses import replace
from itertools import permutations, product
from random import Random

from upse.inputs import points_and_hull
from upse.model.constraints import fixed_points, is_constrained, meets_constraints, pinned_ends
from upse.model.graphs.digraph import Digraph
from upse.model.problem import Problem

# Points 1 and 2 tie for lowest, and point 0 is the highest.
FREE = Problem(Digraph(3, [], []), *points_and_hull([(1, 5), (0, 0), (2, 0), (3, 2)]))
PINS = [{}, {0: 0}, {0: 1}, {1: 3}, {0: 1, 1: 2}, {2: 0, 1: 1}]
ENDS = [None, 0, 1, 2]


def test_every_combination_of_constraints():
    for bottom, top, pins in product(ENDS, ENDS, PINS):
        problem = replace(FREE, bottom=bottom, top=top, pins=pins)
        placements = [list(each) for each in permutations(range(4), 3)]
        allowed = [
            placement
            for placement in placements
            if (bottom is None or placement[bottom] in (1, 2))
            and (top is None or placement[top] == 0)
            and all(placement[vertex] == point for vertex, point in pins.items())
        ]
        assert [each for each in placements if meets_constraints(problem, each)] == allowed
        assert is_constrained(problem) == (allowed != placements)
        fixed = fixed_points(problem, Random(0))
        assert (fixed is not None) == bool(allowed)
        if fixed is not None:
            assert set(fixed) == {*pins, bottom, top} - {None}
            assert any(all(each[v] == point for v, point in fixed.items()) for each in allowed)


def test_an_end_is_named_or_pinned():
    assert pinned_ends(replace(FREE, pins={1: 3})) == (None, None)
    assert pinned_ends(replace(FREE, pins={1: 0, 2: 1})) == (2, 1)
    assert pinned_ends(replace(FREE, bottom=0, top=2)) == (0, 2)
