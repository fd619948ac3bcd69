"""The limits on the exponential methods: the user's clock and a fixed memory budget."""

from upse.deadline import Deadline
from upse.errors import UndecidedError
from upse.obstacle import Obstacle, ReasonKind

MEMORY_BUDGET = 2 * 10**9
"""Bytes for the formula inside the solver."""

BYTES_PER_CLAUSE = 250
"""The solver was measured at up to 210 in a minute of solving, what it learned included."""


class LimitError(UndecidedError):
    """A limit was reached, which leaves the question open."""

    kind: ReasonKind

    @property
    def obstacle(self) -> Obstacle:
        return Obstacle(self.kind, str(self))


class OutOfTimeError(LimitError):
    kind = ReasonKind.TIME_LIMIT


class TooLargeError(LimitError):
    kind = ReasonKind.TOO_LARGE


def check_time(deadline: Deadline) -> None:
    if deadline.passed:
        raise OutOfTimeError(f"the time limit of {deadline.seconds:g} s ran out")


def fits_in_memory(clauses: int) -> bool:
    return clauses * BYTES_PER_CLAUSE <= MEMORY_BUDGET


def check_memory(clauses: int) -> None:
    if not fits_in_memory(clauses):
        gigabytes = -(-clauses * BYTES_PER_CLAUSE // 10**9)
        raise TooLargeError(
            f"the SAT formula could take {gigabytes:,} GB, "
            f"and the memory budget is {MEMORY_BUDGET / 10**9:g} GB"
        )
