"""Finding small integer points that have a given signotope.

Once the heights are chosen, each turn is a linear inequality in the x-coordinates. Finding no
points proves nothing, since other heights might work.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations
from random import Random

from upse.engines.sat.every_set.linear_program import minimum
from upse.model.deadline import Deadline

Points = list[tuple[int, int]]

_ATTEMPTS = 60
_WIDEST_GAP = 30
_SCALES = [k / 20 for k in range(1, 41)]


def realised(n: int, turns: Sequence[int], deadline: Deadline) -> Points | None:
    """The smallest points that are found. ``turns`` has a signed number for each triple."""
    found = []
    for ys in _heights(n):
        deadline.check()
        if xs := _narrowest(ys, turns):
            found += _rounded(xs, ys, turns)
    return min(found, key=lambda points: max(map(max, points)), default=None)


def _heights(n: int) -> Iterator[list[int]]:
    """Even heights first, and then ever less even ones."""
    rng = Random(0)
    for attempt in range(_ATTEMPTS):
        widest = _WIDEST_GAP ** (attempt / _ATTEMPTS)
        yield list(accumulate((round(widest ** rng.random()) for _ in range(n - 1)), initial=0))


def _narrowest(ys: list[int], turns: Sequence[int]) -> list[float] | None:
    """The x-coordinates of least width that keep each point 1 clear of each line that passes it."""
    n, constraints = len(ys), []
    for (a, b, c), turn in zip(combinations(range(n), 3), turns, strict=True):
        row, sign, share = [0.0] * (n + 1), 1 if turn > 0 else -1, (ys[b] - ys[a]) / (ys[c] - ys[a])
        row[a], row[b], row[c] = sign * (1 - share), -sign, sign * share
        constraints.append((row, 1.0))
    for point in range(n):  # The last variable is the width.
        constraints.append(([-float(k == point) for k in range(n)] + [1.0], 0.0))
    solution = minimum([1e-3] * n + [1.0], constraints)
    return solution and solution[:n]


def _rounded(xs: list[float], ys: list[int], turns: Sequence[int]) -> list[Points]:
    """The points at the least scale at which rounding keeps every turn, if there is one."""
    for scale in _SCALES:
        points = [(round(x * scale), y) for x, y in zip(xs, ys, strict=True)]
        if all(
            ((cx - ax) * (by - ay) - (bx - ax) * (cy - ay)) * turn > 0
            for ((ax, ay), (bx, by), (cx, cy)), turn in zip(
                combinations(points, 3), turns, strict=True
            )
        ):
            return [points]
    return []
