"""A proof that a formula is unsatisfiable, in the DRAT format, which needs no trust in a solver."""

from collections.abc import Iterator
from contextlib import closing

from upse.engines.sat import child_process
from upse.errors import InternalError
from upse.model.deadline import Deadline
from upse.support.progress import report


def refutation(dimacs: str, deadline: Deadline) -> str:
    """The proof, for the very text that is saved. Raises OutOfTimeError or ShortageError."""
    deadline.check()
    report("finding a proof")
    with closing(child_process.iterate(_refute, (dimacs,), deadline)) as outcomes:
        if (proof := next(outcomes)) is None:
            raise InternalError("a formula that was to be refuted is satisfiable")
    return proof


def _refute(dimacs: str) -> Iterator[str | None]:
    from pysat.solvers import Cadical195

    solver = Cadical195(with_proof=True)
    for line in dimacs.splitlines():
        if not line.startswith(("c", "p")):
            solver.add_clause([int(literal) for literal in line.split()[:-1]])
    if solver.solve():
        yield None
    else:
        steps = [step.strip() for step in solver.get_proof()]
        # The solver leaves out the last step, the empty clause, if the formula itself had one.
        yield "".join(f"{step}\n" for step in ([*steps, "0"] if "0" not in steps else steps))
