"""What the verifier reports about a drawing that is not valid."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any


class ViolationKind(StrEnum):
    """The ways in which an assignment can fail to be a drawing."""

    UNKNOWN_VERTEX = "unknown-vertex"
    UNPLACED_VERTEX = "unplaced-vertex"
    NO_SUCH_POINT = "no-such-point"
    SHARED_POINT = "shared-point"
    NOT_UPWARD = "not-upward"
    CROSSING = "crossing"
    THROUGH_VERTEX = "through-vertex"
    CONSTRAINT = "constraint"
    WRONG_COUNT = "wrong-count"


@dataclass(frozen=True)
class Violation:
    """One fault in a drawing, with the vertices and arcs that take part in it."""

    kind: ViolationKind
    message: str
    vertices: tuple[Any, ...] = ()
    arcs: tuple[tuple[Any, Any], ...] = ()

    def __str__(self) -> str:
        return self.message
