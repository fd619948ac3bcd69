"""Each help page groups its options, explains words, and ends with examples that work."""

import re
from pathlib import Path

import pytest

from upse import cli

PAGES = ["", *cli.command.commands]


@pytest.fixture
def help_page(capsys):
    def page(command):
        assert cli.run([*command.split(), "--help"]) == 0
        return capsys.readouterr().out

    return page


@pytest.mark.parametrize("command", cli.command.commands)
def test_every_option_is_in_a_short_titled_group(command, help_page):
    groups = dict(re.findall(r"(?m)^(\w.*):\n((?:  .*\n)+)", help_page(command)))
    listed = {title: re.findall(r"(?m)^  (-[-\w]+)", body) for title, body in groups.items()}
    options = [p for p in cli.command.commands[command].params if p.param_type_name == "option"]
    assert listed.pop("Other options") == ["-h"]
    assert sorted(flag for flags in listed.values() for flag in flags) == sorted(
        option.opts[0] for option in options
    )
    assert max(map(len, listed.values())) <= 8


@pytest.mark.parametrize("command", PAGES)
def test_a_page_that_mentions_words_explains_their_letters(command, help_page):
    page = " ".join(help_page(command).split())
    assert ("word" in page) == ("L if the point is on the left side" in page)


@pytest.mark.parametrize("command", PAGES)
def test_a_page_ends_with_examples_that_work(command, help_page, tmp_path, monkeypatch):
    _, heading, ending = help_page(command).rpartition("Example")
    examples = [line.partition("upse ")[2] for line in ending.splitlines() if line.strip("s:")]
    assert heading
    assert examples
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("upse.explorer.server.serve", lambda *_: None)
    Path("graph.txt").write_text("a b\na c\nc d\n")
    Path("points.csv").write_text("0,0\n-1,1\n2,2\n0,3\n")
    Path("graphs.d6").write_text("&AO\n")
    cli.run(["embed", "graph.txt", "-o", "result.json"])
    for example in examples:
        assert example.startswith(command)
        assert cli.run(example.split()) == 0
