"""Redraw the pictures in docs/figures.md and the README: python docs/gallery.py [FOLDER]"""

import random
import sys
from pathlib import Path

import upse

DOCS = Path(__file__).parent


def branching(n: int, reach: int, rng: random.Random) -> list[tuple[int, int]]:
    """A random tree in which each vertex hangs from one of the ``reach`` before it."""
    return [(rng.randrange(max(v - reach, 0), v), v) for v in range(1, n)]


def scattered(n: int, rng: random.Random) -> list[tuple[int, int]]:
    """Random points that keep their distance."""
    points: list[tuple[int, int]] = []
    while len(points) < n:
        x, y = rng.randrange(1400), rng.randrange(1000)
        if all((x - u) ** 2 + (y - v) ** 2 > 200**2 for u, v in points):
            points.append((x, y))
    return points


def gallery() -> dict[str, upse.Result]:
    tasks = upse.read_graph(DOCS.parent / "examples" / "tasks.txt")
    stubborn_tree = upse.read_graph(DOCS.parent / "examples" / "stubborn-tree.txt")
    return {
        "readme.svg": upse.embed(tasks, "LR" * 6),
        "scattered.svg": upse.embed(tasks, scattered(18, random.Random(1))),
        "hundred.svg": upse.embed(branching(100, 6, random.Random(1)), "LR" * 50),
        "thousands.svg": upse.embed(branching(5000, 12, random.Random(1)), "LR" * 2500),
        "directed-cycle.svg": upse.embed([*tasks.edges, ("preview", "cast")]),
        "not-outerplanar.svg": upse.embed([*tasks.edges, ("costumes", "scenery")]),
        "point-set.svg": upse.embed(stubborn_tree, "LR" * 6),
    }


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else DOCS / "figures"
    folder.mkdir(parents=True, exist_ok=True)
    for name, result in gallery().items():
        result.save(folder / name)
        print(f"{name}: {result.status}")
