"""Ids for the formats that name vertices by text. No two vertices ever share one."""

from collections.abc import Callable, Sequence
from typing import Any

from upse.writing.scene.typography import spelled


def identifiers(vertices: Sequence[Any], storable: Callable[[str], str]) -> list[str]:
    """Each vertex's own name, unless ``storable`` must change it or it is taken.

    Strings have the first claim on a name, so of 1 and "1" it is the number that becomes ``1_2``.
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
