"""The two hot loops, as plain Python or as numba compiles them. Both compute the same numbers."""

import hashlib
import inspect
from array import array
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from threading import Lock
from types import FunctionType
from typing import Any, NamedTuple

from upse.support.shortages import memory_is_tight

_COMPILING = Lock()


class Kernel(NamedTuple):
    """``view`` turns the arrays in an argument into what the loops take, without copying them."""

    anneal: Callable[..., None]
    relax: Callable[..., None]
    view: Callable[[Any], Any]


def is_fast() -> bool:
    """Whether the loops can be compiled. This does not load numba."""
    return find_spec("numba") is not None and not memory_is_tight()


def interpreted() -> Kernel:
    from upse.engines.search import moves, stress

    return Kernel(moves.anneal, stress.relax, lambda argument: argument)


def compiled() -> Kernel:
    with _COMPILING:
        return _compiled()


@cache
def _compiled() -> Kernel:
    import numba
    from numba.extending import register_jitable

    from upse.engines.search import board, meetings, moves, stress, targets, terrain

    # The loops allocate nothing, so they need no reference counts. They never divide by zero.
    options = {"_nrt": False, "error_model": "numpy"}
    modules = (board, meetings, moves, stress, targets, terrain)
    for module in modules:
        for function in vars(module).values():
            if inspect.isfunction(function) and function.__module__ == module.__name__:
                register_jitable(**options)(function)
    # numba notices a change only in the file of the outermost function. So that no stale code is
    # taken from its cache, the function is renamed after all the files.
    digest = hashlib.sha256("".join(map(inspect.getsource, modules)).encode()).hexdigest()[:12]

    def entry(function: Callable[..., None]) -> Callable[..., None]:
        copy = FunctionType(function.__code__, function.__globals__)
        copy.__qualname__ += f"_{digest}"
        try:
            return numba.njit(cache=True, nogil=True, **options)(copy)
        except RuntimeError:  # No folder can be written, so it is compiled on every run.
            return numba.njit(nogil=True, **options)(copy)

    return Kernel(entry(moves.anneal), entry(stress.relax), _as_numpy)


def _as_numpy(argument: Any) -> Any:
    import numpy

    if isinstance(argument, array):
        return numpy.frombuffer(argument, argument.typecode)
    if isinstance(argument, tuple):
        return type(argument)(*map(_as_numpy, argument))
    return argument
