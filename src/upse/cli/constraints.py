"""The options --bottom, --top and --pin, which name vertices as text."""

from collections.abc import Sequence
from typing import Any

from upse.cli.help_page import Callback, Heading, option
from upse.errors import InputError
from upse.model.named_graph import NamedGraph
from upse.support.messages import listed, shown


def constraint_options(command: Callback) -> Callback:
    """Add the options. Pass their values on to ``constraints``."""
    bottom, top = (
        option(Heading.QUESTION, flag, metavar="VERTEX", help=f"Put this vertex on a {end} point.")
        for flag, end in (("--bottom", "lowest"), ("--top", "highest"))
    )
    pins = option(
        Heading.QUESTION,
        "--pin",
        "pin_texts",
        multiple=True,
        metavar="VERTEX=INDEX",
        help="Put this vertex on this point. Points are counted from 0. May be repeated.",
    )
    return bottom(top(pins(command)))


def constraints(
    graph: NamedGraph, bottom: str | None, top: str | None, pin_texts: Sequence[str]
) -> dict[str, Any]:
    """The library's keyword arguments ``bottom``, ``top`` and ``pins``."""
    return {
        "bottom": named_vertex(graph, bottom),
        "top": named_vertex(graph, top),
        "pins": _pins(graph, pin_texts),
    }


def named_vertex(graph: NamedGraph, text: str | None) -> Any:
    """The vertex with this id or, failing that, with this label.

    Text that matches neither is returned as it is, for the library to refuse by name.
    """
    if text is None or text in graph.index:
        return text
    matches = [name for name in graph.names if str(name) == text] or [
        name for name, label in graph.labels.items() if label == text
    ]
    if len(matches) > 1:
        raise InputError(f"{shown(text)} labels several vertices; use an id: {listed(matches)}")
    return matches[0] if matches else text


def _pins(graph: NamedGraph, texts: Sequence[str]) -> dict[Any, int]:
    pins: dict[Any, int] = {}
    for text in texts:
        name, equals, index = text.rpartition("=")
        if not (equals and index.isdecimal() and len(index) < 20):
            raise InputError(f"--pin takes VERTEX=INDEX, counted from 0, not {shown(text)}")
        if pins.setdefault(named_vertex(graph, name), int(index)) != int(index):
            raise InputError(f"--pin: {shown(name)} is pinned to two points")
    return pins
