"""Backtracking for the wedge construction, with a bound on the work that is redone.

A tree can be deeper than Python's recursion limit. So the recursive functions are written as
generators, and ``Job.run`` keeps their stack in a list.
"""

import random
from collections.abc import Generator, Iterator
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from upse.engines.prechecks import too_few_heights
from upse.engines.search.annealing import anneal
from upse.model.deadline import Deadline
from upse.model.geometry.convex_position import convex_position
from upse.model.geometry.points import PointSet
from upse.model.graphs.digraph import Digraph
from upse.model.problem import Placement, Problem

Attempt = Generator["Attempt", bool, bool]
"""A recursive function that yields its calls, is sent their results, and returns its success."""

MOST_VERTICES_SEARCHED = 24

_SEARCH_EFFORT = 20
# Patience is the number of points that may be handled again before the construction gives up.
_PATIENCE = 100_000
_PATIENCE_PER_VERTEX = 200
# Until this many points have been handled again, the time limit is ignored.
_PATIENCE_OFF_THE_CLOCK = 10_000


@dataclass
class Job:
    """The state that all attempts at one drawing share.

    ``redone`` counts the points that have been handled again after a failure.
    """

    placement: Placement
    deadline: Deadline
    redone: int = 0
    rng: random.Random = field(default_factory=lambda: random.Random(0))

    def run(self, attempt: Attempt) -> bool:
        """Whether the attempt succeeds before too much has been redone."""
        patience = _PATIENCE + _PATIENCE_PER_VERTEX * len(self.placement)
        stack, result = [attempt], None
        while stack and self.redone < patience:
            if self.redone > _PATIENCE_OFF_THE_CLOCK:
                self.deadline.check()
            try:
                stack.append(next(stack[-1]) if result is None else stack[-1].send(result))
                result = None
            except StopIteration as stop:
                stack.pop()
                result = stop.value
        return not stack and bool(result)

    def searched(
        self,
        graph: Digraph,
        vertices: list[int],
        points: PointSet,
        region: list[int],
        *,
        rooted: bool,
    ) -> bool:
        """Try to draw a few vertices on a region by local search, and return whether that worked.

        If ``rooted``, the first vertex must go on the region's first point.
        """
        if len(vertices) > MOST_VERTICES_SEARCHED:
            return False
        subset, pins = points.subset(region), {0: 0} if rooted else {}
        piece = Problem(graph.subgraph(vertices), subset, convex_position(subset), pins=pins)
        found = None if too_few_heights(piece) else anneal(piece, [_SEARCH_EFFORT], self.deadline)
        if found is None:
            self.redone += len(region) + 5 * len(vertices) ** 2
            return False
        for vertex, point in zip(vertices, found, strict=True):
            self.placement[vertex] = region[point]
        return True


def shares(sizes: list[int], count: int) -> Iterator[tuple[int, int]]:
    """Cut ``range(count)`` into consecutive (start, end) pairs, in proportion to the sizes."""
    total = sum(sizes)
    return pairwise(done * count // total for done in accumulate(sizes, initial=0))
