"""The readers of point sets: ``point_table``, ``json_points``, ``tsplib`` and ``ipe``.

Each has a function ``read(text, builder)``, which passes the points to the ``PointBuilder`` defined
in ``builder``. ``decimal_marks`` helps ``point_table`` with decimal commas.
"""
