"""Turning an engine's no into one that a reader can check: a short cause, or a small witness.

This is extra work that never changes the verdict, so only ``embed`` asks for it.
"""

from dataclasses import replace

from upse.engines.convex.free_points import choose_word
from upse.engines.convex.reasons import FITS_ELSEWHERE
from upse.inputs import points_and_hull
from upse.model.deadline import Deadline
from upse.model.geometry.words import word_of
from upse.model.graphs.small_witnesses import SMALL_ENOUGH, with_small_witness
from upse.model.obstacle import Obstacle, ReasonKind
from upse.model.problem import Outcome, Problem
from upse.questions.explaining.short_causes import short_cause
from upse.questions.explaining.unfit_subgraph import with_unfit_subgraph
from upse.support.messages import shown
from upse.verifier.inspection import certify

# Finding and verifying a word takes longer than the no itself.
_MOST_VERTICES_FOR_A_WORD = 2000


def explained(problem: Problem, outcome: Outcome, deadline: Deadline) -> Outcome:
    """The same verdict. ``problem`` has no points if upse was to choose them, and found none."""
    obstacle = outcome.answer
    if not isinstance(obstacle, Obstacle):
        return outcome
    if obstacle.kind in SMALL_ENOUGH:
        return replace(outcome, answer=with_small_witness(problem.graph, obstacle))
    if obstacle.kind is not ReasonKind.POINT_SET:
        return outcome
    cause = short_cause(problem, obstacle if outcome.method == "precheck" else None)
    if not len(problem.points):
        return replace(outcome, answer=cause or obstacle)
    if word := _word_that_fits(problem):
        obstacle = replace(obstacle, template=obstacle.template.removesuffix(FITS_ELSEWHERE))
    obstacle = cause or with_unfit_subgraph(problem, obstacle, deadline)
    if word:
        obstacle = replace(obstacle, template=f"{obstacle.template}; {_naming(word, problem)}")
    return replace(outcome, answer=obstacle)


def _word_that_fits(problem: Problem) -> str | None:
    """The word that ``embed`` gives for the same bottom and top, but no points and so no pins."""
    if problem.graph.n > _MOST_VERTICES_FOR_A_WORD:
        return None
    chosen = choose_word(problem.graph, problem.bottom, problem.top)
    if isinstance(chosen, Obstacle):
        return None
    points, hull = points_and_hull(chosen[0])
    certify(problem.graph, points, chosen[1])
    return word_of(hull)


def _naming(word: str, problem: Problem) -> str:
    text = f"{'without the pins, ' if problem.pins else ''}the graph fits the word {shown(word)}"
    return text if shown(word) == word else f"{text} (embed with no points gives it in full)"
