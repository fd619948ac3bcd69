"""The exact method for any input: the formula, solved by CaDiCaL or written out as DIMACS."""

from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from shutil import copyfileobj
from tempfile import TemporaryFile
from typing import TextIO

from upse.deadline import Deadline
from upse.errors import InputError
from upse.general import subprocesses
from upse.general.constraints import is_constrained
from upse.general.formula import Formula, clause_bound
from upse.general.limits import TooLargeError, check_memory, check_time
from upse.obstacle import Obstacle, ReasonKind
from upse.problem import Placement, Problem
from upse.progress import report

# CaDiCaL has no clock, so it runs for this many conflicts at a time. On a large formula one such
# turn can take many seconds, and only a process of its own can be stopped on time.
_CONFLICTS_PER_TURN = 4000
_MOST_CLAUSES_IN_PROCESS = 420_000

_DIMACS_HEADER = """\
c upse formula, version 1: {n} vertices, {m} arcs, {count} points.
c It is satisfiable exactly when the graph has an upward drawing on the points
c that respects any pins, bottom and top.
c Vertices and points are numbered from 0, in the order of the result's JSON.
c Variable v * {count} + p + 1 is true when vertex v is on point p.
c Variables above {placing} are auxiliary: the order of heights, the points in use,
c and the segments that carry an arc.
c Unit clauses keep each vertex off heights that leave no room for its ancestors
c or descendants. Interchangeable vertices are kept in order of height, so
c models do not count drawings.
p cnf {variables} {clauses}
"""


def solve(problem: Problem, deadline: Deadline) -> Placement | Obstacle:
    """A drawing, or the solver's word that there is none. May raise UndecidedError."""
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


def write_dimacs(problem: Problem, stream: TextIO, deadline: Deadline) -> None:
    """Write the formula that ``solve`` solves. If time runs out, nothing has been written."""
    try:
        check_memory(clause_bound(problem))
    except TooLargeError as error:
        raise InputError(f"no DIMACS file can be written: {error}") from None
    formula, clauses = Formula(problem, deadline), 0
    n, count = problem.graph.n, len(problem.points)
    # The header states totals that are known only at the end.
    with TemporaryFile("w+", encoding="ascii") as body:
        for batch in formula.batches():
            body.write("".join([" ".join(map(str, clause)) + " 0\n" for clause in batch]))
            clauses += len(batch)
        sizes = {"n": n, "m": len(problem.graph.tails), "count": count, "placing": n * count}
        stream.write(_DIMACS_HEADER.format(variables=formula.variables, clauses=clauses, **sizes))
        body.seek(0)
        copyfileobj(body, stream)


def _drawings(
    problem: Problem, deadline: Deadline, *, every_drawing: bool
) -> Generator[Placement, None, None]:
    if problem.graph.n > len(problem.points):
        return  # A pigeonhole formula would take the solver exponential time.
    clauses = clause_bound(problem)
    check_memory(clauses)
    check_time(deadline)
    if clauses <= _MOST_CLAUSES_IN_PROCESS:
        yield from _search(problem, deadline, every_drawing)
    else:
        yield from subprocesses.iterate(_search, (problem, Deadline(None), every_drawing), deadline)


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
    # On the main thread python-sat would take Ctrl-C for itself, and jump out of the solver.
    with ThreadPoolExecutor(1) as thread:
        while True:
            check_time(deadline)
            solver.conf_budget(_CONFLICTS_PER_TURN)
            satisfiable = thread.submit(solver.solve_limited).result()
            if satisfiable is None:
                report(f"solving the formula: {solver.accum_stats()['conflicts']:,} conflicts")
            elif satisfiable:
                placement = formula.placement(solver.get_model())
                yield placement
                solver.add_clause(formula.excluding(placement))
            else:
                return
