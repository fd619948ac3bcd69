"""The interval sweep: a connected digraph on a convex set with as many points as it has vertices.

docs/algorithm.md explains it. Read the modules in this order: branches, steps, tally, junctions,
spines, building.
"""

from upse.convex.choosing import choose_word
from upse.convex.embedding import sweep

__all__ = ["choose_word", "sweep"]
