"""A question as the page holds it, in JSON.

It has ``vertices``, which are strings; ``arcs``, ``labels`` and ``pins``, which are lists of pairs;
and ``points``. Those are null, a word, a grid's sides, or pairs of numbers written as strings,
because JavaScript would round them.
"""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from upse.errors import InputError
from upse.model.geometry.grid import Grid
from upse.model.geometry.points import Point
from upse.model.named_graph import NamedGraph
from upse.model.stored_values import coordinate_from_json, coordinate_to_json

Points = Sequence[Point] | str | None

EXAMPLE_GRAPH = NamedGraph.from_arcs(
    [
        ("plan", "design"),
        ("plan", "order"),
        ("design", "build"),
        ("order", "build"),
        ("build", "test"),
        ("build", "paint"),
        ("test", "ship"),
        ("paint", "ship"),
    ]
)
EXAMPLE_POINTS = [(50, 0), (10, 20), (85, 30), (45, 50), (5, 70), (90, 80), (55, 100)]


class Question(NamedTuple):
    graph: NamedGraph
    points: Points
    pins: dict[str, int]


def parsed(body: bytes) -> Question:
    try:
        fields = json.loads(body)
        arcs, labels = _pairs(fields["arcs"], str), dict(_pairs(fields["labels"], str))
        vertices = [vertex for vertex in fields["vertices"] if _is(vertex, str)]
        pins = dict(_pairs(fields["pins"], int))
        return Question(
            NamedGraph.from_arcs(arcs, vertices, labels), _points(fields["points"]), pins
        )
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, RecursionError):
        raise InputError("the request is not a question in the page's format") from None


def _pairs(items: Any, second: type) -> list[tuple[Any, Any]]:
    return [(one, other) for one, other in items if _is(one, str) and _is(other, second)]


def _is(value: object, kind: type) -> bool:
    if type(value) is not kind:
        raise TypeError
    return True


def _points(value: Any) -> Points:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, dict):
        return Grid(value["width"], value["height"])
    return [
        (coordinate_from_json(x, f"point {k}"), coordinate_from_json(y, f"point {k}"))
        for k, (x, y) in enumerate(_pairs(value, str))
    ]


def graph_fields(graph: NamedGraph) -> dict[str, Any]:
    return {"vertices": graph.names, "arcs": graph.arcs(), "labels": list(graph.labels.items())}


def points_field(points: Points) -> Any:
    if points is None or isinstance(points, str):
        return points
    if isinstance(points, Grid):
        return {"width": points.width, "height": points.height}
    return [[str(coordinate_to_json(value)) for value in point] for point in points]
