"""Heights in a file that differ only by rounding get one note, and an exact answer."""

from math import cos, pi, sin

import pytest

import upse
from upse import cli


def test_a_hexagon_of_printed_floats(tmp_path, capsys):
    graph, points = tmp_path / "path.txt", tmp_path / "hexagon.txt"
    graph.write_text("a b\nb c\nc d\nd e\n")
    points.write_text("".join(f"{cos(k * pi / 3)} {sin(k * pi / 3)}\n" for k in range(6)))
    assert cli.run(["embed", str(graph), str(points)]) == 0
    [note] = capsys.readouterr().err.splitlines()
    assert note.startswith("note: ")
    assert "looks like rounding" in note
    with pytest.warns(upse.ReadingWarning, match="looks like rounding"):
        upse.read_points(points)
