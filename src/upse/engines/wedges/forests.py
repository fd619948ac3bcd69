"""Drawing forests of in-trees, out-trees and hourglass trees on any point set.

In an *out-tree* every arc points away from the root, and in an *in-tree* every arc points towards
it. An *hourglass tree* is an in-tree and an out-tree that share their root, called its *waist*.

An in-tree is drawn as an out-tree upside down, an hourglass as one of each, and the trees of a
forest on point sets that lines separate. With no tied heights and no three points on a line, none
of this can fail. Spare points are shared among the trees in proportion to their sizes, which helps
where heights tie. A small component of any other shape is handed to the local search.
"""

from dataclasses import dataclass, replace

from upse.engines.wedges.backtracking import MOST_VERTICES_SEARCHED, Attempt, Job, shares
from upse.engines.wedges.out_trees import OutTrees, reached
from upse.model.constraints import meets_constraints
from upse.model.deadline import Deadline
from upse.model.geometry.rows import by_height
from upse.model.graphs.digraph import Digraph
from upse.model.problem import Placement, Problem

_CUTS = 6


def in_wedges(problem: Problem, deadline: Deadline) -> Placement | None:
    """A drawing of an acyclic graph on at least as many points as it has vertices, if found."""
    graph, points = problem.graph, problem.points
    components = graph.components()
    components.sort(key=lambda part: (problem.top in part) - (problem.bottom in part))
    pieces = [(part, _waist(graph, part)) for part in components]
    others = [len(part) for part, waist in pieces if waist is None]
    if others and (len(pieces) == 1 or max(others) > MOST_VERTICES_SEARCHED):
        return None
    job = Job([0] * graph.n, deadline)
    upside_down = replace(points, xs=[-x for x in points.xs], ys=[-y for y in points.ys])
    forest = _Forest(
        job, OutTrees(job, graph, points), OutTrees(job, graph.reversed(), upside_down)
    )
    drawn = not pieces or job.run(forest.draw(pieces, by_height(points)))
    return job.placement if drawn and meets_constraints(problem, job.placement) else None


def _waist(graph: Digraph, component: list[int]) -> int | None:
    """The waist of a component that is an hourglass tree, or None for any other component."""
    if sum(len(graph.successors[vertex]) for vertex in component) >= len(component):
        return None
    # If there is a waist, the path up from any source cannot fork before reaching it. The vertex
    # where that path first forks, or ends, is then a waist too. So only that vertex need be
    # checked.
    waist = next(vertex for vertex in component if not graph.predecessors[vertex])
    while len(graph.successors[waist]) == 1:
        waist = graph.successors[waist][0]
    related = len(reached(graph.successors, waist)) + len(reached(graph.predecessors, waist)) - 1
    return waist if related == len(component) else None


@dataclass(frozen=True)
class _Forest:
    """Draws components, each given with its waist or None, on regions with disjoint hulls.

    A *region* is a list of points, sorted by height. ``up`` draws out-trees, and ``down`` in-trees.
    """

    job: Job
    up: OutTrees
    down: OutTrees

    def draw(self, pieces: list[tuple[list[int], int | None]], region: list[int]) -> Attempt:
        job, up = self.job, self.up
        if len(pieces) > 1:
            if (yield self._parted(pieces, region)):
                return True
        elif (waist := pieces[0][1]) is not None and (yield self._hourglass(waist, region)):
            return True
        vertices = [vertex for part, _ in pieces for vertex in part]
        return job.searched(up.graph, vertices, up.points, region, rooted=False)

    def _parted(self, pieces: list[tuple[list[int], int | None]], region: list[int]) -> Attempt:
        """Split the points between two halves of the forest by a level line, or a slanted one."""
        xs, ys, rng = self.up.points.xs, self.up.points.ys, self.job.rng
        halves = pieces[: len(pieces) // 2], pieces[len(pieces) // 2 :]
        (_, cut), _ = shares([sum(len(part) for part, _ in half) for half in halves], len(region))
        width = max(xs[p] for p in region) - min(xs[p] for p in region) or 1
        height = ys[region[-1]] - ys[region[0]]
        for retry in range(_CUTS):
            self.job.redone += len(region) if retry else 0
            a, b = (rng.randint(-99, 99), rng.randint(-99, 99)) if retry else (0, 1)
            along = [a * height * xs[p] + b * width * ys[p] for p in region]
            order = sorted(range(len(region)), key=along.__getitem__)
            for half, side in zip(halves, (order[:cut], order[cut:]), strict=True):
                if not (yield self.draw(half, [region[k] for k in sorted(side)])):
                    break
            else:
                return True
        return False

    def _hourglass(self, waist: int, region: list[int]) -> Attempt:
        """Put the waist at a middle height, its out-tree above it, and its in-tree beneath it."""
        below, above = self.down.measure(waist) - 1, self.up.measure(waist) - 1
        middle = below + (len(region) - below - above - 1) * below // max(below + above, 1)
        return (yield self.up.draw(waist, region, middle)) and (
            yield self.down.draw(waist, region[middle::-1])
        )
