"""The checks that a placement must pass to be a drawing, in the order in which they are made."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from upse.errors import InternalError
from upse.model.geometry.points import PointSet
from upse.model.graphs.digraph import Arc, Digraph
from upse.model.named_graph import NamedGraph
from upse.model.problem import Placement, Problem
from upse.support.messages import shown
from upse.verifier.chords import crossing_chords, cyclic_order
from upse.verifier.sweep_line import Crossing, conflicts
from upse.verifier.violations import Violation, ViolationKind


def broken_constraints(
    graph: NamedGraph, problem: Problem, placement: Placement
) -> Iterator[Violation]:
    """The pins, bottom and top that a valid drawing does not respect."""
    ys = problem.points.ys
    broken = [(v, f"point {point}") for v, point in problem.pins.items() if placement[v] != point]
    if problem.bottom is not None and ys[placement[problem.bottom]] != min(ys):
        broken.append((problem.bottom, "a lowest point"))
    if problem.top is not None and ys[placement[problem.top]] != max(ys):
        broken.append((problem.top, "a highest point"))
    for vertex, place in broken:
        name = graph.names[vertex]
        yield Violation(ViolationKind.CONSTRAINT, f"{shown(name)} is not on {place}", (name,))


def certify(graph: Digraph, points: PointSet, placement: Placement) -> None:
    """Raise InternalError unless an engine's placement is a drawing."""
    if len(placement) != graph.n:
        raise InternalError(f"an engine placed {len(placement)} of {graph.n} vertices")
    if faults := Inspection(graph, points, placement, range(graph.n)).faults():
        raise InternalError(f"an engine's drawing failed verification: {faults[0]}")


@dataclass(frozen=True)
class Inspection:
    """Checks one placement. ``names`` are what the messages call the vertices."""

    graph: Digraph
    points: PointSet
    placement: Sequence[Any]
    names: Sequence[Any]

    def faults(self) -> list[Violation]:
        """What the first failing check finds. Each check relies on those before it."""
        return list(self._misplaced()) or list(self._not_upward()) or list(self._conflicts())

    def _misplaced(self) -> Iterator[Violation]:
        count = len(self.points)
        holder = [-1] * count
        for vertex, index in enumerate(self.placement):
            whole = type(index) is int or (
                isinstance(index, Integral) and not isinstance(index, bool)
            )
            if not whole or not 0 <= index < count:
                message = (
                    f"{self._name(vertex)} is on {shown(repr(index))}, which is no point's index"
                )
                yield self._fault(ViolationKind.NO_SUCH_POINT, message, [vertex], [])
            elif (other := holder[index]) >= 0:
                message = f"{self._name(other)} and {self._name(vertex)} share point {index}"
                yield self._fault(ViolationKind.SHARED_POINT, message, [other, vertex], [])
            else:
                holder[index] = vertex

    def _not_upward(self) -> Iterator[Violation]:
        ys, placement = self.points.ys, self.placement
        for arc in self.graph.arcs():
            if not ys[placement[arc[0]]] < ys[placement[arc[1]]]:
                message = f"the arc {self._arc(arc)} does not rise"
                yield self._fault(ViolationKind.NOT_UPWARD, message, [], [arc])

    def _conflicts(self) -> Iterator[Violation]:
        xs = list(map(self.points.xs.__getitem__, self.placement))
        ys = list(map(self.points.ys.__getitem__, self.placement))
        if (order := cyclic_order(xs, ys)) is not None:
            if pair := crossing_chords(self.graph, order):
                yield self._crossing(*pair)
            return
        for conflict in conflicts(self.graph, xs, ys):
            if isinstance(conflict, Crossing):
                yield self._crossing(conflict.first, conflict.second)
            else:
                arc, vertex = conflict.arc, conflict.vertex
                message = f"the arc {self._arc(arc)} passes through {self._name(vertex)}"
                yield self._fault(ViolationKind.THROUGH_VERTEX, message, [vertex], [arc])

    def _crossing(self, first: Arc, second: Arc) -> Violation:
        message = f"the arcs {self._arc(first)} and {self._arc(second)} cross"
        return self._fault(ViolationKind.CROSSING, message, [], [first, second])

    def _fault(
        self, kind: ViolationKind, message: str, vertices: list[int], arcs: list[Arc]
    ) -> Violation:
        names = self.names
        return Violation(
            kind,
            message,
            tuple(names[vertex] for vertex in vertices),
            tuple((names[u], names[v]) for u, v in arcs),
        )

    def _name(self, vertex: int) -> str:
        return shown(self.names[vertex])

    def _arc(self, arc: Arc) -> str:
        return f"{self._name(arc[0])} -> {self._name(arc[1])}"
