"""The innermost loops: how one segment meets many.

They have no branches that matter, so that the compiler can test several segments at once. Each test
computes the same numbers whichever of two segments is moving. So a meeting that was counted when
it arose is taken off again when it ends, even if the numbers are rounded.
"""

from upse.engines.search.board import Segments


def crossings_with(near: Segments, count: int, px: float, py: float, qx: float, qy: float) -> int:
    """How many of the first ``count`` segments cross pq at a point inside both."""
    x0, y0, x1, y1 = near
    dx, dy, total = qx - px, qy - py, 0
    for k in range(count):
        ax, ay, bx, by = x0[k], y0[k], x1[k], y1[k]
        if (dx * (ay - py) - dy * (ax - px)) * (dx * (by - py) - dy * (bx - px)) < 0:
            ex, ey = bx - ax, by - ay
            total += (ex * (py - ay) - ey * (px - ax)) * (ex * (qy - ay) - ey * (qx - ax)) < 0
    return total


def touches_with(
    near: Segments, count: int, px: float, py: float, qx: float, qy: float, tolerance: float
) -> int:
    """How many of the first ``count`` segments have an end inside pq, or have p or q inside."""
    x0, y0, x1, y1 = near
    total = 0
    for k in range(count):
        ax, ay, bx, by = x0[k], y0[k], x1[k], y1[k]
        total += (
            _is_inside(ax, ay, px, py, qx, qy, tolerance)
            | _is_inside(bx, by, px, py, qx, qy, tolerance)
            | _is_inside(px, py, ax, ay, bx, by, tolerance)
            | _is_inside(qx, qy, ax, ay, bx, by, tolerance)
        )
    return total


def _is_inside(
    x: float, y: float, px: float, py: float, qx: float, qy: float, tolerance: float
) -> bool:
    """Whether (x, y) is on pq between its ends. A segment that does not rise holds no point."""
    return (py < y) & (y < qy) & (abs((qx - px) * (y - py) - (qy - py) * (x - px)) <= tolerance)
