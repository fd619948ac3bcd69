"""Answering requests in child processes, so that a question nobody waits for can be stopped."""

import asyncio
import json
import warnings
from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, NamedTuple

from upse.errors import InputError, UndecidedError
from upse.explorer import answers
from upse.support.child_process import Child

Task = Callable[[bytes, Mapping[str, str]], dict[str, Any] | bytes]

_MOST_AT_ONCE = 4


class Reply(NamedTuple):
    code: int
    content: bytes
    media_type: str = "application/json"


def refusal(code: int, status: str, message: object) -> Reply:
    return Reply(code, json.dumps({"status": status, "message": str(message)}).encode())


def _reply(task: Task, body: bytes, query: Mapping[str, str]) -> Reply:
    """This is what runs in the child."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            outcome = task(body, query)
        except InputError as error:
            return refusal(400, "bad-input", error)
        except UndecidedError as error:
            return refusal(200, "undecided", error)
    if isinstance(outcome, bytes):
        return Reply(200, outcome, "application/octet-stream")
    outcome.setdefault("notes", list(dict.fromkeys(str(warning.message) for warning in caught)))
    return Reply(200, json.dumps(outcome).encode())


class _Worker:
    """A child, and the thread that waits for it. A first question makes it load the library."""

    def __init__(self) -> None:
        self._child, self._thread = Child("a worker"), ThreadPoolExecutor(1)
        question = {"vertices": [], "arcs": [["a", "b"]], "labels": [], "pins": [], "points": None}
        self.submit(answers.drawing, json.dumps(question).encode(), {})

    def submit(self, task: Task, body: bytes, query: Mapping[str, str]) -> Future[Reply]:
        return self._thread.submit(self._child.call, _reply, task, body, query)

    def end(self) -> None:
        self._child.kill()
        self._thread.submit(self._child.close)
        self._thread.shutdown(wait=False)


class Workers:
    """One worker is always kept ready, so that ending another costs the user no time."""

    def __init__(self) -> None:
        self._idle, self._places = [_Worker(), _Worker()], asyncio.Semaphore(_MOST_AT_ONCE)

    async def reply(self, task: Task, body: bytes, query: Mapping[str, str]) -> Reply:
        """Cancelling this call ends its worker."""
        async with self._places:
            if len(self._idle) == 1:
                self._idle.insert(0, _Worker())
            worker = self._idle.pop()
            try:
                reply = await asyncio.wrap_future(worker.submit(task, body, query))
            except BaseException:
                worker.end()
                raise
            self._idle.append(worker)
            return reply

    def close(self) -> None:
        while self._idle:
            self._idle.pop().end()
