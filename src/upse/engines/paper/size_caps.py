"""Limits on the number of vertices, so that the paper's slow algorithms refuse large graphs."""

from upse.errors import InputError

# The slowest graphs have a vertex of high degree. At these sizes they take under a minute.
ONE_ROOT_POINT = 4_000  # The restricted problem with the root on a given point.
EVERY_ROOT_POINT = 400  # The restricted problem for every point that the root might take.
ONE_PAIR = 200  # A drawing whose lowest and highest vertices are both given.
EVERY_PAIR = 100  # A drawing whose lowest or highest vertex is left open.


def check_size(vertices: int, limit: int, task: str) -> None:
    """Raise ``InputError`` above the limit. The phrase ``task`` says when the limit applies."""
    if vertices > limit:
        raise InputError(
            f"the paper's method is too slow for {vertices:,} vertices: "
            f"its limit is {limit:,} {task}"
        )
