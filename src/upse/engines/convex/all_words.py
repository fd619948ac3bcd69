"""Looking for a word on which a connected digraph has no drawing, a batch of words at a time."""

from collections.abc import Iterator

from upse.engines.convex.recurrence.branches import Branches
from upse.engines.convex.recurrence.ends import Ends
from upse.engines.convex.recurrence.spines import Sweep
from upse.engines.convex.recurrence.steps import LEFT
from upse.engines.convex.tallies.word_masks import batch_count, batch_tally
from upse.model.geometry.words import word_chains
from upse.model.graphs.block_tree import BlockTree


def failing_words(tree: BlockTree) -> Iterator[str | None]:
    """For each batch of words in turn, one on which the graph has no drawing, or None."""
    n = tree.graph.n
    branches, ends = Branches(tree), Ends.of(tree.graph, word_chains("L" * n))
    for number in range(batch_count(n)):
        batch = batch_tally(n, number)
        uncovered = batch.everything
        sweep = Sweep(branches, batch, ends.start(0, uncovered), ends.bottoms, ends.tops)
        for _, reach in sweep.finishes(tree.anchor):
            for state, _, words in reach:
                if state[0] == LEFT:
                    uncovered &= ~words
            if not uncovered:
                break
        yield batch.word(uncovered.bit_length() - 1) if uncovered else None
