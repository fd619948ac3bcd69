"""Solving the formula with CaDiCaL, for one drawing or for all of them, within the time limit."""

from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Future
from contextlib import closing
from threading import Thread, current_thread, main_thread
from typing import Any

from upse.engines.sat import child_process
from upse.engines.sat.formula import Formula, clause_bound
from upse.engines.sat.memory_budget import check_memory
from upse.model.constraints import is_constrained
from upse.model.deadline import Deadline
from upse.model.obstacle import CutShortError, Obstacle, ReasonKind
from upse.model.problem import Placement, Problem
from upse.support.progress import report
from upse.support.shortages import memory_is_tight, shortage_behind

# CaDiCaL has no time limit, so it is run in turns of this many conflicts, and the clock is read
# between turns. On a large formula one turn can take many seconds. Such a formula is solved in a
# child process, which can be stopped at any moment.
_CONFLICTS_PER_TURN = 4000
MOST_CLAUSES_IN_PROCESS = 420_000


def solve(problem: Problem, deadline: Deadline) -> Placement | Obstacle:
    """A drawing, or the solver's verdict that there is none. At a limit it raises LimitError."""
    with closing(_drawings(problem, deadline, every_drawing=False)) as drawings:
        for placement in drawings:
            return placement
    return Obstacle(
        ReasonKind.POINT_SET,
        "the SAT solver CaDiCaL found that there is no drawing on these points"
        + (" with these constraints" if is_constrained(problem) else ""),
    )


def placements(problem: Problem, deadline: Deadline) -> Generator[Placement, None, None]:
    """Every drawing exactly once, lazily. Raises UndecidedError when out of time or too large."""
    return _drawings(problem, deadline, every_drawing=True)


def _drawings(
    problem: Problem, deadline: Deadline, *, every_drawing: bool
) -> Generator[Placement, None, None]:
    if problem.graph.n > len(problem.points):
        return  # A pigeonhole formula would take the solver exponential time.
    check_memory(problem)
    deadline.check()
    try:
        # CaDiCaL aborts its whole process if it is refused memory.
        if clause_bound(problem) <= MOST_CLAUSES_IN_PROCESS and not memory_is_tight():
            yield from _search(problem, deadline, every_drawing)
        else:
            yield from child_process.iterate(
                _search, (problem, Deadline(None), every_drawing), deadline
            )
    except Exception as error:
        if cause := shortage_behind(error):
            raise CutShortError(cause) from None
        raise


def _search(
    problem: Problem, deadline: Deadline, every_drawing: bool
) -> Generator[Placement, None, None]:
    from pysat.solvers import Cadical195

    if not problem.graph.n:
        yield []
        return
    formula = Formula(problem, deadline, every_drawing=every_drawing)
    solver = Cadical195()
    solver.configure({"phase": 0})  # Nearly every variable of a model is false.
    for batch in formula.batches():
        solver.append_formula(batch)
    while is_satisfiable(solver, deadline):
        placement = formula.placing.placement(solver.get_model())
        yield placement
        solver.add_clause(formula.placing.excluding(placement))


def is_satisfiable(solver: Any, deadline: Deadline, assumptions: Sequence[int] = ()) -> bool:
    """Run the solver in turns until it has a verdict. Raises OutOfTimeError before one."""
    while True:
        deadline.check()
        solver.conf_budget(_CONFLICTS_PER_TURN)
        if (verdict := _off_the_main_thread(lambda: solver.solve_limited(assumptions))) is not None:
            return verdict
        report(f"solving the formula: {solver.accum_stats()['conflicts']:,} conflicts")


def _off_the_main_thread(turn: Callable[[], bool | None]) -> bool | None:
    """On the main thread, python-sat would catch Ctrl-C and abandon the solver in mid-step."""
    if current_thread() is not main_thread():
        return turn()
    outcome: Future[bool | None] = Future()

    def run() -> None:
        try:
            outcome.set_result(turn())
        except BaseException as error:  # noqa: BLE001
            outcome.set_exception(error)

    Thread(target=run).start()
    return outcome.result()
