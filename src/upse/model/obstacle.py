"""Why there is no drawing, as an engine states it: in indices."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from upse.errors import UndecidedError


class ReasonKind(StrEnum):
    """Why there is no drawing. The last two leave the question open."""

    TOO_FEW_POINTS = "too-few-points"
    DIRECTED_CYCLE = "directed-cycle"
    NOT_PLANAR = "not-planar"
    NOT_OUTERPLANAR = "not-outerplanar"
    BLOCK_NOT_MONOTONE = "block-not-monotone"
    NO_CONVEX_SET = "no-convex-set"
    POINT_SET = "point-set"
    TIME_LIMIT = "time-limit"
    TOO_LARGE = "too-large"

    @property
    def is_proof(self) -> bool:
        return self not in (ReasonKind.TIME_LIMIT, ReasonKind.TOO_LARGE)


@dataclass(frozen=True)
class Obstacle:
    """A reason in indices.

    ``template`` is the message, in lower case and without a full stop. Each ``{}`` in it is filled
    with the names of one group of vertices from ``mentions``.
    """

    kind: ReasonKind
    template: str
    mentions: Sequence[Sequence[int]] = ()
    vertices: Sequence[int] = ()
    arcs: Sequence[tuple[int, int]] = ()
    points: Sequence[int] = ()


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
