"""What users hold: results and layouts, which can be saved, drawn and read back."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from typing import Any

from upse.errors import InputError, InternalError
from upse.inputs import PointsLike, points_and_hull
from upse.model.answer import Answer, CountedLayout, Reason, Verdict
from upse.model.geometry.words import word_of
from upse.model.named_graph import NamedGraph
from upse.model.obstacle import Obstacle
from upse.model.problem import Outcome, Problem
from upse.questions.pictured import Pictured, listed_crossings
from upse.reading.saved_result import loads
from upse.reading.text.decoding import naming, read_text
from upse.verifier.inspection import broken_constraints


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Pictured, Verdict):
    """A question and its answer. True if embedded, false if impossible, and neither if undecided.

    Attributes:
        status: ``"embedded"``, ``"impossible"`` or ``"undecided"``.
        method: What decided it.
        vertices, arcs: The graph, each arc once.
        points: The points, exactly as given, or as made from a word or chosen. Empty if the
            choice was left to upse and no convex set works.
        word: The word of the points, if they are in convex position with distinct heights.
        assignment: For each vertex, an index into ``points``. None unless embedded.
        reason: None if embedded. Its witness is searched for when it is first read.
        labels: Display text, for the vertices that have any.
        bottom, top, pins: The constraints that were asked for.
    """

    @cached_property  # type: ignore[misc]
    def reason(self) -> Reason | None:
        # Reached only after ``with_deferred_reason``: otherwise the field's value hides this.
        explain: Callable[[], Reason] = vars(self)["_explain"]
        return explain()


def with_deferred_reason(result: Result, explain: Callable[[], Reason]) -> Result:
    """Make a new result call ``explain`` for its reason, the first time that it is read.

    A small witness can take a hundred times as long as the no. Many callers want only the no.
    """
    del vars(result)["reason"]
    vars(result)["_explain"] = explain
    return result


@dataclass(frozen=True, kw_only=True, repr=False)
class Layout(Pictured, CountedLayout):
    """Vertices on distinct points, so that every arc rises and none passes through a vertex.

    Arcs may cross, so a layout is no answer to ``embed``'s question, and is neither true nor false.
    It has the attributes of a ``Result``, except for ``status``, and these.

    Attributes:
        crossings: The number of pairs of arcs that cross. None if there is no layout, and then
            ``reason`` says why.
        lower_bound: A proved lower bound for the crossings of any layout, or 0.
        seed, jobs, steps: The arguments with which ``minimize_crossings`` repeats the search.
    """

    @cached_property
    def crossing_arcs(self) -> list[tuple[tuple[Any, Any], tuple[Any, Any]]]:
        """The pairs of arcs that cross."""
        if self.assignment is None:
            return []
        graph = NamedGraph.from_arcs(self.arcs, self.vertices)
        placement, names = [self.assignment.get(name) for name in graph.names], graph.names
        pairs = listed_crossings(graph, points_and_hull(self.points)[0], placement)
        return [((names[a], names[b]), (names[c], names[d])) for (a, b), (c, d) in pairs]


def in_users_names(
    graph: NamedGraph, problem: Problem, outcome: Outcome, given: PointsLike | None
) -> Answer:
    """Translate a question and its outcome. ``given`` is the points as the user passed them."""
    names, answer = graph.names, outcome.answer
    reason = assignment = None
    if isinstance(answer, Obstacle):
        reason = graph.reason(answer)
    else:
        for violation in broken_constraints(graph, problem, answer):
            raise InternalError(f"an engine's drawing failed verification: {violation}")
        assignment = dict(zip(names, answer, strict=True))
    return Answer(
        method=outcome.method,
        vertices=names,
        arcs=graph.arcs(),
        points=problem.points.given,
        word=(given if isinstance(given, str) else word_of(problem.hull)) or None,
        assignment=assignment,
        reason=reason,
        labels=graph.labels,
        bottom=None if problem.bottom is None else names[problem.bottom],
        top=None if problem.top is None else names[problem.top],
        pins={names[vertex]: point for vertex, point in problem.pins.items()},
    )


def read_result(path: str | PathLike[str]) -> Result:
    """Read a result that was saved as JSON. ``"-"`` is standard input.

    The result is not verified: pass its graph, points and assignment to ``upse.verify``.

    Raises:
        InputError: The file is not a result, is malformed, or needs a newer upse.
    """
    if isinstance(saved := read_saved(path), Result):
        return saved
    with naming(path):
        raise InputError("this is a layout, not a result: read it with upse.read_layout")


def read_layout(path: str | PathLike[str]) -> Layout:
    """Read a layout that was saved as JSON. ``"-"`` is standard input.

    ``crossings`` is the number that the file states. ``crossing_arcs`` checks and recounts.

    Raises:
        InputError: The file is not a layout, is malformed, or needs a newer upse.
    """
    if isinstance(saved := read_saved(path), Layout):
        return saved
    with naming(path):
        raise InputError("this is a result, not a layout: read it with upse.read_result")


def read_saved(path: str | PathLike[str]) -> Result | Layout:
    text = read_text(path)
    with naming(path):
        saved = loads(text)
    return Result(**vars(saved)) if isinstance(saved, Verdict) else Layout(**vars(saved))
