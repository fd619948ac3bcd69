"""Handing chunks to an executor of any kind, and telling its failures from upse's own."""

from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, wait
from contextlib import contextmanager

from upse.errors import InputError
from upse.questions.census.chunks import Examined, examine
from upse.questions.census.cluster import is_killed_worker, scheduler_watch
from upse.support.shortages import ShortageError, shortage_behind

_SECONDS_BETWEEN_CHECKS = 0.2
_NO_SCHEDULER = "the connection to the scheduler was lost"


class Dispatcher:
    """``send`` and ``result`` raise ShortageError if workers were lost or ran short of memory."""

    def __init__(self, executor: Executor, sets: str, time_limit: float | None) -> None:
        self._executor, self._question = executor, (sets, time_limit)
        self._scheduler_is_lost = scheduler_watch(executor)

    def send(self, first_line: int, lines: list[str]) -> Future[Examined]:
        with self._explaining():
            return self._executor.submit(examine, first_line, lines, *self._question)

    def result(self, future: Future[Examined]) -> Examined:
        while not future.done():
            if self._scheduler_is_lost():
                raise ShortageError(_NO_SCHEDULER)
            wait([future], _SECONDS_BETWEEN_CHECKS)
        with self._explaining():
            return future.result()

    def abandon(self, future: Future[Examined]) -> None:
        if not self._scheduler_is_lost():  # dask would wait for the scheduler to agree.
            future.cancel()

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if self._scheduler_is_lost():
                raise ShortageError(_NO_SCHEDULER) from None
            if cause := shortage_behind(error):
                raise ShortageError(cause) from None
            # A chunk opens no file, so an OSError comes from the executor's pipes or sockets.
            if isinstance(error, BrokenExecutor | CancelledError | OSError):
                raise ShortageError("the workers were lost") from error
            if is_killed_worker(error):
                cause = "workers kept dying; they may lack memory, or this same upse"
                raise ShortageError(cause) from error
            if missing := _missing_module(error):
                raise InputError(f"the cluster needs this same upse installed: {missing}") from None
            raise


def _missing_module(error: BaseException | None) -> ModuleNotFoundError | None:
    while error is not None and not isinstance(error, ModuleNotFoundError):
        error = error.__cause__
    return error
