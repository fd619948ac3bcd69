"""A small linear program in floating point, by the dual simplex method.

Its solutions are only suggestions, which the caller checks exactly.
"""

from collections.abc import Sequence

_TINY = 1e-9
_MOST_PIVOTS = 1000


def minimum(
    costs: Sequence[float], constraints: Sequence[tuple[Sequence[float], float]]
) -> list[float] | None:
    """The z >= 0 of least cost for which row . z >= bound in each constraint, if one is found.

    The costs must be positive.
    """
    size = len(costs)
    units = [[float(i == j) for j in range(size)] for i in range(size)]
    # The cost, each variable and each constraint's slack are ``values`` plus a sum of ``columns``.
    values = [0.0] * (1 + size) + [-bound for _, bound in constraints]
    rows = [costs, *units, *(row for row, _ in constraints)]
    columns = [list(column) for column in zip(*rows, strict=True)]
    for _ in range(_MOST_PIVOTS):
        if (shortfall := min(values)) > -_TINY:
            return values[1 : 1 + size]
        worst = values.index(shortfall)
        if not (helpful := [column for column in columns if column[worst] > _TINY]):
            return None
        cheapest = min(helpful, key=lambda column: column[0] / column[worst])
        pivot = [entry / cheapest[worst] for entry in cheapest]
        for column in (values, *columns):
            if factor := column[worst]:
                column[:] = [entry - factor * by for entry, by in zip(column, pivot, strict=True)]
        cheapest[:] = pivot
    return None
