"""Drawing an out-tree, whose arcs all point away from its root, on any points.

The root takes the lowest point, the *apex*. The other points are sorted by angle around the apex,
and cut into one *wedge* for each subtree. Each subtree is then drawn on its wedge in the same way.
Wedges have disjoint hulls, so nothing crosses. In general position this cannot fail.

A tied height or three points on a line can make a wedge unusable. Then other cuts are tried, with
the subtrees in other orders or the angles measured around another centre. A small tree that still
fails is handed to the local search.
"""

from bisect import bisect_right
from fractions import Fraction
from itertools import islice

from upse.engines.wedges.backtracking import MOST_VERTICES_SEARCHED, Attempt, Job, shares
from upse.engines.wedges.left_hull import LeftHull
from upse.model.geometry.points import Exact, PointSet
from upse.model.graphs.digraph import Digraph
from upse.support.progress import report

# How many cuts to try at one vertex, and how many of them may fail inside a subtree. A cut that is
# rejected at once is cheap. One that fails inside a subtree is costly, and after two such failures
# the region itself is probably at fault.
_CUTS = 24
_DESCENTS = 2
_GENERATIONS_AHEAD = 5
_MOST_WEDGES_OFF_CENTRE = 12
# Taking a point from a LeftHull costs about as much as sorting this many points by angle.
_LOPSIDED = 64
_FORKS_WORTH_A_HULL = 8


def reached(children: list[list[int]], root: int) -> list[int]:
    """The vertices of an out-tree, parents first."""
    order = [root]
    for vertex in order:
        order += children[vertex]
    return order


class OutTrees:
    """Draws out-trees on regions. A *region* is a list of points, sorted by y and then by x."""

    def __init__(self, job: Job, graph: Digraph, points: PointSet) -> None:
        self._job, self.graph, self.points = job, graph, points
        self._size = [1] * graph.n
        self._forked: set[int] = set()
        self._draws = 0
        xs, ys = points.xs, points.ys
        self._has_ties = len(set(ys)) < len(ys)
        # Angles are compared by the fraction dx / dy. Unequal fractions with denominators up to h
        # differ by at least 1 / h^2, so after scaling x by h^2, integer division compares them
        # exactly.
        self._whole = all(type(value) is int for value in (*xs, *ys))
        scale = (max(ys, default=0) - min(ys, default=0)) ** 2
        self._scaled = [x * scale for x in xs] if self._whole else xs

    def measure(self, root: int) -> int:
        """Find the size of each subtree, which ``draw`` needs, and return the root's."""
        children, size = self.graph.successors, self._size
        for vertex in reversed(reached(children, root)):
            size[vertex] = 1 + sum(size[child] for child in children[vertex])
        return size[root]

    def draw(self, root: int, region: list[int], start: int = 0, *, peel: bool = True) -> Attempt:
        """Put the root on ``region[start]``, and its descendants on the points above it."""
        job, ys = self._job, self.points.ys
        job.placement[root] = apex = region[start]
        self._draws += 1
        children = self.graph.successors[root]
        if not children:
            return True
        if not self._has_room(root, region, start):
            return False
        above = bisect_right(region, ys[apex], start, key=ys.__getitem__)
        if len(children) == 1:
            return (yield self.draw(children[0], region, above))
        points = region[above:]
        if peel and self._starts_a_comb(root) and (yield self._peel(root, [apex, *points])):
            return True
        slope = self._slopes(self._scaled[apex], apex, points)
        descents = 0
        for cut in range(_CUTS if len(points) > 5 else 1):
            self._account_for(root, points)
            order = job.rng.sample(children, len(children)) if cut else children
            if cut % 4 == 0 or len(children) > _MOST_WEDGES_OFF_CENTRE:
                attempt = self._around_apex(order, points, slope)
            else:
                attempt = self._off_centre(apex, order, points, slope)
            draws = self._draws
            if (yield attempt):
                return True
            descents += self._draws > draws
            if descents == _DESCENTS:
                break
        if self._size[root] > MOST_VERTICES_SEARCHED:
            return False
        vertices = reached(self.graph.successors, root)
        return job.searched(self.graph, vertices, self.points, [apex, *points], rooted=True)

    def _has_room(self, root: int, region: list[int], start: int = 0) -> bool:
        """Whether the points from ``start`` on have enough heights for the tree's first levels."""
        ys, successors = self.points.ys, self.graph.successors
        generation, unplaced = [root], self._size[root]
        for _ in range(_GENERATIONS_AHEAD if self._has_ties else 0):
            if len(region) - start < unplaced or not generation:
                break
            start = bisect_right(region, ys[region[start]], start, key=ys.__getitem__)
            unplaced -= len(generation)
            generation = [child for vertex in generation for child in successors[vertex]]
        return len(region) - start >= unplaced

    def _account_for(self, root: int, points: list[int]) -> None:
        """Count the work of a cut as redone, unless it is the first cut at this vertex."""
        if root in self._forked:
            self._job.redone += len(points)
        self._forked.add(root)
        if len(points) > 1000:
            report("splitting the points by angle")

    def _around_apex(self, order: list[int], points: list[int], slope: list[Exact]) -> Attempt:
        """Give the children wedges from left to right. If one child fails, try another."""
        fan = sorted(range(len(points)), key=slope.__getitem__)  # Along a ray, the nearest first.
        size = self._size

        def wedge(first: int, end: int) -> list[int]:
            rising = sorted(fan[first:end])
            # The arc to the child must not run along a ray through the wedge before.
            if first and slope[rising[0]] == (shared := slope[fan[first - 1]]):
                rising = [k for k in rising if slope[k] != shared]
            return [points[k] for k in rising]

        # Leaves fit almost anywhere, so they are tried last. Placing one shifts the wedges of the
        # others, which may help a child that has failed.
        waiting = sorted(order, key=lambda child: size[child] > 1)
        first, needed = 0, sum(size[child] for child in order)
        while waiting:
            spare = len(fan) - first - needed
            for retry in range(min(len(waiting) + min(spare, len(waiting) - 1), _CUTS)):
                pick = (len(waiting) - 1 - retry) % len(waiting)
                child = waiting[pick]
                slack = spare * size[child] // needed + retry // 2
                end = first + size[child] + min(slack, spare)
                region = wedge(first, end)
                self._job.redone += len(region) if retry else 0
                if len(waiting) == 2 and not self._has_room(waiting[~pick], wedge(end, len(fan))):
                    continue
                if self._has_room(child, region) and (yield self.draw(child, region)):
                    break
            else:
                return False
            del waiting[pick]
            first, needed = end, needed - size[child]
        return True

    def _off_centre(
        self, apex: int, order: list[int], points: list[int], slope: list[Exact]
    ) -> Attempt:
        """Cut the wedges around a random centre level with the apex.

        This can put two points of equal height, which spoiled one wedge, into different wedges.
        """
        rng = self._job.rng
        one, other = (self._scaled[p] for p in rng.sample(points[: 2 * len(order) + 2], 2))
        pivot = one + (other - one) * rng.randrange(-20, 120) // 100
        fan = sorted(range(len(points)), key=self._slopes(pivot, apex, points).__getitem__)
        sizes = [self._size[child] for child in order]
        wedges = [sorted(fan[first:end]) for first, end in shares(sizes, len(fan))]
        regions = [[points[k] for k in wedge] for wedge in wedges]
        if not (all(map(self._has_room, order, regions)) and self._in_sight(wedges, points, slope)):
            return False
        # The smallest goes first, so that a failure comes early.
        for child, region in sorted(
            zip(order, regions, strict=True), key=lambda pair: len(pair[1])
        ):
            if not (yield self.draw(child, region)):
                return False
        return True

    def _slopes(self, x: Exact, apex: int, points: list[int]) -> list[Exact]:
        """Exact keys that sort points by angle, left to right, around (x, the apex's height).

        ``x`` is in the units of ``_scaled``.
        """
        scaled, ys, y = self._scaled, self.points.ys, self.points.ys[apex]
        if self._whole:
            return [(scaled[p] - x) // (ys[p] - y) for p in points]
        return [Fraction(scaled[p] - x, ys[p] - y) for p in points]

    def _in_sight(self, wedges: list[list[int]], points: list[int], slope: list[Exact]) -> bool:
        """Whether the arc to each wedge's first point misses the other wedges' hulls."""
        for wedge in wedges:
            left, right = min(wedge, key=slope.__getitem__), max(wedge, key=slope.__getitem__)
            for target in (other[0] for other in wedges if other is not wedge):
                if slope[left] <= slope[target] <= slope[right]:
                    # The ray meets this hull wholly before the target or wholly beyond it.
                    turn = self.points.turn(points[left], points[right], points[target])
                    if turn > 0 or (turn == 0 and wedge[0] < target):
                        return False
        return True

    def _heir(self, vertex: int) -> int | None:
        """The vertex's *heir*: the child that has nearly all of its descendants, if any."""
        size = self._size
        heir = max(self.graph.successors[vertex], key=size.__getitem__, default=vertex)
        is_lopsided = size[heir] > 1 and (size[vertex] - size[heir]) * _LOPSIDED <= size[vertex]
        return heir if is_lopsided else None

    def _starts_a_comb(self, vertex: int) -> bool:
        """Whether a *comb* begins here: a path of heirs with several small branches off it."""
        forks = 0
        while forks < _FORKS_WORTH_A_HULL:
            forks += len(self.graph.successors[vertex]) > 1
            if (heir := self._heir(vertex)) is None:
                return False
            vertex = heir
        return True

    def _peel(self, root: int, region: list[int]) -> Attempt:
        """Draw a comb with the same wedges as ``draw``, but without sorting at each vertex.

        The leftmost point by angle around the lowest point is the next one up the left side of the
        hull. So the wedge for a small branch is found by removing that point repeatedly. If
        anything fails, the rest of the tree goes back to ``draw``.
        """
        self._account_for(root, region)
        hull, ys, turn = LeftHull(self.points, region), self.points.ys, self.points.turn
        generosity = len(region) // self._size[root]
        while (heir := self._heir(root)) is not None:
            apex = hull.chain[0]
            taken: list[int] = []
            report("splitting the points by angle", hull.rank[apex], len(region))
            sides = [child for child in self.graph.successors[root] if child != heir]
            for child in sides:
                wedge = [hull.pop(1) for _ in range(self._size[child] * generosity)]
                rising = sorted(wedge, key=hull.rank.__getitem__)
                in_sight = not taken or turn(apex, taken[-1], rising[0]) != 0
                taken += wedge
                if not (in_sight and (yield self.draw(child, rising))):
                    break
            else:
                hull.pop(0)
                lowest, second = islice(hull.remaining(), 2)
                in_sight = not taken or turn(apex, taken[-1], lowest) != 0
                if in_sight and ys[lowest] < ys[second]:
                    self._job.placement[root], root = apex, heir
                    continue
            rest = sorted({apex, *taken, *hull.remaining()}, key=hull.rank.__getitem__)
            return (yield self.draw(root, rest, peel=False))
        return (yield self.draw(root, list(hull.remaining())))
