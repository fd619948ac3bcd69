"""Hubs with many kinds of branch, against a junction that tries each entry with each exit."""

from itertools import pairwise
from random import Random

import instances
import upse
from upse.engines.convex.recurrence.branches import Branches
from upse.engines.convex.recurrence.ends import Ends
from upse.engines.convex.recurrence.junctions import Junction
from upse.engines.convex.recurrence.spines import Sweep
from upse.engines.convex.tallies import intervals
from upse.engines.convex.tallies.crowded_hubs import CrowdedHub
from upse.engines.convex.tallies.thresholds import Thresholds
from upse.model.geometry.words import word_chains
from upse.model.graphs.block_tree import block_tree
from upse.model.graphs.digraph import Digraph


def hub_with_legs(rng):
    """Many legs of a few sizes, so that legs of one size differ in slack and sums have gaps."""
    arcs, n = [], 1
    sizes, turns = rng.choice([[4], [6], [2, 6], [3, 6], [1, 5]]), rng.choice([[1], [-1], [1, -1]])
    for _ in range(rng.randint(3, 9)):
        size = rng.choice(sizes)
        arcs.append((0, n)[:: rng.choice(turns)])
        arcs += [(n + u, n + v) for u, v in instances.random_tree(rng, size)]
        n += size
    if rng.random() < 0.2:  # A straddling branch.
        arcs += [(n, 0), (0, n + 1), (n, n + 1)]
        n += 2
    return n, arcs


def test_each_top_is_reached_with_the_same_pairs(monkeypatch):
    rng = Random(1)
    for _ in range(150):
        n, arcs = hub_with_legs(rng)
        spare = rng.choice([0, 0, 1, 4])
        graph, chains = (
            Digraph.from_arcs(n, arcs),
            word_chains(instances.random_word(rng, n + spare)),
        )
        tree, ends = block_tree(graph), Ends.of(graph, chains)
        tally = intervals.IntervalTally(Thresholds.of(chains), spare)
        finishes = []
        for hub, kinds in ((Junction, 99), (CrowdedHub, 1)):
            monkeypatch.setattr(intervals, "MANY_KINDS", kinds)
            monkeypatch.setattr("upse.engines.convex.recurrence.spines.HUB_DEGREE", 3)
            sweep = Sweep(Branches(tree), tally, ends.start(0, 0, 0), ends.bottoms, ends.tops, hub)
            finishes.append(list(sweep.finishes(tree.anchor)))
        assert finishes[0] == finishes[1], (arcs, chains)


def test_drawings_are_built_through_crowded_hubs(monkeypatch):
    rng, cases = Random(2), []
    for _ in range(200):
        n, arcs = hub_with_legs(rng)
        graph = instances.digraph(n, arcs)
        bottom = rng.choice([v for v in graph if not graph.in_degree(v)])
        top = rng.choice([v for v in graph if not graph.out_degree(v)])
        cases.append((graph, instances.random_word(rng, n + rng.choice([0, 0, 2])), bottom, top))

    def answers(kinds):
        monkeypatch.setattr(intervals, "MANY_KINDS", kinds)
        return [bool(upse.embed(g, word)) for g, word, _, _ in cases] + [
            bool(upse.embed(g, word, bottom=bottom, top=top)) for g, word, bottom, top in cases
        ]

    expected = answers(99)
    assert answers(1) == expected
    assert 20 < expected.count(False) < 300


def test_legs_of_many_sizes_on_a_word_that_no_sum_of_them_fits():
    arcs, n = [], 1
    for size in range(10, 200, 10):
        arcs += [(0, n), (n + 1, n), *pairwise(range(n + 1, n + size))]
        n += size
    word = "LR" * (n // 2 - 5) + "R" * 11
    assert word.count("L") % 10 == 5
    assert upse.embed(arcs, word)
    assert upse.embed([arc[::-1] for arc in arcs], word[::-1])
