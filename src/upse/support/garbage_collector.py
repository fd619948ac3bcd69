"""Pausing Python's cyclic garbage collector during a computation that makes no cycles."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Turn the collector off inside the block, if it was on.

    A large graph makes many small containers, each of which brings the next collection nearer.
    Those collections would take up to a third of the time, and find nothing to free.
    """
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
