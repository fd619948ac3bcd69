"""The construction: give a vertex a point, cut the fan round it, and draw each child in its wedge.

The smaller children take their wedges from the ends of the fan, and the heir has what is left.
Wedges are independent, so a branch that has been drawn is never redrawn in the same wedge.

In an out-tree each vertex takes the lowest point of its wedge, and in an in-tree the highest. In
general position the first choice then never fails.
"""

import random
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from upse.engines.wedges.apexes import apexes, is_lopsided
from upse.engines.wedges.backtracking import Attempt, Search
from upse.engines.wedges.branches import Branch
from upse.engines.wedges.fans import Fan, PeeledFan, as_wedge, sorted_fan
from upse.engines.wedges.regions import Region

_ALL_THE_WAY = -1
_GLANCE = 1
# A *large* child has more vertices than this, and more than one in so many of its parent's.
_LARGE = 8
_ENOUGH_CUTS = 12
_OTHER_CHILDREN = 4


class _Plan(NamedTuple):
    """An apex, the end of the fan to start from, and whether to take the children at random."""

    point: int
    is_corner: bool
    end: int
    is_shuffled: bool


def draw(search: Search, branch: Branch, region: Region, depth: int = _ALL_THE_WAY) -> Attempt:
    """Draw a branch on a region, or only see whether it gets through so many cuts.

    After a failure the region is as it was.
    """
    began, best = search.steps, 0
    closed = [
        other.point
        for other, _ in branch.back_arcs
        if not any(other in child.kept for child in branch.children)
    ]
    for point in closed:
        region.remove(point)
    spoiled: set[tuple[int, int]] = set()
    for plan in _plans(branch, region):
        search.step()
        branch.point = plan.point
        if not branch.children or not depth:
            return branch.size
        fan: Fan | None
        if plan.is_corner and is_lopsided(branch):
            fan = PeeledFan(region, plan.point)
        else:
            fan = sorted_fan(branch, region, search.rng if plan.is_shuffled else None)
        if fan is not None:
            placed = 1 + (yield from _cut(search, branch, region, fan, plan, depth, spoiled, began))
            if placed == branch.size:
                return placed
            best = max(best, placed)
            fan.restore()
        if not search.goes_on(began, best):
            break
    for point in closed:
        region.add(point)
    return best


def _plans(branch: Branch, region: Region) -> Iterator[_Plan]:
    children = branch.children
    ends = range(2 if len(children) > 1 else 1)
    tried = []
    for point, is_corner in apexes(branch, region):
        tried.append((point, is_corner))
        for end in ends:
            yield _Plan(point, is_corner, end, False)
    has_other_orders = len(children) > 2 and children[-2].size > 1
    if tried and (has_other_orders or not branch.parent):
        for k in range(len(tried) if branch.parent else 0, _ENOUGH_CUTS):
            yield _Plan(*tried[k % len(tried)], k // len(tried) % 2, True)


def _cut(
    search: Search,
    branch: Branch,
    region: Region,
    fan: Fan,
    plan: _Plan,
    depth: int,
    spoiled: set[tuple[int, int]],
    began: int,
) -> Attempt:
    """Give each child a wedge and draw it there.

    Large children get only a glance until every child has a wedge, so that a bad cut costs little.
    ``spoiled`` holds the heir's wedges that have failed, each as an apex and a place in its fan.
    """
    *others, heir = branch.children
    plane, apex = region.plane, plan.point
    if plan.is_shuffled:
        search.rng.shuffle(others)
    waiting: tuple[list[Branch], list[Branch]] = [], []
    needed = heir.room
    for child in reversed(others):
        waiting[child.rises].append(child)
        needed += child.room
    reserved = [b.point for b in (*branch.pinned, *branch.kept) if b is not branch]
    can_fail = depth < 0 and branch.size - 1 not in (branch.above, branch.beneath)
    glanced: list[tuple[Branch, Region, Sequence[int]]] = []
    placed = offset = 0
    for _ in others:
        best = 0
        for group, index, end in _offers(waiting, fan, plan, search.rng):
            child = group[index]
            count = child.room * len(fan) // needed
            branch.blockers = fan.blockers(end, count)
            wedge = as_wedge(plane, apex, fan.take(end, count), child)
            if wedge and not (reserved and _holds_anothers(wedge, child, reserved)):
                if can_fail and child.size > max(_LARGE, branch.size // _LARGE):
                    got = yield draw(search, child, wedge.copy(), _GLANCE)
                    if got == child.size:
                        glanced.append((child, wedge, branch.blockers))
                        break
                elif child.is_straight:
                    got = _lay_straight(branch, child, wedge)
                else:
                    got = yield draw(search, child, wedge, depth - 1)
                if got == child.size:
                    placed += got
                    break
                best = max(best, got)
                if got and not search.goes_on(began, placed + best):
                    return placed + best
            fan.put_back(end, count)
        else:
            return placed + best
        del group[index]
        needed, offset = needed - child.room, offset + end * count

    if branch.parent and (apex, offset) in spoiled:
        return placed
    branch.blockers = fan.blockers(0, len(fan))
    if not (wedge := fan.rest(heir)):
        return placed
    if glanced:
        if (yield draw(search, heir, wedge.copy(), _GLANCE)) < heir.size:
            spoiled.add((apex, offset))
            return placed
        wedge = wedge.copy()  # A sibling may fail after the heir has used up its region.
    glanced.append((heir, wedge, branch.blockers))
    glanced.sort(key=lambda entry: -entry[0].failures)
    for child, wedge, branch.blockers in glanced:
        if child.is_straight:
            got = _lay_straight(branch, child, wedge)
        else:
            got = yield draw(search, child, wedge, depth - 1)
        placed += got
        if got < child.size:
            child.failures += 1
            if child is heir:
                spoiled.add((apex, offset))
            break
    return placed


def _offers(
    waiting: tuple[list[Branch], list[Branch]], fan: Fan, plan: _Plan, rng: random.Random
) -> Iterator[tuple[list[Branch], int, int]]:
    """Children to try next, each as a list, an index and an end of the fan.

    Upper children are offered an end that is above the apex first, and lower ones an end beneath.
    """
    for is_match in (True, False):
        for end in (plan.end, 1 - plan.end):
            group = waiting[(fan.peek(end) > plan.point) == is_match]
            if group:
                yield group, -1, end
            if len(group) > 1 and (group[0].size > 1 or group[0].pinned):
                yield group, 0, end
                middle = range(1, len(group) - 1)
                for index in rng.sample(middle, min(len(middle), _OTHER_CHILDREN)):
                    yield group, index, end


def _holds_anothers(wedge: Region, child: Branch, reserved: list[int]) -> bool:
    own = {other.point for other in (*child.pinned, *child.kept)}
    return any(point in wedge for point in reserved if point not in own)


def _lay_straight(parent: Branch, path: Branch, wedge: Region) -> int:
    """Lay a directed path on the nearest heights in turn. It cannot cross itself."""
    plane, points = wedge.plane, wedge.points
    branch, point = path, parent.point
    while True:
        if path.rises:
            index = bisect_left(points, plane.row_end[point])
        else:
            index = bisect_left(points, plane.row_start[point]) - 1
        if not 0 <= index < len(points):
            return 0
        branch.point = point = points[index]
        if not branch.children:
            break
        branch = branch.children[0]
    for blocker in parent.blockers:
        if plane.is_between(parent.point, blocker, path.point):
            return 0
    return path.size
