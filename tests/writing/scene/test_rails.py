"""These tests measure the rails view in the saved SVG, and check when it is chosen."""

import random
from itertools import combinations, pairwise

import pytest
from matplotlib.figure import Figure

import instances
import upse
from figure_cases import drawing, numbered, path_on, planted, planted_layout
from svg_picture import Picture, crossings, gap
from upse.model.geometry.words import word_points


def star(word):
    """Return a drawing whose arcs pass as many dots as any can."""
    return drawing(
        numbered(len(word)), [(0, v) for v in range(1, len(word))], word_points(word).given
    )


@pytest.mark.parametrize(
    "result",
    [
        *(planted(numbered(n), seed=n) for n in (6, 40, 150)),
        star("L" * 150),
        star("LR" * 30),
        star("L" * 30 + "R" * 30),
    ],
)
def test_every_arc_rises_and_keeps_a_dots_width_from_every_other_dot(result):
    picture = Picture(result, view="rails")
    dots, dot = picture.dots(), picture.members("dots")[0]
    radius = float(dot.get("r")) * 1.25  # The rim adds less than a quarter.
    for (u, v), curve in zip(result.arcs, picture.lines("arcs", 4), strict=True):
        assert (curve[0], curve[-1]) == (dots[u], pytest.approx(dots[v]))
        assert all(low[1] < high[1] + 0.002 for low, high in pairwise(curve))
        others = (place for name, place in dots.items() if name not in (u, v))
        assert min(gap(place, curve) for place in others) > 3 * radius
    assert sorted(picture.texts("labels")) == sorted(result.vertices)
    assert "schematic" in picture.caption()


def test_points_keep_their_sides_and_their_order_of_height():
    word = instances.random_word(random.Random(1), 30)
    places = list(Picture(star(word), view="rails").dots().values())
    assert all(low[1] < high[1] for low, high in pairwise(places))
    left = min(x for x, _ in places)
    assert "".join("L" if x == left else "R" for x, _ in places)[1:-1] == word[1:-1]
    square = drawing("abcd", [(0, 2), (1, 3)], [(0, 0), (1, 0), (0, 1), (1, 1)])
    a, b, c, d = Picture(square, view="rails").dots().values()
    assert a[1] == b[1] < c[1] == d[1]


@pytest.mark.parametrize("seed", range(6))
def test_curves_cross_exactly_where_chords_do_and_each_crossing_is_ringed(seed):
    rng = random.Random(seed)
    word = instances.random_word(rng, 14)
    arcs = rng.sample(list(combinations(range(14), 2)), 12)
    layout = planted_layout(arcs, word_points(word).given)
    picture = Picture(layout, view="rails", mark_crossings=True)
    curves, rings, found = picture.lines("arcs"), picture.rings(), 0
    for (one, first), (other, second) in combinations(zip(arcs, curves, strict=True), 2):
        if not set(one) & set(other):
            chords = ([layout.points[v] for v in arc] for arc in (one, other))
            places = crossings(first, second)
            assert len(places) == len(crossings(*chords))
            if places:
                assert any(max(gap(ring, first), gap(ring, second)) < 0.3 for ring in rings)
            found += len(places)
    assert found == len(rings) == layout.crossings


@pytest.mark.parametrize("n", range(4, 40, 3))
def test_auto_adds_rails_exactly_when_a_straight_arc_touches_another_dot(n):
    result = planted(numbered(n), seed=n)
    straight, auto = Picture(result, view="straight"), Picture(result)
    dots, radius = straight.dots(), float(straight.members("dots")[0].get("r"))
    room = min(
        gap(dots[w], [dots[u], dots[v]]) for u, v in result.arcs for w in dots.keys() - {u, v}
    )
    if auto.members("rails"):
        assert room < 1.6 * radius
        assert (len(auto.members("dots")), len(auto.members("arcs"))) == (2 * n, 2 * n - 2)
        assert sorted(auto.texts("labels")) == sorted(result.vertices)
    else:
        assert room > 1.3 * radius
        assert auto.dots() == dots


@pytest.mark.parametrize("extension", [".svg", ".tikz", ".pdf", ".ipe", ".dot"])
def test_files_that_promise_coordinates_stay_straight_unless_asked(tmp_path, extension):
    def content(view):
        star("LR" * 20).save(tmp_path / f"a{extension}", view=view)
        return (tmp_path / f"a{extension}").read_bytes()

    straight, both = content("straight"), content("both")
    assert straight != both
    assert content("auto") == (straight if extension in (".ipe", ".dot") else both)


def test_an_axes_stays_straight_unless_asked():
    for view, dots in (("auto", 40), ("both", 80)):
        ax = star("LR" * 20).draw(Figure().add_subplot(), view=view)
        assert len(ax.collections[-1].get_offsets()) == dots


def test_rails_need_a_convex_set():
    collinear = path_on([(0, 0), (1, 1), (2, 2)])
    assert not Picture(collinear).members("rails")
    with pytest.raises(upse.InputError, match="'both' needs points in convex position"):
        Picture(collinear, view="both")


@pytest.mark.parametrize("n", [0, 1, 2, 3000])
def test_rails_of_any_size_fit_a_page_and_name_the_bottom(n):
    picture = Picture(planted(numbered(n), bottom="v0" if n else None), view="rails")
    assert picture.height < 750
    assert ("v0" in picture.texts("labels")) == (n > 0)
