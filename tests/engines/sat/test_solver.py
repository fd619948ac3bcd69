"""The solver at its limits, and in a process of its own."""

import os
import signal
import subprocess
import sys
from itertools import islice

import pytest

import instances
import oracle
import upse
from instances import GRID, ZIGZAG, scattered
from upse.engines.sat import child_process, solver
from upse.engines.sat.dimacs import drawing_formula
from upse.inputs import named_graph, posed
from upse.model.deadline import Deadline
from upse.support import progress


def problem(arcs, points):
    return posed(named_graph(arcs), points)


def test_no_formula_is_built_over_the_budget():
    large = problem(ZIGZAG, scattered(300))
    with pytest.raises(upse.InputError, match="memory budget is 2 GB"):
        drawing_formula(large, Deadline(None))
    with pytest.raises(upse.UndecidedError, match="memory budget"):
        next(solver.placements(large, Deadline(None)))


def test_the_empty_graph_has_one_drawing():
    for points in ([], "L", GRID):
        assert list(solver.placements(problem([], points), Deadline(None))) == [[]]
        assert upse.embed([], points).assignment == {}


@pytest.fixture
def children(monkeypatch):
    """Send every formula to a process of its own, and collect those processes."""
    started, start = [], subprocess.Popen

    def recorded(*arguments, **options):
        started.append(start(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(solver, "MOST_CLAUSES_IN_PROCESS", -1)
    monkeypatch.setattr(subprocess, "Popen", recorded)
    yield started
    assert started
    assert all(child.poll() is not None for child in started)


def test_a_solver_process_lists_the_same_drawings(children):
    arcs = [(0, 1), (2, 1)]
    listed = solver.placements(problem(arcs, GRID), Deadline(None))
    assert sorted(map(tuple, listed)) == sorted(oracle.drawings(3, arcs, GRID))
    assert len(list(islice(solver.placements(problem(arcs, GRID), Deadline(None)), 2))) == 2


def test_a_solver_process_is_stopped_at_the_limit(children):
    result = upse.embed(ZIGZAG[:99], scattered(100), method="sat", time_limit=0.05)
    assert result.reason.kind == "time-limit"


def test_a_solver_process_that_dies_leaves_the_question_open(children):
    with progress.listening(lambda *_: children[-1].kill()):
        result = upse.embed(ZIGZAG[:59], scattered(60), method="sat", time_limit=None)
        with pytest.raises(upse.UndecidedError, match="the SAT solver"):
            upse.count(ZIGZAG[:59], scattered(60), time_limit=None)
    assert (result.status, result.reason.kind) == ("undecided", "too-large")
    assert result.reason.message.startswith("the SAT solver")


def test_a_small_formula_gets_a_process_too_if_memory_is_tight(children, monkeypatch):
    monkeypatch.setattr(solver, "MOST_CLAUSES_IN_PROCESS", 10**9)
    monkeypatch.setattr(solver, "memory_is_tight", lambda: True)
    assert upse.embed([(0, 1)], GRID, method="sat")
    assert len(children) == 1


def test_a_fault_in_a_solver_process_is_passed_on():
    with pytest.raises(upse.InternalError, match="TypeError"):
        next(child_process.iterate(range, ("ten",), Deadline(None)))


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
@pytest.mark.parametrize("in_process", [10**9, -1])
def test_ctrl_c_inside_the_solver_is_a_keyboard_interrupt(in_process, monkeypatch):
    monkeypatch.setattr(solver, "MOST_CLAUSES_IN_PROCESS", in_process)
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
