"""The usual names of the columns that hold arcs or points, in a file or in a data frame."""

import re
from collections.abc import Sequence

NamePairs = Sequence[tuple[str, str]]

# The names are in the form that column_key gives.
TAIL_AND_HEAD: NamePairs = [
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "target"),
    ("origin", "destination"),
    ("from", "to"),
    ("tail", "head"),
    ("parent", "child"),
    ("predecessor", "successor"),
]
X_AND_Y: NamePairs = [
    *((form.format("x"), form.format("y")) for form in ("{}", "{}coord", "{}coordinate", "{}pos")),
    *((f"{prefix}x", f"{prefix}y") for prefix in ("pos", "coord", "point", "points")),
    *((lon, "lat") for lon in ("lon", "lng", "long")),
    ("longitude", "latitude"),
    ("easting", "northing"),
]
# These affixes are ignored, so that FromNodeId counts as "from".
_DECORATION = re.compile(r"^(?:node|vertex)|(?:node|vertex)?(?:id|name)?$")


def column_key(cell: str) -> str:
    """Reduce a column's name by dropping case, punctuation and units: ``X [mm]`` becomes ``x``."""
    return re.sub(r"[(\[].*|[\W_]", "", cell.casefold())


def usual_columns(names: Sequence[str], usual: NamePairs) -> tuple[int, int] | None:
    """The positions of the first pair of usual names that the columns have, if there is one."""
    keys = [_DECORATION.sub("", column_key(name)) for name in names]
    for first, second in usual:
        if first in keys and second in keys:
            return keys.index(first), keys.index(second)
    return None
