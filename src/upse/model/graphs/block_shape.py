"""The shape of a block: its outer cycle and its chords, without the numbers of its vertices."""

from typing import NamedTuple

from upse.model.graphs.digraph import Arc


class Shape(NamedTuple):
    """A polygon with chords. Its corners are numbered round the outer cycle, the lowest being 0.

    Each way round the cycle is a directed path from corner 0 to the highest corner, ``peak``.
    ``arcs`` holds both the sides and the chords.
    """

    corners: int
    peak: int
    arcs: tuple[Arc, ...]

    def stretch(self, start: int, end: int, direction: int) -> list[int] | None:
        """The corners strictly between two, going round by +1 or -1. None unless they rise in turn.

        With ``start == end`` that is all the other corners. None is returned in constant time.
        """
        length = ((end - start) * direction - 1) % self.corners
        first = (start + direction) % self.corners
        rise = self.peak - first if direction > 0 else (first or self.corners) - self.peak
        if length > 1 and length - 1 > rise:
            return None
        return [(first + direction * i) % self.corners for i in range(length)]

    def near(self, corner: int) -> list[int]:
        """A corner and its neighbours on the outer cycle."""
        return [(corner + step) % self.corners for step in (0, 1, -1)[: self.corners]]


BRIDGE = Shape(2, 1, ((0, 1),))
