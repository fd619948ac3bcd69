"""How a command answers: lines on standard output, remarks on standard error, and an exit code."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

from upse.support.file_errors import cannot
from upse.support.messages import printable


class Exit(IntEnum):
    YES = 0
    NO = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    FAULT = 4
    INTERRUPTED = 130


def emit(line: str) -> bool:
    """Print a line of results. Return False if the pipe was closed, as ``head`` closes it."""
    try:
        print(line, flush=True)
    except BrokenPipeError:
        return False
    except OSError as error:
        raise cannot("write", "to standard output", error) from None
    return True


def remark(heading: str, message: object) -> None:
    """Print one line on standard error."""
    print(f"{heading}: {printable(str(message))}", file=sys.stderr, flush=True)


@contextmanager
def warnings_as_notes() -> Iterator[None]:
    """Show each different warning once, as a note, and never let one of upse's be an error."""
    shown: set[str] = set()

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if str(message) not in shown:
            shown.add(str(message))
            remark("note", message)

    with warnings.catch_warnings():
        for category in (UserWarning, RuntimeWarning):
            warnings.simplefilter("always", category)
        warnings.showwarning = show
        yield
