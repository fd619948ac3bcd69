"""The readers of graphs, one for each format.

The readers are ``edge_list``, ``dot``, ``graphml``, ``gml``, ``newick``, ``digraph6`` and
``json_graph``. Each has a function ``read(text, builder)``, which passes the vertices and arcs to
the ``GraphBuilder`` defined in ``builder``.

The other modules assist them: ``edge_list_header`` and ``suspect_names`` serve edge lists,
``dot_tokens`` serves DOT, and ``declared_nodes`` serves GraphML and GML.
"""
