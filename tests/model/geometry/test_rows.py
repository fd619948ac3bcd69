"""Points grouped by height."""

from random import Random

from instances import GRID
from upse.model.geometry.points import point_set
from upse.model.geometry.rows import Rows


def test_rows_run_from_the_bottom_up_and_from_left_to_right():
    points = Random(1).sample(GRID, 9)
    rows = Rows.from_points(point_set(points))
    assert rows.of == [y for _, y in points]
    assert [points[p] for p in rows.between(1, 2)] == [(x, y) for y in (1, 2) for x in range(3)]
    assert rows.between(0, -2) == rows.between(2, 1) == []
