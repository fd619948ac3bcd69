"""The answer of ``upse.universal``."""

from dataclasses import dataclass
from enum import StrEnum

from upse.errors import UndecidedError


class UniversalityStatus(StrEnum):
    """Whether every set of the right size works."""

    UNIVERSAL = "universal"
    FAILS = "fails"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Universality:
    """The answer of ``universal``: true if universal, false if it fails, neither if undecided.

    Attributes:
        status: ``"universal"``, ``"fails"`` or ``"undecided"``.
        message: The grounds for it.
        word: If it fails on a convex set, the word of that set.
        points: If it fails with ``sets="general"``, integer points on which it has no drawing.
    """

    status: UniversalityStatus
    message: str
    word: str | None = None
    points: tuple[tuple[int, int], ...] | None = None

    def __bool__(self) -> bool:
        if self.status is UniversalityStatus.UNDECIDED:
            raise UndecidedError(f"the answer is neither true nor false: {self.message}")
        return self.status is UniversalityStatus.UNIVERSAL
