"""A reason's message can be given again with other names, also after it was saved."""

import json
from dataclasses import asdict, replace

import pytest

import upse
from upse.model.answer import reworded

RESULT = upse.embed([("the", "{0}"), ("{0}", (1, 2)), ((1, 2), "the")])
NAMES = {"the": "x", "{0}": "{y.z}", (1, 2): "new\nline"}
REWORDED = r"the arcs of the directed cycle through x, {y.z}, new\nline cannot all rise"


def read_back(tmp_path, **changes):
    RESULT.save(path := tmp_path / "r.json")
    document = json.loads(path.read_text())
    document["reason"] |= changes
    path.write_text(json.dumps(document))
    return upse.read_result(path).reason


def test_only_the_vertices_are_renamed(tmp_path):
    assert reworded(RESULT.reason, NAMES.get) == REWORDED
    assert reworded(read_back(tmp_path), NAMES.get) == REWORDED


def test_a_reason_is_still_only_its_fields():
    by_hand = upse.Reason(**asdict(RESULT.reason))
    assert (by_hand, repr(by_hand)) == (RESULT.reason, repr(RESULT.reason))
    assert reworded(by_hand, NAMES.get) == by_hand.message
    assert reworded(replace(RESULT.reason, message="other"), NAMES.get) == "other"


@pytest.mark.parametrize("changes", [{"wording": None}, {"message": "{0.real} was edited"}])
def test_an_old_or_edited_file_keeps_its_message(tmp_path, changes):
    reason = read_back(tmp_path, **changes)
    assert reworded(reason, NAMES.get) == changes.get("message", RESULT.reason.message)


@pytest.mark.parametrize("wording", ["text", [3], [["no such vertex"]]])
def test_a_malformed_wording_is_refused(tmp_path, wording):
    with pytest.raises(upse.InputError, match="wording"):
        read_back(tmp_path, wording=wording)
