"""The data that every other part shares: graphs, exact geometry, questions and answers.

Engines take a ``Problem`` and return a placement or an ``Obstacle``, all in the indices of vertices
and points. A ``NamedGraph`` translates those to the user's names, which an ``Answer`` holds.
"""
