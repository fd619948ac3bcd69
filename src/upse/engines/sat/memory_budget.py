"""The limit on the size of a formula, which is checked before the formula is built."""

from upse.engines.sat.formula import clause_bound
from upse.model.obstacle import TooLargeError
from upse.model.problem import Problem

MEMORY_BUDGET = 2 * 10**9
"""Bytes for the formula inside the solver."""

BYTES_PER_CLAUSE = 250
"""The most measured was 210, over a minute of solving and including the clauses learned in it."""


def fits_in_memory(problem: Problem) -> bool:
    return clause_bound(problem) * BYTES_PER_CLAUSE <= MEMORY_BUDGET


def check_memory(problem: Problem) -> None:
    if not fits_in_memory(problem):
        raise TooLargeError(
            "the problem is too large for the SAT solver, "
            f"whose memory budget is {MEMORY_BUDGET / 10**9:g} GB"
        )
