"""The largest inputs that the paper's algorithms take on."""

from upse.errors import InputError

# Numbers of vertices. A vertex of high degree is the slow case: at these, it takes under a minute.
ONE_ROOT_POINT = 4_000
EVERY_ROOT_POINT = 400
ONE_PAIR = 200
EVERY_PAIR = 100


def check_size(vertices: int, limit: int, task: str) -> None:
    if vertices > limit:
        raise InputError(
            f"the paper's method is too slow for {vertices:,} vertices: "
            f"its limit is {limit:,} {task}"
        )
