"""Progress reports from long computations. Nothing is shown unless a caller listens."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Listener = Callable[[str, int, int | None], None]

_ITEMS_A_REPORT = 1024

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report(task: str, done: int = 0, total: int | None = None) -> None:
    """Say what is being worked on and, where it is known, how far the work has come."""
    if listener := _listener.get():
        listener(task, done, total)


def tracked(task: str, items: Sequence[T]) -> Iterable[T]:
    """The items, with a report now and then as they are taken."""
    return _reporting(task, items) if len(items) > _ITEMS_A_REPORT and _listener.get() else items


def _reporting(task: str, items: Sequence[T]) -> Iterator[T]:
    for done in range(0, len(items), _ITEMS_A_REPORT):
        report(task, done, len(items))
        yield from items[done : done + _ITEMS_A_REPORT]


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Pass every report made inside the block to ``listener``."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
