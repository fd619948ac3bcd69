"""Turning an error from the operating system into one line that names the file and the cause."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from upse.errors import InputError
from upse.support.messages import printable
from upse.support.shortages import shortage_behind


def cannot(action: str, path: str | os.PathLike[str], cause: str | Exception) -> InputError:
    """The error "cannot ACTION PATH: CAUSE"."""
    if isinstance(cause, OSError) and cause.strerror:
        cause = cause.strerror.lower()
    return InputError(f"cannot {action} {printable(os.fsdecode(path))}: {cause}")


@contextmanager
def writing(path: str | os.PathLike[str]) -> Iterator[None]:
    """Report any OSError or shortage in the block as a failure to write ``path``."""
    try:
        yield
    except OSError as error:
        raise cannot("write", path, error) from None
    except Exception as error:
        if cause := shortage_behind(error):
            raise cannot("write", path, cause) from None
        raise
