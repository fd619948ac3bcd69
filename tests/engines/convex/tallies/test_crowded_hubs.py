"""Hubs with many kinds of branch, against a junction that tries each entry with each exit."""

from collections import Counter
from itertools import pairwise
from random import Random

import instances
import upse
from upse.engines.convex.recurrence.branches import NONE, Branches, Flat
from upse.engines.convex.recurrence.ends import Ends
from upse.engines.convex.recurrence.junctions import Junction, through
from upse.engines.convex.recurrence.spines import Sweep
from upse.engines.convex.tallies import intervals
from upse.engines.convex.tallies.crowded_hubs import CrowdedHub, _stand_ins
from upse.engines.convex.tallies.thresholds import Thresholds
from upse.engines.convex.walk_back.finish import Finish
from upse.engines.convex.walk_back.placing import placed
from upse.model.geometry.words import word_chains, word_points
from upse.model.graphs.block_tree import block_tree
from upse.model.graphs.digraph import Digraph
from upse.verifier.inspection import certify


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


def spots(reach):
    return {(*line, a) for *line, first, last in reach for a in range(first, last + 1)}


def test_each_top_is_reached_with_the_same_pairs_and_each_can_be_built(monkeypatch):
    monkeypatch.setattr("upse.engines.convex.recurrence.spines.HUB_DEGREE", 3)
    rng = Random(1)
    for _ in range(120):
        n, arcs = hub_with_legs(rng)
        spare = rng.choice([0, 1, 4, 9])
        word = "".join("LR"[i % 2] * rng.randint(1, 5) for i in range(n + spare))[: n + spare]
        graph, chains = Digraph.from_arcs(n, arcs), word_chains(word)
        tree, ends = block_tree(graph), Ends.of(graph, chains)
        tally = intervals.IntervalTally(Thresholds.of(chains), spare)
        reached = []
        for kind_of_hub, kinds in ((Junction, 99), (CrowdedHub, 1)):
            monkeypatch.setattr(intervals, "MANY_KINDS", kinds)
            sweep = Sweep(
                Branches(tree), tally, ends.start(0, 0, 0), ends.bottoms, ends.tops, kind_of_hub
            )
            reached.append(list(sweep.finishes(tree.anchor)))
        assert reached[0] == reached[1], (arcs, word)
        if hub := sweep.junction(0):
            for exit in tree.corners_at[0]:  # The walk back must find every departure again.
                passages = [through(tally, r, steps, u) for _, r, u, steps in hub.passages(exit)]
                assert spots(hub.departure(exit)) <= set().union(*map(spots, passages))
        rows = [(top, row) for top, reach in reached[1] for row in reach]
        for top, (state, skipped, first, _) in sorted(rows, key=lambda each: -each[1][1])[:4]:
            arrangement = Finish(
                sweep, tally, top, intervals.Spot(state, skipped, first)
            ).arrangement()
            certify(graph, word_points(word), placed(graph, arrangement, chains))


def test_only_the_fourth_best_slack_of_a_size_has_a_stand_in():
    lower = [Flat(6, slack, NONE, 1) for slack in range(6)]
    others = [Flat(6, NONE, 0, 1), Flat(5, 0, NONE, 1), Flat(6, 0, 0, 1)]
    assert _stand_ins(Counter(lower + others)) == dict.fromkeys(lower[:3], lower[3])
    assert _stand_ins(Counter([*lower, lower[5]])) == dict.fromkeys(lower[:4], lower[4])


def test_legs_of_many_sizes_on_a_word_that_no_sum_of_them_fits():
    arcs, n = [], 1
    for size in range(10, 200, 10):
        arcs += [(0, n), (n + 1, n), *pairwise(range(n + 1, n + size))]
        n += size
    word = "LR" * (n // 2 - 5) + "R" * 11
    assert word.count("L") % 10 == 5
    assert upse.embed(arcs, word)
    assert upse.embed([arc[::-1] for arc in arcs], word[::-1])
