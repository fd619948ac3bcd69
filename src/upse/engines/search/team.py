"""Running several chains side by side, within a limit on their work and on the time."""

from concurrent.futures import ThreadPoolExecutor
from random import Random
from time import monotonic

from upse.engines.search.board import UNKNOWN
from upse.engines.search.chain import Chain, Setting
from upse.engines.search.compiling import compiled, interpreted, is_fast
from upse.model.deadline import Deadline
from upse.model.problem import Placement, Problem
from upse.support.cores import core_count

_STEP = 100_000
OPENING_STEPS = 10
_ROUND_SECONDS = 0.03


class Team:
    def __init__(self, problem: Problem, seed: int, jobs: int | None, compiling: bool = True) -> None:
        self._seed, self._is_fast = seed, compiling and is_fast()
        self.jobs = jobs or (core_count() if self._is_fast else 1)
        self.steps = 0
        self._setting = Setting(problem, Random(f"{seed}"))
        self._kernel = interpreted()
        self._chains = [Chain(self._setting, Random(f"{seed} 0"), self._kernel)]

    @property
    def _leader(self) -> Chain:
        return min(self._chains, key=lambda chain: chain.fewest)

    @property
    def crossings(self) -> int | None:
        return None if self._leader.fewest == UNKNOWN else self._leader.fewest

    @property
    def placement(self) -> Placement:
        return [self._setting.rows.order[rank] for rank in self._leader.best]

    def search(self, steps: float, enough: int, deadline: Deadline) -> None:
        stride = 1
        with ThreadPoolExecutor(self.jobs) as pool:
            while self.steps < steps and self._leader.fewest > enough and not deadline.passed:
                if self.steps == OPENING_STEPS:
                    if self._is_fast:
                        began = monotonic()
                        self._kernel = compiled()
                        self._kernel.anneal(*map(self._kernel.view, (self._chains[0].board, self._setting.graph, self._setting.terrain)), 1.0, 1.0, 0, 0, 0)
                        deadline.extend(monotonic() - began)
                        self._chains[0].use(self._kernel)
                    self._chains += [
                        Chain(self._setting, Random(f"{self._seed} {k}"), self._kernel)
                        for k in range(1, self.jobs)
                    ]
                began = monotonic()
                self.steps = int(
                    min(self.steps + (1 if self.steps < OPENING_STEPS else stride), steps)
                )
                list(
                    pool.map(lambda chain: chain.advance(self.steps * _STEP, enough), self._chains)
                )
                stride = (
                    stride * 2 if monotonic() - began < _ROUND_SECONDS else max(1, stride * 3 // 4)
                )
