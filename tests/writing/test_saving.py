"""These tests check that saving refuses a bad path early and never leaves half a file."""

import os
import stat
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from figure_cases import drawing, planted
from upse import InputError
from upse.writing import saving

RESULT = planted("abcd")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


@pytest.mark.parametrize(
    ("name", "complaint"),
    [
        ("a.jpg", "must end in one of .svg"),
        ("a", "must end in one of .svg"),
        ("missing/a.svg", "there is no folder"),
        ("file.svg/a.svg", "folder|directory"),
        ("folder.svg", "it is a folder"),
        ("a\0.svg", "null"),
        pytest.param("a" * 300 + ".svg", "too long", id="long", marks=posix_only),
    ],
)
def test_a_hopeless_path_is_refused(tmp_path, name, complaint):
    (tmp_path / "folder.svg").mkdir()
    (tmp_path / "file.svg").touch()
    for attempt in (saving.check_target, RESULT.save):
        with pytest.raises(InputError, match=f"cannot write .*({complaint})"):
            attempt(tmp_path / name)


def test_a_read_only_file_is_refused(tmp_path, monkeypatch):
    (tmp_path / "a.svg").touch(0o444)
    # os.access lets root write to any file, so the test goes by the permission bits instead.
    monkeypatch.setattr(os, "access", lambda path, _: os.stat(path).st_mode & stat.S_IWUSR)
    with pytest.raises(InputError, match="read-only"):
        saving.check_target(tmp_path / "a.svg")


def test_a_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    monkeypatch.delitem(sys.modules, "upse.writing.formats.pdf_and_png", raising=False)
    monkeypatch.setitem(sys.modules, "matplotlib.style", None)
    for attempt in (lambda: saving.check_target(tmp_path / "a.pdf"), RESULT.draw):
        with pytest.raises(InputError, match="extra 'plot'"):
            attempt()


def test_checking_changes_nothing(tmp_path):
    (tmp_path / "old.svg").write_text("old")
    for name in ("old.svg", "new.SVG"):
        saving.check_target(tmp_path / name)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old.svg": "old"}


@pytest.mark.parametrize(
    ("fault", "seen"),
    [(OSError(28, "No space left"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch, fault, seen):
    def fail(_):
        raise fault

    (tmp_path / "a.svg").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(seen):
        RESULT.save(tmp_path / "a.svg")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a.svg": "old"}


@posix_only
def test_links_and_permissions_survive(tmp_path):
    real, link, new, usual = (tmp_path / name for name in ("real", "link.svg", "new.svg", "usual"))
    real.touch(0o600)
    usual.touch()
    link.symlink_to(real)
    RESULT.save(link)
    RESULT.save(new)
    assert link.is_symlink()
    assert real.read_text() == new.read_text()
    assert stat.S_IMODE(real.stat().st_mode) == 0o600
    assert new.stat().st_mode == usual.stat().st_mode


@posix_only
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.json")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        RESULT.save(pipe)
        assert b"upse-result" in reader.read()
    assert pipe.is_fifo()


@pytest.mark.parametrize("assignment", [{"a": 0}, {"a": 0, "b": 0}, {"a": 0, "b": -1}])
@pytest.mark.parametrize("name", ["a.svg", "a.graphml"])
def test_a_broken_assignment_has_no_picture(tmp_path, assignment, name):
    broken = replace(planted("ab"), assignment=assignment)
    with pytest.raises(InputError, match="vertex b has no point of its own"):
        broken.save(tmp_path / name)
    assert broken._repr_svg_() is None


def test_positions_beyond_floats_are_refused_by_name():
    with pytest.raises(InputError, match="too large for a float"):
        _ = drawing("a", [], [(10**400, 0)]).positions


HELPERS = Path(__file__).parents[1] / "helpers"
# This script runs in a fresh interpreter. It checks that importing the saving module loads no heavy
# library, and then saves two results in every text format.
SCRIPT = """
import sys
from upse import ReasonKind
from upse.writing import saving
assert not {"matplotlib", "networkx", "pygraphviz", "upse.writing.scene"} & set(sys.modules)
from figure_cases import AWKWARD_NAMES, planted, refusal_of_kind
names = [*AWKWARD_NAMES, frozenset("abcdef"), (1, frozenset("uvwxyz"))]
for i, result in enumerate([planted(names), refusal_of_kind(ReasonKind.NOT_OUTERPLANAR)]):
    for extension in set(saving.EXTENSIONS) - {".pdf", ".png"}:
        result.save(f"{i}{extension}")
"""


def test_saving_is_light_silent_and_the_same_under_any_hash_seed(tmp_path):
    files = []
    for seed in "12":
        (folder := tmp_path / seed).mkdir()
        env = {**os.environ, "PYTHONHASHSEED": seed, "PYTHONPATH": str(HELPERS)}
        done = subprocess.run(
            [sys.executable, "-c", SCRIPT], cwd=folder, env=env, capture_output=True, check=False
        )
        assert (done.returncode, done.stderr) == (0, b"")
        files.append({path.name: path.read_bytes() for path in folder.iterdir()})
    assert len(files[0]) == 16
    assert files[0] == files[1]
