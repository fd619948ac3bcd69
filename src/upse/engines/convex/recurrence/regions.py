"""Two shortcuts that spare the sweep most of a large graph. Neither changes its answer."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush

from upse.engines.convex.recurrence.branches import NONE, Branches
from upse.model.graphs.block_shape import BRIDGE

_FIRST_SIZE = 16
_GROWTH = 4
_LARGEST_SHARE = 1 / 8

_AGAINST_AN_ARC, _NOWHERE = 1, 2


def first_attempts(branches: Branches, shorter_chain: int) -> Iterator[list[int]]:
    """Small regions to sweep first: most drawable graphs have a short spine in a likely place.

    They grow round the vertex with the largest branch that fits the shorter chain. Branches that
    are not flat must be on the spine, so they join first; then those that are near and large.
    The growth is geometric and stops early, so that it adds little to the cost of a no.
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
        ranks = [0, 0]  # Lower and upper branches take turns: a spine needs a source and a sink.
        for exit in sorted(exits, key=size.__getitem__, reverse=True):
            if branch := flat[exit]:
                ranks[branch.in_slack == NONE] += 1
            heappush(queue, (distance + ranks[branch.in_slack == NONE] if branch else 0, exit))

    offer(centre, None, 0)
    region: list[int] = []
    corners, goal = 0, _FIRST_SIZE
    while queue:
        distance, exit = heappop(queue)
        fellows = tree.fellows(exit)
        region.append(exit)
        corners += 1 + len(fellows)
        if corners > most_corners:
            return
        for corner in fellows:
            offer(tree.vertex[corner], corner, distance)
        if not distance:
            goal = corners + corners // _GROWTH + _FIRST_SIZE
        elif corners >= goal:
            yield region.copy()
            goal *= _GROWTH


def leading_somewhere(branches: Branches, region: Sequence[int]) -> list[int]:
    """The blocks of a region, less some in and beyond which no spine can begin.

    A spine that leaves a block towards the root must take in every branch ahead that is not flat.
    It cannot take two of them at one vertex. Nor can it go against two bridges in a row, since the
    vertex between would have an in-neighbour above an out-neighbour.
    """
    tree, flat = branches.tree, branches.flat
    rigid = [0] * tree.graph.n
    for vertex in {tree.vertex[near] for near in region}:
        rigid[vertex] = [flat[corner] for corner in tree.corners_at[vertex]].count(None)
    # For a vertex from which a spine must go on towards the root: how it would.
    onward = bytearray(tree.graph.n)
    promising = []
    for near in region:
        vertex, block = tree.vertex[near], tree.block[near]
        against = tree.shapes[block] is BRIDGE and near == tree.start[block]
        if (
            onward[vertex] == _NOWHERE
            or (onward[vertex] == _AGAINST_AN_ARC and against)
            or rigid[vertex] - (not flat[near]) > 1
        ):
            for corner in tree.fellows(near):
                onward[tree.vertex[corner]] = _NOWHERE
        else:
            promising.append(near)
            if against and not flat[near + 1]:
                onward[tree.vertex[near + 1]] = _AGAINST_AN_ARC
    return promising
