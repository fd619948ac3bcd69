"""One search: an endless series of annealing runs, which grow longer."""

from array import array
from collections.abc import Iterator
from itertools import count
from random import Random
from typing import NamedTuple

from upse.engines.search import starts
from upse.engines.search.board import (
    CROSSINGS,
    FAULTS,
    FEWEST,
    RANDOM,
    UNKNOWN,
    VISITS,
    WORK,
    empty_board,
    flat_graph,
)
from upse.engines.search.compiling import Kernel
from upse.engines.search.moves import place
from upse.engines.search.stress import springs_of
from upse.engines.search.terrain import terrain_of
from upse.model.geometry.rows import Rows
from upse.model.graphs.topological_order import topological_order
from upse.model.problem import Problem

TUNE = dict(
    pg=0.2,
    gmax=3,
    size=2.0,
    far=0.1,
    K=12,
    rng=6.0,
    nb=0.6,
    gdeg=3,
    rad=2,
    riv=2,
    adapt=0.5,
    cheap=0.25,
)
PLAN = dict(ep=12)


class Setting:
    """What all the chains on one problem share, and none changes."""

    def __init__(self, problem: Problem, rng: Random) -> None:
        self.digraph = digraph = problem.graph
        self.rows = rows = Rows.from_points(problem.points)
        self.graph, self.terrain = flat_graph(digraph), terrain_of(problem, rows)
        self.order, self.components = topological_order(digraph), digraph.components()
        self.springs = springs_of(digraph, self.components, rng)
        self.pins = {vertex: rows.order.index(point) for vertex, point in problem.pins.items()}


class Run(NamedTuple):
    start: list[int]
    hot: float
    cold: float
    sweeps: int


class Chain:
    def __init__(self, setting: Setting, rng: Random, kernel: Kernel) -> None:
        self._setting, self._rng = setting, rng
        self.board = empty_board(setting.graph, setting.terrain)
        self.board.P[: len(TUNE)] = array("d", TUNE.values())
        self.use(kernel)
        self.fewest, self.best, self.found_at = UNKNOWN, [], 0
        self._runs = self._plan()
        self._begin(next(self._runs))
        self.best = self._run.start

    def use(self, kernel: Kernel) -> None:
        self._kernel = kernel
        self._views = (
            kernel.view(self.board),
            *map(kernel.view, (self._setting.graph, self._setting.terrain)),
        )

    def advance(self, until: int, enough: int) -> None:
        counters = self.board.counters
        while counters[WORK] < until and self.fewest > enough:
            run = self._run
            visits = run.sweeps * len(run.start)
            if counters[VISITS] >= visits:
                self._begin(next(self._runs))
                continue
            self._kernel.anneal(*self._views, run.hot, run.cold, visits, until, enough)
            if counters[FEWEST] < self.fewest:
                self.fewest, self.best, self.found_at = (
                    counters[FEWEST],
                    list(self.board.best),
                    counters[WORK],
                )

    def _plan(self) -> Iterator[Run]:
        for k in count():
            sweeps = int(8 * 1.2**k)
            if k % 2 and self.fewest < UNKNOWN:
                yield Run(self.best, 0.3 * 5 ** self._rng.random(), 0.15, sweeps)
            else:
                yield Run(self.fresh(), 0.3 * 20 ** self._rng.random(), 0.15, sweeps)

    def fresh(self) -> list[int]:
        setting, rng, view = self._setting, self._rng, self._kernel.view
        graph, springs, counters = setting.digraph, setting.springs, self.board.counters
        x, y = (array("d", [rng.random() for _ in range(graph.n)]) for _ in "xy")
        counters[RANDOM] = rng.randrange(1, 2**31 - 1)
        if pulls := PLAN["ep"] * len(springs.lengths):
            self._kernel.relax(
                view(x), view(y), view(springs), pulls, max(springs.lengths), view(counters)
            )
        counters[WORK] += 40 * pulls + 5000 * graph.n
        xs = starts.side_by_side(x, setting.components)
        ys = starts.rising(y, graph, setting.order, setting.components)
        if setting.terrain.xs:
            return starts.on_listed_points(xs, ys, setting.order, setting.terrain, setting.pins)
        return starts.on_a_grid(xs, ys, graph, setting.order, setting.terrain, setting.pins, rng)

    def _begin(self, run: Run) -> None:
        self._run, board, terrain = run, self.board, self._setting.terrain
        for point in board.point if board.holder else ():
            board.holder[point] = -1
        for vertex, point in enumerate(run.start):
            board.point[vertex] = point
            board.x[vertex], board.y[vertex] = place(terrain, point)
            if board.holder:
                board.holder[point] = vertex
        counters = board.counters
        counters[VISITS] = -len(board.moving)
        counters[CROSSINGS] = counters[FAULTS] = 0
        counters[FEWEST] = UNKNOWN
        board.fault_cost[0] = 1.0
