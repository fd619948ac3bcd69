"""The local search finds only drawings, and finds most of them."""

import random
from itertools import combinations, product

import instances
import upse
from small_problems import FOREVER, cases, on_a_grid
from upse.engines.search.by_table import anneal


def test_a_small_graph_on_more_points_than_sat_can_take():
    rng = random.Random(0)
    grid = list(product(range(30), repeat=2))
    not_outerplanar = [*instances.TWELVE_VERTEX_TREE, *combinations([11, 12, 13, 14], 2)]
    result = upse.embed(not_outerplanar, rng.sample(grid, 900), pins={0: 5})
    assert (result.status, result.method) == ("embedded", "annealing")


def test_the_local_search_finds_only_drawings_and_most_of_them():
    possible = found = 0
    for problem, drawings in cases(on_a_grid, 200):
        placement = anneal(problem, [10, 10], FOREVER)
        assert placement is None or tuple(placement) in drawings
        possible += bool(drawings)
        found += placement is not None
    assert found > 0.9 * possible
