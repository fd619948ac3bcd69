"""``upse.verify``: check a drawing that the user supplies."""

from collections.abc import Mapping
from typing import Any

from upse.errors import InputError
from upse.inputs import GraphLike, PointsLike, named_graph, points_and_hull
from upse.support.messages import shown
from upse.verifier.inspection import Inspection
from upse.verifier.violations import Violation, ViolationKind


def verify(graph: GraphLike, points: PointsLike, assignment: Mapping[Any, int]) -> list[Violation]:
    """List what is wrong with a drawing. The list is empty exactly when the drawing is valid.

    Vertices must have distinct points, arcs must rise strictly, no two arcs may cross, and no arc
    may pass through a vertex. Those are checked in that order, and checking stops after the first
    that fails. Of crossings and arcs through vertices, at least one is listed, not always all.

    >>> verify([("a", "b")], "LR", {"a": 0, "b": 1})
    []
    >>> print(*verify([("a", "b")], "LR", {"a": 1, "b": 0}))
    the arc a -> b does not rise
    """
    named, checked = named_graph(graph), points_and_hull(points)[0]
    if not isinstance(assignment, Mapping):
        raise InputError(
            f"the assignment must map vertices to point indices, not be {shown(repr(assignment))}"
        )
    faults = [
        Violation(ViolationKind.UNKNOWN_VERTEX, f"{shown(name)} is not in the graph", (name,))
        for name in assignment
        if name not in named.index
    ] + [
        Violation(ViolationKind.UNPLACED_VERTEX, f"{shown(name)} has no point", (name,))
        for name in named.names
        if name not in assignment
    ]
    if faults:
        return faults
    placement = [assignment[name] for name in named.names]
    return Inspection(named.digraph, checked, placement, named.names).faults()
