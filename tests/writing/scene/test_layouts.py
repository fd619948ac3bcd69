"""These tests check the pictures of layouts, and of anything on a grid."""

import re
from math import dist

import pytest

import upse
from figure_cases import planted_layout
from svg_picture import Picture, crossings
from upse.writing.saving import EXTENSIONS

CROSS = planted_layout([(0, 3), (1, 2)], [(0, 0), (4, 0), (0, 3), (5, 4)])


def test_a_layout_states_its_crossings_and_is_never_called_a_drawing():
    for layout, count in ((CROSS, "1 crossing"), (planted_layout([], [(0, 0)]), "0 crossings")):
        picture = Picture(layout)
        assert picture.caption() == f"A layout with {count}"
        assert picture.root.find("{*}title").text.startswith(f"A layout with {count}:")
        assert not picture.rings()


def test_a_marked_crossing_has_a_ring_around_it():
    picture = Picture(CROSS, mark_crossings=True)
    [place], [ring] = crossings(*picture.lines("arcs")), picture.rings()
    assert dist(place, ring) < 0.01


def test_a_missing_layout_is_not_called_a_missing_drawing():
    assert (
        Picture(upse.minimize_crossings([(0, 1), (1, 0)])).caption().startswith("No layout on any")
    )


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_a_huge_grid_is_never_listed(tmp_path, monkeypatch, extension):
    grid = upse.Grid(10**9, 10**9)
    flat = upse.embed([(0, 1), (1, 2)], upse.Grid(10**9, 1), pins={0: 5})
    answers = [upse.embed([(0, 1), (0, 2)], grid), upse.embed([(0, 1), (1, 0)], grid), flat]
    monkeypatch.setattr(upse.Grid, "__iter__", None)
    for answer in answers:
        answer.save(tmp_path / f"a{extension}", mark_crossings=True)
        assert 0 < (tmp_path / f"a{extension}").stat().st_size < 200_000


def test_a_large_grid_is_cropped_to_the_vertices_and_a_small_one_shown_whole():
    for side, unused in ((9, 97), (10**6, 0)):
        grid = upse.Grid(side, side)
        pins = {
            v: grid.index(point) for v, point in zip("abc", [(2, 1), (8, 4), (2, 3)], strict=True)
        }
        result = upse.embed([("a", "b"), ("a", "c")], grid, pins=pins)
        picture = Picture(result)
        a, b, c = map(picture.dots().get, "abc")
        assert (b[0] - a[0]) / (c[1] - a[1]) == pytest.approx(3, abs=0.001)
        assert len(picture.dots("unused")) == unused
        assert re.findall(r"\d+", picture.caption()) == ([] if unused else ["2", "8", "1", "4"])
        assert result._repr_svg_()
