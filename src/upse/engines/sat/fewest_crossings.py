"""Proving how few crossings a small graph can have, by allowing one more at a time."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from upse.engines.sat.crossing_formula import CrossingFormula, tying_clause_bound
from upse.engines.sat.placing import Clause, Placing
from upse.engines.sat.solver import MOST_CLAUSES_IN_PROCESS, is_satisfiable
from upse.model.constraints import is_constrained
from upse.model.deadline import Deadline
from upse.model.obstacle import Obstacle, OutOfTimeError, ReasonKind
from upse.model.problem import Placement, Problem

MOST_VERTICES = 14
_BATCH = 20_000


@dataclass
class Proof:
    """No layout has fewer than ``lower_bound`` crossings.

    ``answer`` is a layout with exactly so many, or the reason why there is no layout at all, if
    the solver found either.
    """

    lower_bound: int
    answer: Placement | Obstacle | None = None


def prove(
    problem: Problem, known: int, found: int | None, deadline: Deadline, *, any_word: bool
) -> Proof:
    """Raise the ``known`` lower bound towards the number of crossings ``found``, while time lasts.

    With ``any_word``, the points stand for every convex set. They must be the word LRLR..., with
    at least two letters for each vertex.
    """
    proof = Proof(known)
    with suppress(OutOfTimeError):
        prover = _Prover(problem, found, deadline, proof)
        if any_word:
            prover.on_any_convex_set()
        elif prover.raise_the_bound() and tying_clause_bound(problem) <= MOST_CLAUSES_IN_PROCESS:
            prover.on_the_points()
    return proof


class _Prover:
    def __init__(
        self, problem: Problem, found: int | None, deadline: Deadline, proof: Proof
    ) -> None:
        from pysat.card import ITotalizer
        from pysat.solvers import Cadical195

        self._problem, self._deadline, self._proof = problem, deadline, proof
        self._formula = formula = CrossingFormula(problem)
        self._solver = Cadical195()
        self._solver.configure({"phase": 0})
        self._add(formula.on_any_points())
        self._found = len(formula.crossings) + 1 if found is None else found
        # _more_than[k] is forced to be true if there are more than k crossings.
        self._more_than: list[int] = []
        if formula.crossings:
            with ITotalizer(list(formula.crossings), self._found, formula.variables.count) as total:
                formula.variables.count = total.top_id
                self._more_than = list(total.rhs)
                self._add(iter(total.cnf.clauses))

    def _add(self, clauses: Iterator[Clause]) -> None:
        while batch := list(islice(clauses, _BATCH)):
            self._deadline.check()
            self._solver.append_formula(batch)

    def raise_the_bound(self) -> bool:
        """Raise it until the clauses so far can meet it. False if it reaches what was found."""
        proof = self._proof
        while proof.lower_bound < self._found:
            at_most = [-variable for variable in self._more_than[proof.lower_bound :][:1]]
            if is_satisfiable(self._solver, self._deadline, at_most):
                return True
            proof.lower_bound += 1
        return False

    def on_any_convex_set(self) -> None:
        self._add(self._formula.on_any_convex_set())
        if self.raise_the_bound():
            places = self._formula.ranks_and_sides(self._solver.get_model())
            self._proof.answer = [2 * rank + (not is_left) for rank, is_left in places]

    def on_the_points(self) -> None:
        placing = Placing(self._problem, self._formula.variables)
        self._add(self._formula.on_the_points(placing))
        if not is_satisfiable(self._solver, self._deadline):
            self._proof.answer = Obstacle(
                ReasonKind.POINT_SET,
                "the SAT solver CaDiCaL found that on these points"
                + (", with these constraints," if is_constrained(self._problem) else "")
                + " some arc must fail to rise or pass through a vertex",
            )
        elif self.raise_the_bound():
            self._proof.answer = placing.placement(self._solver.get_model())
