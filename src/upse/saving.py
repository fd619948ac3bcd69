"""Saving a result in the format that a file's extension names, whole or not at all."""

import os
import stat
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryFile
from typing import TYPE_CHECKING

from upse.errors import InputError
from upse.file_errors import cannot, writing
from upse.wording import printable

if TYPE_CHECKING:
    from upse.result import Result

# Each picture format is a function from a scene to text or bytes, imported when it is needed.
_PICTURES = {
    ".svg": ("svg", "svg"),
    ".pdf": ("plot", "pdf"),
    ".png": ("plot", "png"),
    ".tex": ("tikz", "document"),
    ".tikz": ("tikz", "picture"),
    ".ipe": ("ipe", "ipe"),
}
EXTENSIONS = (*_PICTURES, ".dot", ".gv", ".graphml", ".json")


def check_target(path: str | os.PathLike[str]) -> None:
    """Raise InputError if ``save`` is bound to fail on this path. Nothing on disk is changed."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"the file to write must be a path, not {type(path).__name__}")
    extension = _extension(path)
    if extension not in EXTENSIONS:
        raise cannot("write", path, f"the name must end in one of {', '.join(EXTENSIONS)}")
    if extension in (".pdf", ".png") and not find_spec("matplotlib"):
        raise cannot("write", path, "it needs matplotlib (upse's extra 'plot'); .svg needs nothing")
    try:
        folder, old = Path(os.path.realpath(path)).parent, _status(path)
        if old and stat.S_ISDIR(old.st_mode):
            raise OSError("it is a folder")
        if old and not os.access(path, os.W_OK):
            raise OSError("the file is read-only")
        if not old or stat.S_ISREG(old.st_mode):
            if not folder.is_dir():
                raise OSError(f"there is no folder {printable(str(folder))}")
            TemporaryFile(dir=folder).close()  # Permission bits do not tell the whole story.
    except (OSError, ValueError) as error:
        raise cannot("write", path, error) from None


def save(
    result: "Result",
    path: str | os.PathLike[str],
    *,
    labels: bool = True,
    caption: bool = True,
    stretch: bool = False,
) -> None:
    """Write the file that ``Result.save`` describes."""
    check_target(path)
    content = _content(result, _extension(path), labels=labels, caption=caption, stretch=stretch)
    with writing(path):
        write_whole(path, content.encode() if isinstance(content, str) else content)


def write_whole(path: str | os.PathLike[str], content: bytes) -> None:
    """Replace a file in one step, keeping its permissions and any symbolic link to it."""
    target, old = Path(os.path.realpath(path)), _status(path)
    if old and not stat.S_ISREG(old.st_mode):
        Path(path).write_bytes(content)  # A pipe or a device must be written to, not replaced.
        return
    draft = target.with_name(f".upse-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if old:
                with suppress(OSError, AttributeError):  # Not every user or system can do this.
                    os.chown(draft, old.st_uid, old.st_gid)
                with suppress(OSError):
                    draft.chmod(stat.S_IMODE(old.st_mode))
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _content(result: "Result", extension: str, **options: bool) -> str | bytes:
    if extension == ".json":
        from upse.formats.result_json import dumps

        return dumps(result) + "\n"
    if extension == ".graphml":
        from upse.render.graphml import graphml

        return graphml(result)
    from upse.render.compose import compose

    if extension in (".dot", ".gv"):
        from upse.render.dot import dot

        return dot(result, compose(result, for_graphviz=True, **options))
    module, function = _PICTURES[extension]
    write = getattr(import_module(f"upse.render.{module}"), function)
    content: str | bytes = write(compose(result, **options))
    return content


def _extension(path: str | os.PathLike[str]) -> str:
    return os.path.splitext(path)[1].lower()


def _status(path: str | os.PathLike[str]) -> os.stat_result | None:
    try:
        return os.stat(path)
    except FileNotFoundError:
        return None
