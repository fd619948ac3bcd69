"""The workers of a census: a pool of local processes, or a dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import wait
from typing import Any

from upse.errors import InputError
from upse.support.messages import shown

_SECONDS_TO_CONNECT = 10


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def local_workers(jobs: int) -> Iterator[Executor]:
    """A pool of processes that end when the block does, or when this process dies in any way."""
    stop, stopper = multiprocessing.Pipe(duplex=False)
    pool = ProcessPoolExecutor(jobs, initializer=_serve_until, initargs=(stop,))
    with stop, stopper, pool:
        try:
            yield pool
        except BaseException:
            stopper.send(None)  # A chunk may take minutes, and nobody is waiting for it.
            raise


def _serve_until(stop: Any) -> None:
    """Make a worker ignore Ctrl-C, and exit when ``stop`` gets a message or its parent dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()

    def watch() -> None:
        wait([stop, parent.sentinel] if parent else [stop])
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def cluster_workers(address: str) -> Iterator[tuple[Executor, int]]:
    """The workers of a dask.distributed scheduler, and how many threads they have now."""
    try:
        from distributed import Client
        from distributed.comm.addressing import resolve_address
    except ImportError:
        raise InputError("--scheduler needs dask.distributed (upse's extra 'cluster')") from None
    connect: Any = Client
    try:
        resolve_address(address)  # A client made with a bad address hangs as it is discarded.
        client = connect(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no scheduler answers at {shown(address)}: {shown(error)}") from None
    with client:
        yield client.get_executor(pure=False), sum(client.nthreads().values())
