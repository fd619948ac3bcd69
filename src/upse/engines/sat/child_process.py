"""Running a generator in a child process, which is stopped as soon as the time is up."""

from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from itertools import islice
from threading import Event, Thread
from typing import Any, TypeVar

from upse.model.deadline import Deadline
from upse.support.child_process import Child
from upse.support.shortages import ShortageError

Item = TypeVar("Item")

_LONGEST_WAIT = 3600.0  # ``Event.wait`` refuses a very long time.
_items: Iterator[Any] = iter(())  # In the child, the generator that is running.


def iterate(
    generator: Callable[..., Iterable[Item]], arguments: tuple[Any, ...], deadline: Deadline
) -> Generator[Item, None, None]:
    """The items of ``generator(*arguments)``, each computed when it is asked for."""
    finished = Event()
    with closing(Child("the SAT solver")) as child:
        try:
            Thread(target=_kill_when_due, args=(child, deadline, finished), daemon=True).start()
            child.call(_begin, generator, arguments)
            while items := child.call(_next_if_any):
                yield items[0]
                deadline.check()
        except ShortageError:
            deadline.check()  # If the time is up, that is why the child died.
            raise
        finally:
            finished.set()


def _kill_when_due(child: Child, deadline: Deadline, finished: Event) -> None:
    while not deadline.passed:
        if finished.wait(min(deadline.remaining, _LONGEST_WAIT)):
            return
    child.kill()


def _begin(generator: Callable[..., Iterable[Any]], arguments: tuple[Any, ...]) -> None:
    global _items
    _items = iter(generator(*arguments))


def _next_if_any() -> list[Any]:
    return list(islice(_items, 1))
