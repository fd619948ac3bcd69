"""Running a generator in a process of its own, so that it can be stopped at any moment.

``multiprocessing`` is not used, for three reasons. Its fork is unsafe in a process with threads,
its other ways to start a process run the user's script again, and the workers of a pool may not
start processes with it.
"""

import pickle
import signal
import subprocess
import sys
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, Any, TypeVar, cast

from upse.errors import InternalError
from upse.model.deadline import Deadline
from upse.model.obstacle import TooLargeError
from upse.support.progress import listening, report

Item = TypeVar("Item")

_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    f"from {__name__} import serve; serve()"
)
_POLL_SECONDS = 0.05


def iterate(
    generator: Callable[..., Iterable[Item]], arguments: tuple[Any, ...], deadline: Deadline
) -> Generator[Item, None, None]:
    """The items of ``generator(*arguments)``, each computed when it is asked for."""
    child = subprocess.Popen(
        [sys.executable, "-P", "-c", _START],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )
    requests = cast("IO[bytes]", child.stdin)
    inbox: SimpleQueue[tuple[str, Any]] = SimpleQueue()
    try:
        Thread(target=_receive, args=(child.stdout, inbox), daemon=True).start()
        with suppress(OSError):  # If the child has died, the inbox will say so.
            _send(requests, sys.path)
            _send(requests, (generator, arguments))
        while True:
            deadline.check()
            try:
                kind, content = inbox.get(timeout=_POLL_SECONDS)
            except Empty:
                continue
            match kind:
                case "progress":
                    report(*content)
                case "item":
                    yield content
                    with suppress(OSError):
                        _send(requests, "next")
                case "done":
                    return
                case "out of memory":
                    raise TooLargeError("the SAT solver ran out of memory")
                case _:
                    cause = content or f"it ended with status {child.wait()}"
                    raise InternalError(f"the SAT solver's process failed: {cause}")
    finally:
        child.kill()
        child.wait()
        with suppress(OSError):
            requests.close()


def serve() -> None:
    """The child's side. If the parent dies, the next message to it fails and ends the child."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    requests, replies = sys.stdin.buffer, sys.stdout.buffer
    try:
        generator, arguments = pickle.load(requests)
        with listening(lambda *progress: _send(replies, ("progress", progress))):
            for item in generator(*arguments):
                _send(replies, ("item", item))
                pickle.load(requests)
    except Exception as error:
        kind = "out of memory" if isinstance(error, MemoryError) else "failed"
        _send(replies, (kind, repr(error)))
        raise
    _send(replies, ("done", None))


def _send(pipe: IO[bytes], message: object) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _receive(pipe: IO[bytes], inbox: "SimpleQueue[tuple[str, Any]]") -> None:
    try:
        with pipe, suppress(EOFError, pickle.UnpicklingError):
            while True:
                inbox.put(pickle.load(pipe))
    finally:
        inbox.put(("failed", None))
