"""The recurrence gives the table that docs/algorithm.md works out."""

import re
from collections import Counter
from pathlib import Path

from upse.engines.convex.recurrence.blocks import CrossBlock
from upse.engines.convex.recurrence.branches import NONE, Flat
from upse.engines.convex.recurrence.steps import LEFT, SETTLED, Place, vertex_steps
from upse.engines.convex.tallies.intervals import IntervalTally
from upse.engines.convex.tallies.thresholds import Thresholds
from upse.model.geometry.words import word_chains
from upse.model.graphs.block_shape import BRIDGE

PAGE = Path(__file__).parents[4] / "docs" / "algorithm.md"


def in_words(state, _, first, last):
    chain, depth, *is_before_vertex = state
    if is_before_vertex:
        detail = "" if depth == NONE else f", in-neighbour at depth {depth}"
    else:
        detail = ", settled" if depth == SETTLED else f", depth {depth}"
    return "LR"[chain] + detail, str(first) if first == last else f"{first} to {last}"


def printed_table():
    """For each step, the points used by its end and its entries."""
    steps = []
    example = PAGE.read_text(encoding="utf-8").partition("| Step |")[2].partition("\n\n")[0]
    for line in example.splitlines()[2:]:
        _, step, used, entry, _, _, state, a, _ = re.split(r" ?\| ?", line)
        if step:
            steps.append((int(used), set()))
        if entry:
            steps[-1][1].add((state, a))
    return steps


def test_the_worked_example():
    tally = IntervalTally(Thresholds.of(word_chains("LRLRRL")))
    bridge = CrossBlock(BRIDGE, 0, 1, ((), ()))
    branches = Counter([Flat(2, 1, NONE, 1), Flat(1, NONE, 0, 1)])
    reach, used, table = [((LEFT, NONE, NONE), 0, 0, 0)], 0, []
    for step in [Place(1), bridge, *vertex_steps(branches, tally.table), bridge, Place(1)]:
        reach, used = tally.advance(reach, step, used), used + step.size
        table.append((used, {in_words(*entry) for entry in reach}))
    assert table == printed_table()
