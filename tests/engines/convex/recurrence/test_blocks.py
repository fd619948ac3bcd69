"""What the recurrence makes of a block, on and off the spine."""

from upse.engines.convex.recurrence.blocks import CrossBlock
from upse.engines.convex.recurrence.branches import NONE, Branches, Flat
from upse.engines.convex.recurrence.steps import LEFT, RIGHT
from upse.model.graphs.block_shape import Shape
from upse.model.graphs.block_tree import block_tree
from upse.model.graphs.digraph import Digraph


def test_the_comparisons_of_a_block_are_listed_from_the_bottom_up():
    # u is corner 1. The stretch 2, 3 lies above it, and 0, 7, 6, 5 lies across. w is corner 4.
    sides = [(0, 1), (1, 2), (2, 3), (3, 4), (0, 7), (7, 6), (6, 5), (5, 4)]
    shape = Shape(8, 4, (*sides, (3, 5), (6, 3), (2, 6), (1, 7)))
    stretches = tuple(tuple((c, (0, 0, 1)) for c in side) for side in ([2, 3], [0, 7, 6, 5]))
    for move in CrossBlock(shape, 1, 4, stretches)[LEFT, 0]:
        assert move.tests == [
            (RIGHT, 0, -1),
            (LEFT, -1, 1),
            (LEFT, 0, 2),
            (RIGHT, 2, 1),
            (LEFT, 1, 3),
        ]
    assert move.choice == LEFT


def test_the_slack_of_a_flat_branch_counts_what_hangs_from_its_block():
    # A triangle above vertex 0, whose middle vertex has two leaves beneath it and one above.
    tree = block_tree(Digraph.from_arcs(6, [(0, 1), (1, 2), (0, 2), (3, 1), (4, 1), (1, 5)]))
    [corner] = tree.corners_at[0]
    assert Branches(tree).flat[corner] == Flat(5, NONE, 2, 1)
