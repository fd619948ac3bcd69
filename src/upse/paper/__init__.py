"""The algorithms of the paper, a function for each result, with its errors corrected.

M. Kaufmann, T. Mchedlidze and A. Symvonis, "Upward Point Set Embeddability for Convex Point Sets
is in P", Graph Drawing 2011. An UPSE is an upward straight-line embedding: a drawing.

Graphs and points are given as to ``upse.embed``, with a point for each vertex. A drawing comes back
verified, as ``{vertex: index into the points}``, and None means that there is none. Input outside a
result's precondition, or too large for it, raises ``upse.InputError``.
"""

from upse.paper.outerplanar import (
    auxiliary_tree,
    digraph_upse,
    fits_one_sided_sets,
    is_one_side_embeddable,
    outerplanar_root_points,
    outerplanar_upse,
    path_components,
    restricted_outerplanar_upse,
    upward_skeleton,
)
from upse.paper.trees import (
    one_sided_upse,
    proper_ordering,
    restricted_tree_upse,
    tree_root_points,
    tree_upse,
    tree_upse_any_pair,
)

__all__ = [
    "auxiliary_tree",
    "digraph_upse",
    "fits_one_sided_sets",
    "is_one_side_embeddable",
    "one_sided_upse",
    "outerplanar_root_points",
    "outerplanar_upse",
    "path_components",
    "proper_ordering",
    "restricted_outerplanar_upse",
    "restricted_tree_upse",
    "tree_root_points",
    "tree_upse",
    "tree_upse_any_pair",
    "upward_skeleton",
]
