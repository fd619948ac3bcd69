"""How the builder chooses when several options lead to a drawing.

To find one drawing it takes the first option each time. To list all drawings it is run repeatedly,
with a different combination of options each time.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from upse.errors import InternalError

T = TypeVar("T")


class Chooser:
    """Always takes the first option. The caller must offer only options that lead to a drawing."""

    def pick(self, options: Iterable[T]) -> T:
        for option in options:
            return option
        raise InternalError("the sweep's table promised a drawing that cannot be built")

    def ordered(self, items: list[T]) -> list[T]:
        return items

    def split(self, items: list[T], count: int) -> tuple[list[T], list[T]]:
        """``count`` of the items, and the rest."""
        return items[:count], items[count:]


class Odometer(Chooser):
    """Over repeated runs of the same procedure, makes every sequence of choices exactly once.

    Like an odometer, each run repeats the one before up to the last choice that has an untried
    option, and takes the next option there.
    """

    def __init__(self) -> None:
        self._replay: list[int] = []
        self._made: list[tuple[int, bool]] = []  # Each option's rank, and whether more follow.

    def runs(self) -> Iterator[None]:
        """Yield before each run, until every combination has been made."""
        while True:
            yield
            while self._made and not self._made[-1][1]:
                self._made.pop()
            if not self._made:
                return
            self._replay = [rank for rank, _ in self._made]
            self._replay[-1] += 1
            self._made = []

    def pick(self, options: Iterable[T]) -> T:
        turn = len(self._made)
        rank = self._replay[turn] if turn < len(self._replay) else 0
        ahead: Sequence[T]
        if isinstance(options, Sequence):
            ahead = options[rank : rank + 2]
        else:
            ahead = list(islice(options, rank, rank + 2))
        self._made.append((rank, len(ahead) > 1))
        return super().pick(ahead)

    def ordered(self, items: list[T]) -> list[T]:
        items = list(items)
        for i in range(len(items) - 1):
            j = self.pick(range(i, len(items)))
            items[i], items[j] = items[j], items[i]
        return items

    def split(self, items: list[T], count: int) -> tuple[list[T], list[T]]:
        chosen, index = set(), -1
        for remaining in reversed(range(count)):
            chosen.add(index := self.pick(range(index + 1, len(items) - remaining)))
        return (
            [item for i, item in enumerate(items) if i in chosen],
            [item for i, item in enumerate(items) if i not in chosen],
        )
