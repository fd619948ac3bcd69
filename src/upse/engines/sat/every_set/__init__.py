"""Whether a graph fits every set of points in general position. Start with ``hunt``.

Points are numbered from the bottom up, so a placement is a topological order of the graph. Whether
it is a drawing depends only on the set's *signotope*: the table of which way each triple turns.
"""
