"""A child process passes back what happened, whatever else prints, and dies with its parent."""

import os
import signal
import subprocess
import sys
import warnings
from contextlib import closing

import pytest

import upse
from upse.support import progress
from upse.support.child_process import Child
from upse.support.shortages import ShortageError


def test_results_reports_and_errors_come_back_though_a_sitecustomize_prints(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("print('hello', end='', flush=True); print('again')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    reports = []
    with closing(Child("it")) as child, progress.listening(lambda *report: reports.append(report)):
        assert child.call(os.write, 1, b"noise") == 5
        child.call(progress.report, "working", 1, 2)
        with pytest.warns(UserWarning, match="mind this"):
            child.call(warnings.warn, "mind this")
        with pytest.raises(upse.InternalError, match="it failed: ZeroDivisionError"):
            child.call(divmod, 1, 0)
        with pytest.raises(ShortageError, match="it stopped: memory ran out"):
            child.call(bytearray, 1 << 62)
        with pytest.raises(ShortageError, match="it ended early, with exit code 7"):
            child.call(os._exit, 7)
    assert reports == [("working", 1, 2)]


def test_a_child_that_cannot_start(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    with pytest.raises(ShortageError, match="could not be started"):
        Child("it")


# The child opens a named pipe, and then never lets go of the interpreter's lock, like the solver.
PARENT = """
import sys
from upse.support.child_process import Child
work = "pipe = open(path, 'w'); print(os.getpid(), file=pipe, flush=True); sum(range(10**18))"
Child("it").call(exec, "import os; " + work, {"path": sys.argv[1]})
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can stop such a child")
def test_a_busy_child_dies_with_its_parent(tmp_path):
    import select

    os.mkfifo(path := tmp_path / "pipe")
    with subprocess.Popen([sys.executable, "-c", PARENT, path]) as parent, path.open() as pipe:
        child = int(pipe.readline())
        parent.kill()
        if not select.select([pipe], [], [], 120)[0]:
            os.kill(child, signal.SIGKILL)
            pytest.fail("the child lives on")
        assert pipe.read() == ""
