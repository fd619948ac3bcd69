"""Convex shapes in a grid of cells, to tell quickly whether another shape meets any of them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, product
from math import ceil, dist

from upse.writing.scene.marks import XY, Box, toward

_CELL = 16.0


class Crowd:
    """A shape is the list of its corners; a segment has two."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[tuple[Box, list[XY]]]] = defaultdict(list)

    def add(self, shape: list[XY]) -> None:
        box = Box.around(shape)
        for cell in _cells(box):
            self._cells[cell].append((box, shape))

    def add_segment(self, start: XY, end: XY) -> None:
        """In pieces, so that a long diagonal claims only the cells along it."""
        length = dist(start, end)
        pieces = ceil(length / _CELL) or 1
        for piece in pairwise(toward(start, end, length * i / pieces) for i in range(pieces + 1)):
            self.add(list(piece))

    def meets(self, shape: list[XY]) -> bool:
        left, bottom, right, top = box = Box.around(shape)
        return any(
            near.left < right
            and left < near.right
            and near.bottom < top
            and bottom < near.top
            and not (_parts(shape, other) or _parts(other, shape))
            for cell in _cells(box)
            for near, other in self._cells.get(cell, ())
        )


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    left, bottom, right, top = (int(side // _CELL) for side in box)
    return product(range(left, right + 1), range(bottom, top + 1))


def _parts(shape: list[XY], other: list[XY]) -> bool:
    """Whether a line along some side of ``shape`` has the two on opposite sides."""
    for (px, py), (qx, qy) in pairwise([*shape, shape[0]]):
        mine = [(qy - py) * x - (qx - px) * y for x, y in shape]
        theirs = [(qy - py) * x - (qx - px) * y for x, y in other]
        if max(mine) < min(theirs) or max(theirs) < min(mine):
            return True
    return False
