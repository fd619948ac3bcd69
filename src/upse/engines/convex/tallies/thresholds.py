"""A convex set as the sweep sees it: thresholds that tell which of two points is lower."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple, Self

from upse.engines.convex.recurrence.number_sets import Interval
from upse.engines.convex.recurrence.steps import LEFT, Test
from upse.model.geometry.convex_position import ConvexSet


class Push(NamedTuple):
    """The value ``origin`` of a passes a move's tests once it is pushed to this a and a + b."""

    origin: int
    a: int
    passed: int


@dataclass(frozen=True)
class Thresholds:
    """Compares point i of one chain with point j of the other, given i + j.

    Attributes:
        among: ``among[chain][k]`` of the k + 1 lowest points are on that chain, if it loses every
            tie. So the first point is lower exactly if ``i < among[chain][i + j]``.
        room: The number of points on each chain.
        tied: Whether any two points are level.
    """

    among: tuple[Sequence[int], Sequence[int]]
    room: tuple[int, int]
    tied: bool

    @classmethod
    def of(cls, chains: ConvexSet) -> Self:
        def so_far(own: list[int], other: list[int]) -> list[int]:
            # The sort is stable, so of two level points, the one from ``other`` counts as lower.
            rising = sorted(other + own, key=heights.__getitem__)
            return list(accumulate(map(set(own).__contains__, rising), initial=0))[1:]

        left, right, heights = chains.left, chains.right, chains.heights
        tied = not set(map(heights.__getitem__, left)).isdisjoint(map(heights.__getitem__, right))
        return cls((so_far(left, right), so_far(right, left)), (len(left), len(right)), tied)

    @classmethod
    def free(cls, n: int, room: int) -> Self:
        """For points yet to be chosen: every test passes, and each chain has ``room`` points."""
        plenty = [2 * n] * n
        return cls((plenty, plenty), (room, room), tied=False)

    def window(self, tests: Sequence[Test], passed: int) -> Interval:
        """The least and the greatest a that pass the tests, if a + b is ``passed``."""
        lefts, rights = self.among
        least, most = 0, passed
        for chain, i, j in tests:
            if chain == LEFT:
                if (bound := lefts[passed + i + j] - i - 1) < most:
                    most = bound
            elif (bound := passed + i + 1 - rights[passed + i + j]) > least:
                least = bound
        return least, most

    def pushed(
        self, tests: Sequence[Test], passed: int, first: int, last: int, most_passed: int
    ) -> Push | None:
        """Skip points until the tests hold, for an interval of a that lies outside their window.

        The tests are taken from the bottom up. While some values pass a test, they beat those that
        would need a push. Once all fail, the one that comes nearest to passing beats the others.
        The answer is None if a + b would exceed ``most_passed``.
        """
        origin = None
        for chain, i, j in tests:
            among = self.among[chain]
            threshold = among[passed + i + j] - i
            if chain == LEFT and first < threshold:
                last = min(last, threshold - 1)
            elif chain != LEFT and passed - last < threshold:
                first = max(first, passed - threshold + 1)
            else:
                a = first if chain == LEFT else last
                origin = a if origin is None else origin
                own = a if chain == LEFT else passed - a
                passed = bisect_right(among, own + i) - i - j
                if passed > most_passed:
                    return None
                first = last = own if chain == LEFT else passed - own
        assert origin is not None, "no value of the interval passes all the tests"
        return Push(origin, first, passed)
