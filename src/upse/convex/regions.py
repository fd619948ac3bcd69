"""Where to look first. Most instances have a drawing whose spine is short and easy to locate.

A sweep of part of the graph can only say yes, so nothing here affects the answer. The regions grow
geometrically and stay small, so that together they add little to the cost of a no.
"""

from collections.abc import Iterator
from heapq import heappop, heappush

from upse.convex.branches import Branches

_FIRST_SIZE = 16
_GROWTH = 4
_LARGEST_SHARE = 1 / 4


def first_attempts(branches: Branches, shorter_chain: int) -> Iterator[list[int]]:
    """Growing regions round the vertex with the largest branch that fits the shorter chain.

    Branches that are not flat must be on the spine, so they come first. After them, the nearer and
    the larger a branch is, the sooner it joins.
    """
    tree, size, flat = branches.tree, branches.size, branches.flat
    most_corners = len(size) * _LARGEST_SHARE
    if most_corners < _FIRST_SIZE:
        return
    fitting = (c for c, points in enumerate(size) if points <= shorter_chain and flat[c])
    centre = tree.vertex[max(fitting, key=size.__getitem__, default=0)]
    queue: list[tuple[int, int]] = []

    def offer(vertex: int, entry: int | None, distance: int) -> None:
        exits = [corner for corner in tree.corners_at[vertex] if corner != entry]
        for rank, exit in enumerate(sorted(exits, key=size.__getitem__, reverse=True), 1):
            heappush(queue, (distance + rank if flat[exit] else 0, exit))

    offer(centre, None, 0)
    region: list[int] = []
    corners, goal = 0, _FIRST_SIZE
    while queue:
        distance, exit = heappop(queue)
        block = tree.corners(tree.block[exit])
        region.append(exit)
        corners += len(block)
        if corners > most_corners:
            return
        for corner in block:
            if corner != exit:
                offer(tree.vertex[corner], corner, distance)
        if not distance:
            goal = corners + corners // _GROWTH + _FIRST_SIZE
        elif corners >= goal:
            yield region.copy()
            goal *= _GROWTH
