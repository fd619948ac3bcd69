"""How a command answers: lines on standard output, and an exit code."""

import os
import sys
from enum import IntEnum

from upse.errors import InputError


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
    except OSError as error:
        # Discard further output, or Python would report the same error again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"cannot write to standard output: {error.strerror}") from None
        return False
    return True
