"""The operating system's refusals, as one line that names the file and the cause."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from upse.errors import InputError
from upse.support.messages import printable


def cannot(action: str, path: str | os.PathLike[str], cause: str | Exception) -> InputError:
    if isinstance(cause, OSError) and cause.strerror:
        cause = cause.strerror.lower()
    return InputError(f"cannot {action} {printable(os.fsdecode(path))}: {cause}")


@contextmanager
def writing(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise cannot("write", path, error) from None
