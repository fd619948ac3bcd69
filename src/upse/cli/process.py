"""The command as a process: standard streams that may be closed or full, and signals to end it."""

import io
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from threading import current_thread, main_thread
from typing import Any

_ENDING_SIGNALS = ("SIGTERM", "SIGHUP", "SIGXCPU")


class _Remarks(io.FileIO):
    """Standard error. A remark that cannot be shown is dropped, and changes no exit code."""

    def write(self, data: Any, /) -> int:
        with suppress(OSError):
            return super().write(data) or len(data)
        return len(data)


@contextmanager
def standard_streams() -> Iterator[None]:
    """Make the standard streams safe to use, in whatever state the shell left them."""
    for descriptor, wrong_way in enumerate((os.O_WRONLY, os.O_RDONLY, os.O_RDONLY)):
        try:
            os.fstat(descriptor)
        except OSError:
            # A closed stream's number would go to the next file opened, and remarks with it. This
            # takes the number, and using it fails just as using a closed stream does.
            os.open(os.devnull, wrong_way)
    # If the terminal cannot show a character of a name, escape it and do not crash.
    escaping = "backslashreplace"
    sys.stdout = sys.stdout or open(1, "w", closefd=False)  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors=escaping)
    if sys.stderr is sys.__stderr__ and not (sys.platform == "win32" and os.isatty(2)):
        raw, encoding = _Remarks(2, "w", closefd=False), sys.stdout.encoding
        sys.stderr = io.TextIOWrapper(
            io.BufferedWriter(raw), encoding, escaping, line_buffering=True
        )
    try:
        yield
    finally:
        try:
            sys.stdout.flush()
        except OSError:
            # This was dealt with when it first happened. Python would exit with code 120 for it.
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


@contextmanager
def ending_tidily() -> Iterator[None]:
    """On a signal to end, unwind the block, which removes drafts, and then die of that signal."""
    known = [getattr(signal, name) for name in _ENDING_SIGNALS if hasattr(signal, name)]
    # A signal that is ignored, as nohup ignores SIGHUP, stays ignored.
    caught = [number for number in known if signal.getsignal(number) == signal.SIG_DFL]
    received: list[int] = []

    def stop_catching() -> None:
        for number in caught:
            signal.signal(number, signal.SIG_DFL)

    def unwind(number: int, _frame: object) -> None:
        stop_catching()
        received.append(number)
        raise SystemExit(128 + number)

    try:
        for number in caught:
            signal.signal(number, unwind)
        yield
    finally:
        stop_catching()
        if received:
            signal.raise_signal(received[0])


@contextmanager
def on_first_interrupt(action: Callable[[], object]) -> Iterator[None]:
    """Let the first Ctrl-C inside the block call ``action``. A second one interrupts as usual."""
    usual = signal.getsignal(signal.SIGINT)
    if usual is not signal.default_int_handler or current_thread() is not main_thread():
        yield
        return

    def once(_number: int, _frame: object) -> None:
        signal.signal(signal.SIGINT, usual)
        action()

    try:
        signal.signal(signal.SIGINT, once)
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
