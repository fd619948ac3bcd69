"""The order in which the general methods are tried."""

from collections.abc import Callable

from upse.deadline import Deadline
from upse.general import proofs, sat
from upse.general.annealing import MOST_POINTS, anneal
from upse.general.constraints import meets_constraints
from upse.general.formula import clause_bound
from upse.general.limits import LimitError, OutOfTimeError, fits_in_memory
from upse.general.reductions import Sweep, on_stretches
from upse.general.wedges import in_wedges
from upse.geometry.convex import ConvexSet
from upse.obstacle import Obstacle
from upse.problem import Outcome, Placement, Problem
from upse.structure.digraph import Digraph

ChooseWord = Callable[[Digraph, int | None, int | None], tuple[str, Placement] | Obstacle]

# On so few points SAT is quicker than the local search, and it can also say no.
_FEW_POINTS = 20
# Where SAT cannot follow, the search is kept to about a second, so that "too large" comes at once.
_MOVES_WITHOUT_SAT = 250_000


def answer(problem: Problem, deadline: Deadline, sweep: Sweep, choose_word: ChooseWord) -> Outcome:
    """The answer of the first method that has one."""
    graph, hull = problem.graph, problem.hull
    if obstacle := proofs.too_few_points(problem) or proofs.cyclic(graph):
        return Outcome("precheck", obstacle)
    if isinstance(hull, ConvexSet):
        outcome = _on_convex_points(problem, hull, sweep, choose_word)
    else:
        outcome = _on_other_points(problem, deadline)
    if outcome:
        return outcome
    try:
        placement = anneal(problem, _efforts(problem), deadline)
    except OutOfTimeError as error:
        return Outcome("annealing", error.obstacle)
    return (
        answer_by_sat(problem, deadline) if placement is None else Outcome("annealing", placement)
    )


def answer_by_sat(problem: Problem, deadline: Deadline) -> Outcome:
    """SAT's answer, with no other method's help."""
    if obstacle := proofs.too_few_points(problem) or proofs.cyclic(problem.graph):
        return Outcome("precheck", obstacle)
    try:
        return Outcome("sat", sat.solve(problem, deadline))
    except LimitError as error:
        return Outcome("sat", error.obstacle)


def _on_convex_points(
    problem: Problem, hull: ConvexSet, sweep: Sweep, choose_word: ChooseWord
) -> Outcome | None:
    graph = problem.graph
    if isinstance(word := choose_word(graph, None, None), Obstacle):
        return Outcome("sweep", word)
    if obstacle := proofs.no_room(problem):
        return Outcome("precheck", obstacle)
    # Pins only take drawings away, so a no that ignores some of them still stands.
    bottom, top = _pinned_ends(problem)
    if problem.filled_hull is not None:
        swept = sweep(graph, hull, bottom, top)
        if isinstance(swept, Obstacle) or meets_constraints(problem, swept):
            return Outcome("sweep", swept)
    elif (placement := on_stretches(problem, hull, sweep)) is not None:
        return Outcome("reduction", placement)
    elif bottom != top and isinstance(word := choose_word(graph, bottom, top), Obstacle):
        return Outcome("sweep", word)
    return None


def _on_other_points(problem: Problem, deadline: Deadline) -> Outcome | None:
    if obstacle := proofs.no_room(problem):
        return Outcome("precheck", obstacle)
    outcome = None
    try:
        if (placement := in_wedges(problem, deadline)) is not None:
            return Outcome("wedges", placement)
    except OutOfTimeError as error:
        outcome = Outcome("wedges", error.obstacle)
    # The planarity test is slow, so it waits until the construction has failed.
    obstacle = proofs.not_planar(problem.graph)
    return Outcome("precheck", obstacle) if obstacle else outcome


def _pinned_ends(problem: Problem) -> tuple[int | None, int | None]:
    """The bottom and the top vertex, whether they were named or pinned there."""
    ys = problem.points.ys
    holder = {ys[point]: vertex for vertex, point in problem.pins.items()}
    return (
        holder.get(min(ys)) if problem.bottom is None else problem.bottom,
        holder.get(max(ys)) if problem.top is None else problem.top,
    )


def _efforts(problem: Problem) -> list[int]:
    """The local search's runs, in moves for each pair of vertices."""
    n = problem.graph.n
    if len(problem.points) <= _FEW_POINTS or n > MOST_POINTS:
        return []
    efforts = [10, 40, 150]
    if fits_in_memory(clause_bound(problem)):
        return efforts
    return [effort for effort in efforts * 3 if effort * n * n <= _MOVES_WITHOUT_SAT // 3]
