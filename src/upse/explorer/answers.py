"""What the page can ask of a question. Each function takes a request's body and its query."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from typing import Any, cast

from upse.errors import InputError
from upse.explorer.picture import picture
from upse.explorer.question import Question, parsed, points_field
from upse.model.answer import reworded
from upse.model.geometry.grid import Grid
from upse.questions.count import count, embeddings
from upse.questions.embed import embed
from upse.questions.minimize import minimize_crossings
from upse.questions.result import Layout, Result
from upse.questions.universal import Sets, universal
from upse.support.messages import counted
from upse.writing.formats.result_json import dumps

Query = Mapping[str, str]

_SECONDS_TO_DRAW, _SECONDS_TO_MINIMIZE, _SECONDS_TO_COUNT, _SECONDS_TO_DEFEAT = 10, 1.5, 3, 20


def drawing(body: bytes, query: Query) -> dict[str, Any]:
    """``embed``'s answer or, if the query has a ``step``, the drawing so many steps after it."""
    question = graph, points, pins = parsed(body)
    result = embed(graph, points, pins=pins, time_limit=_SECONDS_TO_DRAW)
    if (step := query.get("step", "0")) != "0" and result.assignment is not None:
        result = _stepped(question, result, step)
    sizes = counted(len(result.vertices), "vertex", "vertices"), counted(len(result.arcs), "arc")
    return _reply(result, result.status, f"{' and '.join(sizes)}, verified", query)


def _stepped(question: Question, first: Result, step: str) -> Result:
    if question.pins or not (step.isdecimal() and len(step) < 10 and int(step)):
        raise InputError("a step is a small whole number, and needs a question without pins")
    every = embeddings(question.graph, first.points, time_limit=_SECONDS_TO_DRAW)
    others = (assignment for assignment in every if assignment != first.assignment)
    for assignment in islice(others, int(step) - 1, None):
        return replace(first, assignment=assignment)
    raise InputError("there are no more drawings")


def fewest(body: bytes, query: Query) -> dict[str, Any]:
    graph, points, pins = parsed(body)
    layout = minimize_crossings(graph, points, pins=pins, time_limit=_SECONDS_TO_MINIMIZE)
    quality = "the fewest possible" if layout.optimal else "the fewest found"
    success = f"{counted(layout.crossings or 0, 'crossing')}, {quality}"
    return _reply(layout, "layout", success, query)


def _reply(answer: Result | Layout, status: str, message: str, query: Query) -> dict[str, Any]:
    """The status and the message are for a success. A reason takes their place."""
    if reason := answer.reason:
        status = "impossible" if reason.kind.is_proof else "undecided"
        message = reworded(reason, lambda vertex: answer.labels.get(vertex) or vertex)
    return {
        "status": status,
        "message": message,
        "picture": picture(answer, query.get("view", "straight")),
        "points": None if isinstance(answer.points, Grid) else points_field(answer.points),
        "word": answer.word,
        "saved": dumps(answer),
    }


def number_of_drawings(body: bytes, _: Query) -> dict[str, Any]:
    graph, points, pins = parsed(body)
    if points is None or pins:
        raise InputError("drawings are counted on given points, without pins")
    # str refuses a very long integer.
    return {"count": str(Decimal(count(graph, points, time_limit=_SECONDS_TO_COUNT)))}


def defeat(body: bytes, query: Query) -> dict[str, Any]:
    sets = cast("Sets", query.get("sets", "convex"))
    answer = universal(parsed(body).graph, sets=sets, time_limit=_SECONDS_TO_DEFEAT)
    points = points_field(answer.word or answer.points)
    return {"status": answer.status, "message": answer.message, "points": points}
