"""The workers that a census has by default: a pool of local processes."""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from contextlib import ExitStack, closing
from functools import partial
from queue import SimpleQueue
from threading import Thread
from typing import Any, TypeVar

from upse.support.child_process import Child

T = TypeVar("T")


class LocalWorkers(Executor):
    """Up to ``jobs`` child processes, each fed by a thread. Only one thread may submit work."""

    def __init__(self, jobs: int) -> None:
        self._unstarted = jobs
        self._tasks: SimpleQueue[tuple[Future[Any], Callable[[], Any]] | None] = SimpleQueue()
        self._children: list[Child] = []
        self._threads: list[Thread] = []

    def submit(self, function: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        if self._unstarted:
            self._unstarted -= 1
            self._children.append(child := Child("a worker"))
            thread = Thread(target=self._feed, args=(child,), daemon=True)
            thread.start()
            self._threads.append(thread)
        future: Future[T] = Future()
        self._tasks.put((future, partial(function, *args, **kwargs)))
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """End the workers at once: a chunk may take minutes, and nobody is waiting for it."""
        with ExitStack() as stack:
            for child in self._children:
                stack.enter_context(closing(child)).kill()
                self._tasks.put(None)
            for thread in self._threads:
                thread.join()

    def _feed(self, child: Child) -> None:
        for future, task in iter(self._tasks.get, None):
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(child.call(task))
                except BaseException as error:  # noqa: BLE001
                    future.set_exception(error)
