"""This module gives each vertex a distinct text id, for the DOT and GraphML writers.

A vertex's name cannot always serve as its id. Two vertices such as ``1`` and ``"1"`` have the same
text, and a name may contain characters that the format cannot hold.
"""

from collections.abc import Callable, Sequence
from typing import Any

from upse.writing.scene.typography import spelled


def identifiers(vertices: Sequence[Any], storable: Callable[[str], str]) -> list[str]:
    """Return the ids, in the order of ``vertices``.

    ``storable`` changes a name into one that the format can hold. An id that is already taken gets
    a numeric suffix. A string that needs no change always keeps its name, so of ``1`` and ``"1"``
    it is the number that becomes ``1_2``.
    """
    taken = {name for name in vertices if isinstance(name, str) and storable(name) == name}
    claimed, uses, ids = set(taken), dict[str, int](), []
    for vertex in vertices:
        name = stem = vertex if vertex in claimed else storable(spelled(vertex))
        while vertex not in claimed and name in taken:
            uses[stem] = uses.get(stem, 1) + 1
            name = f"{stem}_{uses[stem]}"
        taken.add(name)
        ids.append(name)
    return ids
