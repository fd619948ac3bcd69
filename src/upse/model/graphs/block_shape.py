"""One block, apart from the names of its vertices."""

from typing import NamedTuple

from upse.model.graphs.digraph import Arc


class Shape(NamedTuple):
    """A polygon with chords. Its corners are numbered round the outer cycle, the lowest being 0.

    Both ways round, arcs lead from corner 0 to corner ``peak``. ``arcs`` has sides and chords.
    """

    corners: int
    peak: int
    arcs: tuple[Arc, ...]

    def stretch(self, start: int, end: int, direction: int) -> list[int] | None:
        """The corners strictly between two, going round by +1 or -1, if they are a directed path.

        With ``start == end`` that is all the other corners. Refusing takes constant time.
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
