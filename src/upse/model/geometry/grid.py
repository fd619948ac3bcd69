"""The integer points of a rectangle, which may be far too many to list."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any, overload

from upse.errors import InputError
from upse.model.geometry.points import PointSet
from upse.support.messages import shown

LONGEST_SIDE = 10**9
_MOST_LISTED = 100_000


@dataclass(frozen=True)
class Grid(Sequence[tuple[int, int]]):
    """The integer points of [0, width] x [0, height]. A grid is accepted wherever points are.

    It is a sequence in which (x, y) has the index ``y * (width + 1) + x``. Like a ``range``, it
    never lists its items, so each side can be as long as 10^9.

    >>> grid = Grid(3, 2)
    >>> len(grid), grid[5], grid.index((3, 2))
    (12, (1, 1), 11)
    """

    width: int
    height: int

    def __post_init__(self) -> None:
        for name in ("width", "height"):
            side = getattr(self, name)
            whole = isinstance(side, Integral) and not isinstance(side, bool)
            if not whole or not 0 <= side <= LONGEST_SIDE:
                raise InputError(
                    f"a grid's {name} must be a whole number from 0 to {LONGEST_SIDE:,}, "
                    f"not {shown(repr(side))}"
                )
            object.__setattr__(self, name, int(side))  # NumPy's integers would overflow.

    def __len__(self) -> int:
        return (self.width + 1) * (self.height + 1)

    @overload
    def __getitem__(self, index: int) -> tuple[int, int]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[tuple[int, int]]: ...
    def __getitem__(self, index: Any) -> Any:
        return Computed(self._point, range(len(self)))[index]

    def _point(self, index: int) -> tuple[int, int]:
        y, x = divmod(index, self.width + 1)
        return x, y

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return map(self._point, range(len(self)))

    def __contains__(self, value: Any) -> bool:
        try:
            x, y = value
            return bool(0 <= int(x) == x <= self.width and 0 <= int(y) == y <= self.height)
        except (TypeError, ValueError, OverflowError):
            return False

    def count(self, value: Any) -> int:
        """1 if this is a point of the grid, and otherwise 0."""
        return int(value in self)

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        """The index of the point (x, y). Raises ValueError if it is not on the grid."""
        if value in self:
            x, y = map(int, value)
            if (index := y * (self.width + 1) + x) in range(len(self))[start:stop]:
                return index
        raise ValueError(f"{shown(repr(value))} is not a point of {self}")


@dataclass(frozen=True)
class Computed(Sequence[Any]):
    """The values of a function on a range of indices, each computed when it is asked for."""

    function: Callable[[int], Any]
    indices: range

    def __len__(self) -> int:
        return len(self.indices)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return Computed(self.function, self.indices[index])
        return self.function(self.indices[index])


@dataclass(frozen=True)
class LargeGrid(PointSet):
    """A grid as a point set that no method may go through point by point."""

    given: Grid

    def extreme_heights(self) -> tuple[int, int]:
        return 0, self.given.height


def grid_points(grid: Grid) -> PointSet:
    """The grid as a point set. A small one is listed, and is then like any other."""
    across, indices = grid.width + 1, range(len(grid))
    xs, ys = Computed(across.__rmod__, indices), Computed(across.__rfloordiv__, indices)
    if len(grid) > _MOST_LISTED:
        return LargeGrid(grid, xs, ys)
    return PointSet(grid, list(map(xs.function, indices)), list(map(ys.function, indices)))
