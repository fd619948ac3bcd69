"""What a census reports."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class CensusFinding:
    """A line of the input that is not a universal graph.

    Attributes:
        line: Its number, from 1.
        status: ``"fails"``, ``"undecided"`` or ``"bad-line"``.
        graph: The line itself, cut short if it is a bad one.
        word, points: If the graph fails, a set on which it has no drawing, as in ``Universality``.
        message: Otherwise, what went wrong.
    """

    line: int
    status: Literal["fails", "undecided", "bad-line"]
    graph: str
    word: str | None = None
    message: str | None = None
    points: tuple[tuple[int, int], ...] | None = None

    def __str__(self) -> str:
        if self.status == "bad-line":
            return f"line {self.line}: {self.message}"
        failing_set = self.word or " ".join(f"({x},{y})" for x, y in self.points or ())
        outcome = f"fails on {failing_set}" if failing_set else f"is undecided: {self.message}"
        return f"line {self.line}: {self.graph} {outcome}"


@dataclass(frozen=True)
class CensusSummary:
    """Totals for the whole input, the part done before a resumption included."""

    graphs: int
    failing: int
    undecided: int
    bad_lines: int
