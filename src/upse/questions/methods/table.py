"""Which method answers which problem. ``AUTO`` is the table in docs/methods.md, row for row.

Each row names a method, says which problems it takes, and gives the attempt that it makes. An
attempt returns a placement (yes), an obstacle (no), or None to pass the problem to the next row.
"""

from collections.abc import Callable
from contextlib import suppress
from itertools import takewhile
from typing import NamedTuple

from upse.engines.convex.free_points import choose_word
from upse.errors import InputError
from upse.model.deadline import Deadline
from upse.model.geometry.convex_position import ConvexSet
from upse.model.geometry.grid import Grid
from upse.model.obstacle import LimitError, Obstacle, ReasonKind
from upse.model.problem import Outcome, Placement, Problem
from upse.questions.methods import attempts
from upse.questions.methods.advice import what_is_missing, with_advice


class Row(NamedTuple):
    method: str
    takes: Callable[[Problem], bool]
    attempt: Callable[[Problem, Deadline], Placement | Obstacle | None]


def _anything(problem: Problem) -> bool:
    return True


def _convex(problem: Problem) -> bool:
    return isinstance(problem.hull, ConvexSet)


def _not_convex(problem: Problem) -> bool:
    return not _convex(problem)


def _on_a_grid(problem: Problem) -> bool:
    return isinstance(problem.points.given, Grid)


def _connected_on_convex(problem: Problem) -> bool:
    return _convex(problem) and problem.graph.is_connected


def _disconnected_on_convex(problem: Problem) -> bool:
    return _convex(problem) and not problem.graph.is_connected


def _sweeps_case(problem: Problem) -> bool:
    """A connected graph on a convex set, with no pins."""
    return not problem.pins and _connected_on_convex(problem)


def _sweeps_case_with_enough_points(problem: Problem) -> bool:
    return problem.graph.n <= len(problem.points) and _sweeps_case(problem)


def _papers_case(problem: Problem) -> bool:
    """A connected graph on a convex set of its size, with no pins."""
    return not problem.pins and problem.filled_hull is not None


def _convex_but_not_filled(problem: Problem) -> bool:
    return _convex(problem) and problem.filled_hull is None


AUTO = (
    Row("sweep", _sweeps_case_with_enough_points, attempts.by_sweep),
    Row("precheck", _anything, attempts.too_few_points_or_a_cycle),
    Row("precheck", _anything, attempts.too_few_heights),
    Row("sweep", _connected_on_convex, attempts.sweep_despite_pins),
    Row("sweep", _disconnected_on_convex, attempts.each_component_alone),
    Row("reduction", _convex_but_not_filled, attempts.each_component_on_a_stretch),
    Row("sweep", _disconnected_on_convex, attempts.ends_fit_no_convex_set),
    Row("sweep", _on_a_grid, attempts.sweep_inside_the_grid),
    Row("wedges", attempts.suits_wedges, attempts.by_wedges),
    Row("precheck", _not_convex, attempts.not_planar),  # The test is slow, so the wedges go first.
    Row("annealing", attempts.suits_annealing, attempts.by_annealing),
    Row("sat", _anything, attempts.by_sat),
)


def _rows_of_auto(*wanted: object) -> tuple[Row, ...]:
    return tuple(row for row in AUTO if row.attempt in wanted)


METHODS = {
    "auto": AUTO,
    "sweep": (AUTO[0], Row("precheck", _sweeps_case, attempts.too_few_points_or_a_cycle)),
    "paper": (Row("paper", _papers_case, attempts.by_paper),),
    "sat": _rows_of_auto(attempts.too_few_points_or_a_cycle, attempts.by_sat),
}
"""The rows to try for each value of the argument ``method``."""

METHODS_THAT_CHOOSE_POINTS = ("auto", "sweep")


def decide(problem: Problem, method: str, deadline: Deadline) -> Outcome:
    """The answer of the first row that has one. A drawing is not yet verified.

    If a row runs out of time or memory, the later rows are still tried, since some need no time.
    If none of them answers, the first limit that was reached is the reason given.
    """
    tried: list[str] = []
    limits: list[tuple[str, Obstacle]] = []
    for row in METHODS[method]:
        if not row.takes(problem):
            continue
        tried.append(row.method)
        try:
            if (answer := row.attempt(problem, deadline)) is not None:
                return Outcome(row.method, answer)
        except LimitError as error:
            limits.append((row.method, error.obstacle))
    if not limits:
        raise InputError(f"method '{method}' needs {what_is_missing(problem, method)}")
    stopped, limit = limits[0]
    if limit.kind == ReasonKind.TIME_LIMIT:  # The rows after it had no time to search.
        tried = tried[: tried.index(stopped) + 1]
    return Outcome(stopped, with_advice(problem, limit, tried))


def decide_quickly(problem: Problem, deadline: Deadline) -> Outcome | None:
    """The answer of the first row that has one, of those before the local search and SAT."""
    for row in takewhile(lambda row: row.method != "annealing", AUTO):
        with suppress(LimitError):
            if row.takes(problem) and (answer := row.attempt(problem, deadline)) is not None:
                return Outcome(row.method, answer)
    return None


def decide_with_free_points(problem: Problem) -> tuple[str, Outcome]:
    """Let the sweep choose a convex set. Return its word (empty for a no) and the answer."""
    chosen = choose_word(problem.graph, problem.bottom, problem.top)
    word, answer = ("", chosen) if isinstance(chosen, Obstacle) else chosen
    return word, Outcome("sweep", answer)
