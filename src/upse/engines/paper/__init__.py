"""The algorithms of Kaufmann, Mchedlidze and Symvonis (2011), on numbered vertices and points.

They decide whether a connected digraph has a drawing on a convex point set of its own size. A
*drawing* puts each vertex on its own point so that the straight arcs rise and do not cross. The
hull of the set has two *sides*, L and R, and each side is listed from the bottom up. The algorithms
follow a path from the lowest vertex to the highest, and stack the subgraphs that hang from the path
along the two sides.

- ``blocks`` splits the graph into its blocks and finds the path.
- ``restricted_problem`` places one vertex together with the subgraphs that hang from it.
- ``one_sided_trees`` and ``hanging_subgraphs`` order the vertices of such a subgraph along a side.
- ``recurrence`` joins these placements along the path, by dynamic programming.
- ``auxiliary_tree`` tests whether a whole graph can be drawn along one side.
- ``method`` is the entry point for ``method="paper"``, and ``size_caps`` limits the input's size.

The package ``upse.paper`` offers the same algorithms on named vertices. Lemmas and theorems have
the paper's numbers, and docs/paper.md lists the places where the code corrects the paper.
"""
