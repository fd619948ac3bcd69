"""Saving a result in the format that a file's extension names, whole or not at all."""

import os
import stat
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from upse.errors import InputError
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
        raise _refusal(path, f"the name must end in one of {', '.join(EXTENSIONS)}")
    if extension in (".pdf", ".png") and not find_spec("matplotlib"):
        raise _refusal(path, "it needs matplotlib (upse's extra 'plot'); .svg needs nothing")
    try:
        target = Path(os.path.realpath(path))
        mode = _mode(target)
    except (OSError, ValueError) as error:
        raise _refusal(path, _cause(error)) from None
    if mode is not None and stat.S_ISDIR(mode):
        raise _refusal(path, "it is a folder")
    if mode is not None and not os.access(target, os.W_OK):
        raise _refusal(path, "the file is read-only")
    if not target.parent.is_dir():
        raise _refusal(path, f"there is no folder {printable(str(target.parent))}")
    if (mode is None or stat.S_ISREG(mode)) and not os.access(target.parent, os.W_OK | os.X_OK):
        raise _refusal(path, "its folder is read-only")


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
    try:
        write_whole(path, content.encode() if isinstance(content, str) else content)
    except OSError as error:
        raise _refusal(path, _cause(error)) from None


def write_whole(path: str | os.PathLike[str], content: bytes) -> None:
    """Replace a file in one step, keeping its permissions and any symbolic link to it."""
    target = Path(os.path.realpath(path))
    mode = _mode(target)
    if mode is not None and not stat.S_ISREG(mode):
        target.write_bytes(content)  # A pipe or a device must be written to, not replaced.
        return
    draft = target.with_name(f".upse-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if mode is not None:
                draft.chmod(stat.S_IMODE(mode))
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        with suppress(FileNotFoundError):
            draft.unlink()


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

        return dot(result, compose(result, whole_graph=True, **options))
    module, function = _PICTURES[extension]
    write = getattr(import_module(f"upse.render.{module}"), function)
    content: str | bytes = write(compose(result, **options))
    return content


def _extension(path: str | os.PathLike[str]) -> str:
    return os.path.splitext(path)[1].lower()


def _mode(target: Path) -> int | None:
    try:
        return target.stat().st_mode
    except FileNotFoundError:
        return None


def _cause(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()


def _refusal(path: str | os.PathLike[str], cause: str) -> InputError:
    return InputError(f"cannot write {printable(os.fsdecode(path))}: {cause}")
