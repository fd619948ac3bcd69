"""Which method answers, what it says, and what happens at the limits."""

import io
import os
import random
import signal
import subprocess
import sys
from itertools import combinations, islice, pairwise, product
from math import cos, sin, tau

import pytest

import instances
import oracle
import upse
from upse import progress
from upse.deadline import Deadline
from upse.general import sat, subprocesses
from upse.inputs import named_graph, posed

GRID = list(product(range(3), repeat=2))
ZIGZAG = [(v, v + 1) if v % 4 < 2 else (v + 1, v) for v in range(299)]


def scattered(count):
    rng = random.Random(count)
    return [(rng.randrange(10**6), rng.randrange(10**6)) for _ in range(count)]


def problem(arcs, points):
    return posed(named_graph(arcs), points)


@pytest.mark.parametrize(
    ("arcs", "points", "kind", "says"),
    [
        ([(0, 1), (1, 2)], "LR", "too-few-points", "3 vertices, but there are only 2 points"),
        ([(0, 1), (1, 0)], GRID, "directed-cycle", "cycle through"),
        ([(0, 0)], GRID, "directed-cycle", "loop at 0"),
        (list(combinations(range(5), 2)), scattered(9), "not-planar", "not planar"),
        (list(product("abc", "xyz")), scattered(9), "not-planar", "not planar"),
        (list(pairwise("abcd")), GRID, "point-set", "path a, b, c, d needs 4 different heights"),
        ([(0, v) for v in range(1, 9)], GRID, "point-set", "must lie below and above 0"),
        (
            list(zip("abbxyy", "bcdyef", strict=True)),
            GRID,
            "point-set",
            "c, d, e, f would have to share 3 points",
        ),
        ([*combinations(range(4), 2), (7, 8)], "LRLRLRL", "not-outerplanar", "K4"),
    ],
)
def test_cheap_proofs_need_no_time(arcs, points, kind, says):
    result = upse.embed(arcs, points, time_limit=0)
    assert (result.status, result.reason.kind) == ("impossible", kind)
    assert says in result.reason.message


@pytest.mark.parametrize("method", ["auto", "sat"])
@pytest.mark.parametrize(("items", "fits"), [((3, 2, 1), True), ((2, 2, 2), False)])
def test_packing_paths_between_the_walls_of_a_strip(items, fits, method):
    import networkx as nx

    graph = nx.DiGraph((i, j) for i in range(9) for j in (i + 1, i + 2) if j < 9)
    for item, size in enumerate(items):
        nx.add_path(graph, [(item, k) for k in range(size)])
    result = upse.embed(graph, "LLRRRRLRLRRRRLL", method=method)
    assert bool(result) == fits
    assert fits or "SAT solver" in result.reason.message


@pytest.mark.parametrize("method", ["sweep", "paper"])
@pytest.mark.parametrize(
    ("arcs", "points", "pins", "says"),
    [
        (
            [(0, 1), (1, 2)],
            [(0, 0), (2, 2), (1, 1)],
            None,
            r"point 2, at \(1, 1\), is not a corner",
        ),
        ([(0, 1)], "LRL", None, "3 points for 2 vertices"),
        ([(0, 1), (2, 3)], "LRLR", None, "2 components"),
        ([(0, 1)], "LR", {0: 0}, "without pins"),
    ],
)
def test_a_method_that_does_not_apply_says_why(arcs, points, pins, says, method):
    with pytest.raises(upse.InputError, match=says):
        upse.embed(arcs, points, pins=pins, method=method)


def test_a_rounded_circle_is_too_large_and_names_a_point():
    circle = [
        (round(200 * cos(tau * k / 300)), round(200 * sin(tau * k / 300))) for k in range(300)
    ]
    reason = upse.embed(ZIGZAG, circle).reason
    assert reason.kind == "too-large"
    (point,) = reason.points
    assert f"point {point}, at {circle[point]}, is not a corner" in reason.message
    assert "corner" not in upse.embed(ZIGZAG, scattered(300)).reason.message


def test_no_formula_is_built_over_the_budget():
    large, stream = problem(ZIGZAG, scattered(300)), io.StringIO()
    with pytest.raises(upse.InputError, match="memory budget is 2 GB"):
        sat.write_dimacs(large, stream, Deadline(None))
    assert not stream.getvalue()
    with pytest.raises(upse.UndecidedError, match="memory budget"):
        next(sat.placements(large, Deadline(None)))


@pytest.mark.parametrize("count", [16, 100])
@pytest.mark.parametrize("method", ["auto", "sat"])
def test_running_out_of_time_is_not_a_no(count, method):
    result = upse.embed(ZIGZAG[: count - 1], scattered(count), method=method, time_limit=0)
    assert (result.status, result.reason.kind) == ("undecided", "time-limit")


def test_the_empty_graph_has_one_drawing():
    for points in ([], "L", GRID):
        assert list(sat.placements(problem([], points), Deadline(None))) == [[]]
        assert upse.embed([], points).assignment == {}


@pytest.fixture
def children(monkeypatch):
    """Send every formula to a process of its own, and collect those processes."""
    started, start = [], subprocess.Popen

    def recorded(*arguments, **options):
        started.append(start(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(sat, "_MOST_CLAUSES_IN_PROCESS", -1)
    monkeypatch.setattr(subprocess, "Popen", recorded)
    yield started
    assert started
    assert all(child.poll() is not None for child in started)


def test_a_solver_process_lists_the_same_drawings(children):
    arcs = [(0, 1), (2, 1)]
    listed = sat.placements(problem(arcs, GRID), Deadline(None))
    assert sorted(map(tuple, listed)) == sorted(oracle.drawings(3, arcs, GRID))
    assert len(list(islice(sat.placements(problem(arcs, GRID), Deadline(None)), 2))) == 2


def test_a_solver_process_is_stopped_at_the_limit(children):
    result = upse.embed(ZIGZAG[:99], scattered(100), method="sat", time_limit=0.05)
    assert result.reason.kind == "time-limit"


def test_a_solver_process_that_dies_is_not_a_no(children):
    with progress.listening(lambda *_: children[0].kill()), pytest.raises(upse.InternalError):
        upse.embed(ZIGZAG[:59], scattered(60), method="sat")


def test_a_fault_in_a_solver_process_is_passed_on():
    with pytest.raises(upse.InternalError, match="TypeError"):
        next(subprocesses.iterate(range, ("ten",), Deadline(None)))


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
@pytest.mark.parametrize("in_process", [10**9, -1])
def test_ctrl_c_inside_the_solver_is_a_keyboard_interrupt(in_process, monkeypatch):
    monkeypatch.setattr(sat, "_MOST_CLAUSES_IN_PROCESS", in_process)
    senders = []

    def interrupt_soon(task, done, total):
        if task.startswith("solving") and not senders:
            senders.append(subprocess.Popen(["sh", "-c", f"sleep 0.03; kill -INT {os.getpid()}"]))

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with progress.listening(interrupt_soon), pytest.raises(KeyboardInterrupt):
            upse.embed(instances.spider(25), instances.alternating(76), method="sat")
    finally:
        signal.signal(signal.SIGINT, previous)
    senders[0].wait()
    assert upse.embed([(0, 1)], GRID, method="sat")
