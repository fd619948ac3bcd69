"""Opening a file so that no other census can: not in another process, nor in another thread."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from upse.errors import InputError
from upse.support.file_errors import writing
from upse.support.messages import printable

_held: set[int] = set()  # The descriptors that hold a lock.


@contextmanager
def opened_alone(path: Path) -> Iterator[BinaryIO]:
    """The file, open for reading and appending. It is made if it does not exist."""
    with writing(path):
        file = path.open("a+b")
    descriptor = file.fileno()
    try:
        _held.add(descriptor)
        with writing(path):
            if not _lock(descriptor, path):
                raise InputError(f"another census is writing {printable(str(path))}")
        yield file
    finally:
        _held.discard(descriptor)
        with suppress(OSError):  # Every write is flushed, so a failure has been reported already.
            file.close()


def _lock(descriptor: int, path: Path) -> bool:
    if sys.platform == "win32":
        return True
    import fcntl

    try:
        # A lock from lockf would belong to the whole process. This one belongs to the open file.
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    except OSError:
        message = "is on a file system without locks; let no other census write it"
        warnings.warn(f"{printable(str(path))} {message}", stacklevel=1)
    # A census replaces its file as it finishes. One may have done so since we opened ours.
    return os.path.samestat(os.fstat(descriptor), path.stat())


def _let_go() -> None:
    """A forked process, such as a worker of the user's pool, must not keep a lock alive."""
    while _held:
        with open(os.devnull, "wb") as nothing:
            os.dup2(nothing.fileno(), _held.pop(), inheritable=False)


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_let_go)
