"""A convex set as the sweep sees it: thresholds that tell which of two points is lower."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Self

from upse.engines.convex.recurrence.number_sets import Interval
from upse.engines.convex.recurrence.steps import LEFT, Move
from upse.model.geometry.convex_position import ConvexSet


class Thresholds:
    """Compares point i of the left chain L with point j of the right chain R, given i + j.

    L[i] is lower than R[j] exactly if ``i < lower[i + j]``, and higher exactly if ``i >= higher[i +
    j]``. The two arrays differ only where heights tie. ``room`` is the number of points on each
    chain.
    """

    def __init__(self, lower: Sequence[int], higher: Sequence[int], room: tuple[int, int]) -> None:
        self.lower, self.higher, self.room = lower, higher, room

    @classmethod
    def of(cls, chains: ConvexSet) -> Self:
        def lefts_so_far(first: list[int], second: list[int]) -> list[int]:
            # The sort is stable, so of two level points, the one from ``first`` counts as lower.
            rising = sorted(first + second, key=chains.heights.__getitem__)
            return list(accumulate(map(on_left.__contains__, rising), initial=0))[1:]

        on_left = set(chains.left)
        return cls(
            lefts_so_far(chains.right, chains.left),
            lefts_so_far(chains.left, chains.right),
            (len(chains.left), len(chains.right)),
        )

    @classmethod
    def free(cls, n: int, room: int) -> Self:
        """For points yet to be chosen: every test passes, and each chain has ``room`` points."""
        return cls([2 * n] * n, [-n] * n, (room, room))

    def window(self, move: Move, used: int, least: int, most: int) -> Interval:
        """Of the values of a from ``least`` to ``most``, those that pass a move's tests."""
        for chain, i, j in move.tests:
            if chain == LEFT:
                if (bound := self.lower[used + i + j] - i - 1) < most:
                    most = bound
            elif (bound := self.higher[used + i + j] - j) > least:
                least = bound
        return least, most
