"""``result.word``, and its field in the JSON."""

import json
from random import Random

import pytest

import instances
import oracle
import upse

ARC = [(0, 1)]
LEVEL = [(0, 0), (-1, 1), (1, 1), (0, 2)]
NOT_CONVEX = [(0, 0), (-5, 1), (0, 2), (5, 3), (0, 4)]


def reloaded(result, path, without=None):
    result.save(path)
    document = json.loads(path.read_text())
    assert document["word"] == result.word
    document.pop(without, None)
    path.write_text(json.dumps(document))
    return upse.read_result(path)


@pytest.mark.parametrize("graph", [ARC, [(0, 1), (1, 0)], list(instances.spider(2))])
def test_a_given_word_is_kept_whatever_the_answer(graph, tmp_path):
    result = upse.embed(graph, "RLRR")
    assert result.word == reloaded(result, tmp_path / "r.json").word == "RLRR"


def test_coordinates_in_any_order():
    rng = Random(0)
    for word in (word for n in range(2, 8) for word in oracle.words(n)):
        points = rng.sample(oracle.word_coordinates(word), len(word))
        sheared = [(x / 2 + 3 * y, y / 4 - 1) for x, y in points]
        assert upse.embed(ARC, points).word == upse.embed(ARC, sheared).word == word


@pytest.mark.parametrize("points", [LEVEL, NOT_CONVEX, [(0, 0), (1, 0)], [], upse.Grid(999, 999)])
def test_other_points_have_no_word(points, tmp_path):
    result = upse.embed(ARC, points)
    assert result.word is None
    assert reloaded(result, tmp_path / "r.json").word is None
    assert reloaded(result, tmp_path / "r.json", without="word").word is None


def test_a_chosen_word_describes_the_chosen_points():
    rng = Random(0)
    for _ in range(40):
        arcs = instances.random_connected(rng, rng.randint(2, 12))
        if result := upse.embed(arcs):
            assert oracle.is_drawing(arcs, result.word, result.assignment)
            assert upse.embed(arcs, result.points).word == result.word


def test_there_is_no_word_if_none_could_be_chosen():
    assert upse.embed([(0, 1), (1, 0)]).word is None


def test_an_old_file_gets_its_word_from_its_points(tmp_path):
    old = reloaded(upse.embed(ARC, "RRLRR"), tmp_path / "r.json", without="word")
    assert old.word == "LRLRL"
