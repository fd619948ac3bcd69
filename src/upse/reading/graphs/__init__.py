"""The readers of graphs, one for each format.

The readers are ``edge_list``, ``adjacency_list``, ``matrix``, ``dot``, ``graphml``, ``gml``,
``newick``, ``digraph6`` and ``json_graph``. Each has a function ``read(text, builder)``, which
passes the vertices and arcs to the ``GraphBuilder`` defined in ``builder``.

The first three formats are rows of cells. ``rows`` tells them apart, and ``row_splitting``,
``row_counting``, ``edge_list_header`` and ``suspect_names`` serve them. ``dot_tokens`` serves DOT,
and ``declared_nodes`` serves GraphML and GML.
"""
