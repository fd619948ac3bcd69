"""Keeping Python's cycle collector out of the sweep's way."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """The sweep makes many small containers and no cycles. Without a pause, the collector would
    spend a quarter of the time walking them, and the caller's graph, to find nothing."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
