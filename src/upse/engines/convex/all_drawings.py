"""Counting and listing the drawings of a connected digraph on a convex set of its size.

Each drawing has exactly one spine and one sequence of moves along it, so none is met twice.
"""

from collections.abc import Iterator

from upse.engines.convex.recurrence.branches import Branches
from upse.engines.convex.recurrence.ends import Ends
from upse.engines.convex.recurrence.spines import Sweep
from upse.engines.convex.recurrence.subset_sums import all_transfers
from upse.engines.convex.tallies.counts import CountedBranches, CountTally
from upse.engines.convex.tallies.intervals import IntervalTally
from upse.engines.convex.tallies.thresholds import Thresholds
from upse.engines.convex.walk_back.chooser import Odometer
from upse.engines.convex.walk_back.finish import finishes
from upse.engines.convex.walk_back.placing import placed
from upse.model.geometry.convex_position import ConvexSet
from upse.model.graphs.block_tree import BlockTree
from upse.model.problem import Placement


def count_drawings(tree: BlockTree, chains: ConvexSet) -> int:
    thresholds, ends = Thresholds.of(chains), Ends.of(tree.graph, chains)
    branches = CountedBranches(tree).on_chains(max(thresholds.room))
    sweep = Sweep(branches, CountTally(thresholds), ends.start(0, 1), ends.bottoms, ends.tops)
    return sum(
        ways
        for _, reach in sweep.finishes(tree.anchor)
        for state, _, ways in reach
        if state[0] in ends.top_chains
    )


def all_drawings(tree: BlockTree, chains: ConvexSet) -> Iterator[Placement]:
    """Yield every drawing once. Every entry of the table can be built, so no search is wasted."""
    thresholds, ends = Thresholds.of(chains), Ends.of(tree.graph, chains)
    branches = Branches(tree).on_chains(max(thresholds.room))
    tally = IntervalTally(thresholds, table=all_transfers)
    sweep = Sweep(branches, tally, ends.start(0, 0, 0), ends.bottoms, ends.tops)
    for finish in finishes(sweep, tally, ends, tree.anchor):
        odometer = Odometer()
        for _ in odometer.runs():
            yield placed(tree.graph, finish.arrangement(odometer), chains)
