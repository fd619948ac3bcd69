"""Refusing to write a file that the command also uses for something else."""

import os
import stat
from collections.abc import Iterable

from upse.support.file_errors import cannot
from upse.writing.whole_files import is_stream


def refuse_clashes(written: Iterable[str], read: Iterable[str | None]) -> None:
    """Raise InputError if writing a file would destroy an input, or what the command prints."""
    inputs = {_ordinary_file(0 if path == "-" else path) for path in read if path}
    printed = {_ordinary_file(2): "standard error", _ordinary_file(1): "standard output"}
    for path in written:
        if (file := _ordinary_file(path)) is None:
            continue
        if file in inputs:
            raise cannot("write", path, "it is one of the input files")
        if file in printed and not is_stream(path):
            raise cannot("write", path, f"{printed[file]} goes there too")


def _ordinary_file(path_or_descriptor: str | int) -> tuple[int, int] | None:
    """What identifies the file under all its names. None for a pipe, a device or a missing file."""
    try:
        status = os.stat(path_or_descriptor)
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
