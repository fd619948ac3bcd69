"""This module writes a file completely or not at all.

The content goes to a temporary file in the same folder, which is then renamed over the target. If
the write fails or is interrupted, the old file stays as it was.
"""

import os
import stat
from contextlib import suppress
from pathlib import Path


def write_whole(path: str | os.PathLike[str], content: bytes) -> None:
    """Replace a file in one step, keeping its permissions and any symbolic link to it."""
    target, old = Path(os.path.realpath(path)), file_status(path)
    if old and not stat.S_ISREG(old.st_mode):
        Path(path).write_bytes(content)  # A pipe or a device must be written to, not replaced.
        return
    draft = target.with_name(f".upse-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if old:
                with suppress(OSError, AttributeError):  # chown may be forbidden or missing.
                    os.chown(draft, old.st_uid, old.st_gid)
                with suppress(OSError):
                    draft.chmod(stat.S_IMODE(old.st_mode))
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def file_status(path: str | os.PathLike[str]) -> os.stat_result | None:
    """Return ``os.stat(path)``, or None if there is no such file."""
    try:
        return os.stat(path)
    except FileNotFoundError:
        return None
