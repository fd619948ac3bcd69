"""The step that carries a partial drawing through a block, from one spine vertex to the next."""

from collections.abc import Iterator

from upse.engines.convex.recurrence.branches import NONE, Load
from upse.engines.convex.recurrence.steps import LEFT, RIGHT, SETTLED, Move, State, Step, Test
from upse.model.graphs.block_shape import Shape

Stretch = tuple[tuple[int, Load], ...]
"""Consecutive corners of a block that rise along one chain, each with its load."""

Seat = tuple[int, int]
"""Which stretch a corner is in, and how many points that stretch uses before it."""


class CrossBlock(Step):
    """Pass through a block, from its corner u, already placed, to its corner w, not yet placed.

    Without u and w, the block's outer cycle falls into two stretches, which go on opposite chains.
    A move's ``choice`` is the chain of the first stretch.
    """

    def __init__(self, shape: Shape, u: int, w: int, stretches: tuple[Stretch, Stretch]) -> None:
        self.stretches, self._lengths, self._ways = stretches, [0, 0], 1
        seats: dict[int, Seat] = {}
        for side, stretch in enumerate(stretches):
            length = 0
            for corner, (beneath, above, ways) in stretch:
                seats[corner] = side, length + beneath
                length += beneath + 1 + above
                self._ways *= ways
            self._lengths[side] = length
        super().__init__(sum(self._lengths))

        # The neighbours of u and of w. None stands for u, whose place depends on the state.
        self._above_u: list[Seat] = []
        self._beneath_u: list[Seat] = []
        self._above_w: list[Seat | None] = []
        self._beneath_w: list[Seat | None] = []
        rungs: list[Test] = []  # The arcs from one stretch to the other.
        for tail, head in shape.arcs:
            if tail == w:
                self._above_w.append(seats.get(head))
            elif head == w:
                self._beneath_w.append(seats.get(tail))
            elif tail == u:
                self._above_u.append(seats[head])
            elif head == u:
                self._beneath_u.append(seats[tail])
            elif (low := seats[tail])[0] != (high := seats[head])[0]:
                rungs.append((low[0], low[1], high[1]))
        rungs.sort(key=_height)
        self._rungs = rungs, [(1 - side, low, high) for side, low, high in rungs]

    def moves(self, state: State) -> Iterator[Move]:
        for first in (LEFT, RIGHT) if self.size else (LEFT,):
            tests = self._tests_at_u(state, first)
            if tests is None:
                continue
            tests += self._rungs[first]
            gain = self._lengths[first]
            for w_chain in (LEFT, RIGHT):
                if target := self._state_at_w(state, first, w_chain):
                    yield Move(target, [(gain, gain)], tests, first, self._ways)

    def _tests_at_u(self, state: State, first: int) -> list[Test] | None:
        """The tests for the arcs between u and the stretches. None if one cannot rise."""
        chain, depth = state
        if any(depth == SETTLED or side ^ first == chain for side, _ in self._beneath_u):
            return None
        if depth == SETTLED:
            return []
        tests = [(1 - chain, at, -1 - depth) for _, at in self._beneath_u]
        tests += [(chain, -1 - depth, at) for side, at in self._above_u if side ^ first != chain]
        return sorted(tests, key=_height)

    def _state_at_w(self, state: State, first: int, chain: int) -> State | None:
        """The state with w on ``chain``, or None if an arc at w cannot rise."""
        u_chain, depth = state
        u_seat = u_chain ^ first, -1 - max(depth, 0)
        across = chain ^ first ^ 1
        last = self._lengths[across] - 1
        in_depth = out_depth = NONE
        for seat in self._above_w:
            side, at = seat or u_seat
            if side != across or (not seat and depth == SETTLED):
                return None
            out_depth = max(out_depth, last - at)
        for seat in self._beneath_w:
            side, at = seat or u_seat
            if side == across and (seat or depth != SETTLED):
                in_depth = last - at if in_depth == NONE else min(in_depth, last - at)
        return chain, in_depth, out_depth


def _height(test: Test) -> int:
    """Arcs between the chains do not cross, so this sum orders them from the bottom up."""
    return test[1] + test[2]
