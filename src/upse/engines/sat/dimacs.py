"""Writing the formula in the DIMACS format, so that any other SAT solver can check an answer."""

from typing import TextIO

from upse.engines.sat.formula import Formula
from upse.engines.sat.memory_budget import check_memory
from upse.errors import InputError
from upse.model.deadline import Deadline
from upse.model.obstacle import TooLargeError
from upse.model.problem import Problem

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


def write_dimacs(problem: Problem, stream: TextIO, deadline: Deadline) -> None:
    """Write the formula that ``solver.solve`` solves. If time runs out, nothing is written."""
    try:
        check_memory(problem)
    except TooLargeError as error:
        raise InputError(f"no DIMACS file can be written: {error}") from None
    formula, clauses = Formula(problem, deadline), 0
    n, count = problem.graph.n, len(problem.points)
    # The header states totals that are known only at the end.
    body = []
    for batch in formula.batches():
        body.append("".join([" ".join(map(str, clause)) + " 0\n" for clause in batch]))
        clauses += len(batch)
    sizes = {"n": n, "m": len(problem.graph.tails), "count": count, "placing": n * count}
    stream.write(_DIMACS_HEADER.format(variables=formula.variables.count, clauses=clauses, **sizes))
    for text in body:
        stream.write(text)
