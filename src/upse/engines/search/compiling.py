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

from upse.engines.search import annealing, board, meetings, moves, stress, targets, terrain
from upse.support.shortages import memory_is_tight

_MODULES = (annealing, board, meetings, moves, stress, targets, terrain)
# The loops allocate nothing, so they need no reference counts. They never divide by zero.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}
# Passing a board to a function copies a hundred numbers, so every call is inlined.
_INNER_OPTIONS = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
_COMPILING = Lock()


class Kernel(NamedTuple):
    """``view`` turns the arrays in an argument into what the loops take, without copying them.

    ``steps_a_second`` is a rough speed. It sizes fixed amounts of work, and is never measured.
    """

    anneal: Callable[..., None]
    relax: Callable[..., None]
    view: Callable[[Any], Any]
    steps_a_second: int


INTERPRETED = Kernel(annealing.anneal, stress.relax, lambda argument: argument, 50)
COMPILED_STEPS_A_SECOND = 15_000


def is_fast() -> bool:
    """Whether numba is installed, and there is memory to load it. This does not load it."""
    return find_spec("numba") is not None and not memory_is_tight()


def fastest() -> Kernel:
    """The compiled loops if they can be had. Each is compiled, or read back, on its first call."""
    with _COMPILING:
        return _compiled() if is_fast() else INTERPRETED


@cache
def _compiled() -> Kernel:
    try:
        import numba
        from numba.extending import register_jitable
    except ImportError:  # numba refuses to load beside a NumPy that is newer than itself.
        return INTERPRETED

    for module in _MODULES:
        for function in vars(module).values():
            if inspect.isfunction(function) and function.__module__ == module.__name__:
                register_jitable(**_OPTIONS, **_INNER_OPTIONS)(function)
    # numba notices a change only in the file of the outermost function. So that no stale code is
    # taken from its cache, the function is renamed after all the files.
    digest = hashlib.sha256("".join(map(inspect.getsource, _MODULES)).encode()).hexdigest()[:12]

    def entry(function: Callable[..., None]) -> Any:
        copy = FunctionType(function.__code__, function.__globals__)
        copy.__qualname__ += f"_{digest}"
        try:
            return numba.njit(cache=True, nogil=True, **_OPTIONS)(copy)
        except RuntimeError:  # No folder can be written, so it is compiled on every run.
            return numba.njit(nogil=True, **_OPTIONS)(copy)

    return Kernel(entry(annealing.anneal), entry(stress.relax), _as_numpy, COMPILED_STEPS_A_SECOND)


def _as_numpy(argument: Any) -> Any:
    import numpy

    if isinstance(argument, array):
        return numpy.frombuffer(argument, argument.typecode)
    if isinstance(argument, tuple):
        return type(argument)(*map(_as_numpy, argument))
    return argument
