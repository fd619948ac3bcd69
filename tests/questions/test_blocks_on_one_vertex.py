"""How many blocks with cycles one vertex can carry on a convex set."""

import pytest

import oracle
import upse

DIAMOND_BENEATH = [(1, 2), (1, 3), (2, 0), (3, 0)]
DIAMOND_ABOVE = [(0, 4), (0, 5), (4, 6), (5, 6)]
TRIANGLE_BESIDE = [(7, 0), (0, 8), (7, 8)]
THREE_BLOCKS = DIAMOND_BENEATH + DIAMOND_ABOVE + TRIANGLE_BESIDE


def test_two_diamonds_and_a_triangle_fit_a_chosen_set():
    result = upse.embed(THREE_BLOCKS)
    assert result.status == "embedded"
    assert oracle.is_drawing(THREE_BLOCKS, result.points, result.assignment)


@pytest.mark.parametrize(("word", "fits"), [("LLRRLRLRL", True), ("LLLLLLLLL", False)])
def test_two_diamonds_and_a_triangle_on_a_given_set(word, fits):
    drawings = list(oracle.drawings(9, THREE_BLOCKS, word))
    assert bool(upse.embed(THREE_BLOCKS, word)) == bool(drawings) == fits
    assert upse.count(THREE_BLOCKS, word) == len(drawings)


def test_two_equal_triangles_cannot_both_straddle_a_vertex_of_the_spine():
    arcs = [*TRIANGLE_BESIDE, (1, 0), (0, 2), (1, 2), (3, 0), (0, 4)]
    assert upse.embed(arcs).reason.kind == "no-convex-set"
    assert upse.count(arcs, "LLRRRRL") == upse.count(arcs, "LRLRLRL") == 0
