"""Running a census on a dask.distributed cluster, and noticing when the cluster fails."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import Any

from upse.errors import InputError
from upse.support.messages import shown
from upse.support.shortages import ShortageError, memory_is_tight

_SECONDS_TO_CONNECT = 10


@contextmanager
def cluster_workers(address: str) -> Iterator[tuple[Executor, int]]:
    """The workers of a dask.distributed scheduler, and how many threads they have now."""
    if memory_is_tight():  # dask loads NumPy, which exits with code 1 if it is refused memory.
        raise ShortageError("too little memory is left to load dask")
    try:
        from distributed import Client
        from distributed.comm.addressing import resolve_address
    except ModuleNotFoundError:
        raise InputError("--scheduler needs dask.distributed (upse's extra 'cluster')") from None
    connect: Any = Client
    try:
        resolve_address(address)  # A client made with a bad address hangs as it is discarded.
        client = connect(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no scheduler answers at {shown(address)}: {shown(error)}") from None
    with client:
        yield client.get_executor(pure=False), sum(client.nthreads().values())


def scheduler_watch(executor: Executor) -> Callable[[], bool]:
    """A test of whether the executor is dask's, and has lost its scheduler since this call.

    The futures of such an executor may never finish, even if its client connects again.
    """
    dask = sys.modules.get("distributed.cfexecutor")
    if dask is None or not isinstance(executor, dask.ClientExecutor):
        return lambda: False
    client = executor._client
    connection = client.scheduler_comm
    return lambda: client.status != "running" or client.scheduler_comm is not connection


def is_killed_worker(error: BaseException) -> bool:
    """Whether dask gave up on a task because the workers that tried it kept dying."""
    dask = sys.modules.get("distributed")
    return dask is not None and isinstance(error, dask.KilledWorker)
