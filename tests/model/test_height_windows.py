"""No drawing has a vertex outside its window."""

from itertools import pairwise

import networkx as nx
import pytest

import instances
import upse
from small_problems import cases, point_sets
from upse.model import height_windows
from upse.model.geometry.rows import Rows


@point_sets
def test_every_drawing_keeps_to_the_windows(make_points, monkeypatch):
    for problem, drawings in cases(make_points, 60):
        rows, heights = Rows.from_points(problem.points), sorted(set(problem.points.ys))
        # With a limit of 0, these graphs get the cheaper bound that is meant for large ones.
        for limit in (0, 5000):
            monkeypatch.setattr(height_windows, "_MOST_VERTICES_COUNTED", limit)
            spans = height_windows.windows(problem, rows)
            for drawing in drawings:
                for point, (first, last) in zip(drawing, spans, strict=True):
                    assert first <= heights.index(problem.points.ys[point]) <= last


@point_sets
def test_windows_leave_room_for_paths_ancestors_and_descendants(make_points):
    for problem, _ in cases(make_points, 60):
        graph, ys = instances.digraph(problem.graph.n, problem.graph.arcs()), problem.points.ys
        spans = height_windows.windows(problem, Rows.from_points(problem.points))
        for tail, head in graph.edges:
            assert all(spans[tail][end] < spans[head][end] for end in (0, 1))
        for vertex, (first, last) in enumerate(spans):
            for row, height in enumerate(sorted(set(ys))):
                if first <= row <= last:
                    assert sum(y < height for y in ys) >= len(nx.ancestors(graph, vertex))
                    assert sum(y > height for y in ys) >= len(nx.descendants(graph, vertex))


@pytest.mark.parametrize("n", [5000, 5001])
def test_a_long_path_fits_a_line_with_no_point_to_spare(n):
    result = upse.embed(list(pairwise(range(n))), [(0, y) for y in range(n)])
    assert result.assignment == {vertex: vertex for vertex in range(n)}
