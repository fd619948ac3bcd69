"""This module writes a file completely or not at all.

The content goes to a temporary file in the same folder, which is then renamed over the target. If
the write fails or is interrupted, the old file stays as it was.

A *stream* is written to and never replaced. It is a pipe, a device, or a name such as
``/dev/stdout`` for something that this process already has open.
"""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

_MOST_LINKS = 40


def opened_whole(path: str | os.PathLike[str]) -> AbstractContextManager[BinaryIO]:
    """A file to write to. It takes the place of ``path`` if the block ends without an error."""
    if not is_stream(path):
        return _replacing(path)
    descriptor = _descriptor_named(path)
    if descriptor is None:
        return open(path, "wb")
    for printed in filter(None, (sys.stdout, sys.stderr)):
        printed.flush()
    # Opening the name anew would empty the file that the shell has redirected the stream to.
    return open(descriptor, "wb", closefd=False)


def is_stream(path: str | os.PathLike[str]) -> bool:
    old = file_status(path)
    return bool(old and not stat.S_ISREG(old.st_mode)) or _descriptor_named(path) is not None


def file_status(path: str | os.PathLike[str]) -> os.stat_result | None:
    """Return ``os.stat(path)``, or None if there is no such file."""
    try:
        return os.stat(path)
    except FileNotFoundError:
        return None


def _descriptor_named(path: str | os.PathLike[str]) -> int | None:
    """Return N if the path is /dev/fd/N, or leads there by symbolic links as /dev/stdout does."""
    descriptors = {os.path.realpath(folder) for folder in ("/dev/fd", "/proc/self/fd")}
    link = Path(path)
    for _ in range(_MOST_LINKS):
        if os.path.realpath(link.parent) in descriptors and os.path.lexists(link):
            return int(link.name) if link.name.isdecimal() else None
        if not link.is_symlink():
            break
        link = link.parent / link.readlink()
    return None


@contextmanager
def _replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Replace a file in one step, keeping its permissions and any symbolic link to it."""
    target, old = Path(os.path.realpath(path)), file_status(path)
    draft = target.with_name(f".upse-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if old:
                with suppress(OSError, AttributeError):  # chown may be forbidden or missing.
                    os.chown(draft, old.st_uid, old.st_gid)
                with suppress(OSError):
                    draft.chmod(stat.S_IMODE(old.st_mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
