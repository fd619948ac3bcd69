"""The quick proofs that there is no drawing."""

from itertools import combinations, pairwise, product

import pytest

import upse
from instances import GRID, scattered


@pytest.mark.parametrize(
    ("arcs", "points", "kind", "says"),
    [
        ([(0, 1), (1, 2)], "LR", "too-few-points", "3 vertices, but there are only 2 points"),
        ([(0, 1), (1, 0)], GRID, "directed-cycle", "cycle through"),
        ([(0, 0)], GRID, "directed-cycle", "loop at 0"),
        (list(combinations(range(5), 2)), scattered(9), "not-planar", "not planar"),
        (list(product("abc", "xyz")), scattered(9), "not-planar", "not planar"),
        (list(pairwise("abcd")), GRID, "point-set", "path a, b, c, d needs 4 different heights"),
        ([(0, v) for v in range(1, 9)], GRID, "point-set", "must lie below and above 0"),
        (
            list(zip("abbxyy", "bcdyef", strict=True)),
            GRID,
            "point-set",
            "c, d, e, f would have to share 3 points",
        ),
        ([*combinations(range(4), 2), (7, 8)], "LRLRLRL", "not-outerplanar", "K4"),
    ],
)
def test_cheap_proofs_need_no_time(arcs, points, kind, says):
    result = upse.embed(arcs, points, time_limit=0)
    assert (result.status, result.reason.kind) == ("impossible", kind)
    assert says in result.reason.message
