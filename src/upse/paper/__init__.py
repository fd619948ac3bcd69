"""The algorithms of the following paper, with a function for each result and its errors corrected.

M. Kaufmann, T. Mchedlidze and A. Symvonis, "Upward Point Set Embeddability for Convex Point Sets is
in P", Graph Drawing 2011.

UPSE stands for upward straight-line embedding, which is called a *drawing* here: each vertex takes
its own point, and the straight arcs rise and do not cross.

Graphs and points are given as to ``upse.embed``. The graph must be connected, and the points must
be in convex position, with one for each vertex. A drawing is verified and returned as ``{vertex:
index into the points}``, and None means that there is no drawing. Input that breaks a result's
precondition, or is too large, raises ``upse.InputError``.

The modules ``trees`` and ``outerplanar`` hold the functions and define their terms. The module
``preconditions`` checks their arguments and answers. The algorithms themselves are in
``upse.engines.paper``.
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
