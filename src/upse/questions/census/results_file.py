"""The results file of a census: a header, then findings and checkpoints, one JSON object a line.

A *checkpoint* says how many lines of the input are done. While a census runs, the file is only
appended to, and each checkpoint follows the findings that it covers. So if the census is killed at
any moment, everything up to the last complete checkpoint is true. On resuming, the rest is dropped
and done again.
"""

import json
import os
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from hashlib import sha256
from pathlib import Path
from typing import Any, BinaryIO

from upse.errors import InputError
from upse.questions.census.file_lock import opened_alone
from upse.questions.census.findings import CensusFinding
from upse.questions.census.input_lines import LONGEST_LINE
from upse.support.file_errors import cannot, writing
from upse.support.messages import printable, shown
from upse.writing.whole_files import is_stream, opened_whole

_FORMAT = "upse-census"
_STATUSES = ("fails", "undecided", "bad-line")


@dataclass(frozen=True)
class Checkpoint:
    """The first ``lines`` of the input are done. They hold ``graphs`` and hash to ``sha256``."""

    lines: int = 0
    graphs: int = 0
    sha256: str = sha256().hexdigest()


def _encoded(record: dict[str, Any]) -> bytes:
    return json.dumps(record).encode() + b"\n"


# A census of convex sets keeps version 1, which every release can resume.
_HEADERS = {
    "convex": _encoded({"format": _FORMAT, "version": 1}),
    "general": _encoded({"format": _FORMAT, "version": 2, "sets": "general"}),
}
_CHECKPOINT_OPENING = b'{"checkpoint"'


class ResultsFile:
    """An open results file. It is left untouched until ``begin``."""

    def __init__(self, path: Path, file: BinaryIO, sets: str) -> None:
        self._path, self._file, self._sets = path, file, sets
        self.name = printable(str(path))
        self.checkpoint = Checkpoint()
        self.statuses: Counter[str] = Counter()  # Of the findings that the checkpoint covers.
        self._sound_length = 0
        self._read()

    def begin(self) -> None:
        """Drop whatever follows the last checkpoint."""
        with writing(self._path):
            self._file.truncate(self._sound_length)
        if not self._sound_length:
            self._append(_HEADERS[self._sets])

    def record(self, findings: list[CensusFinding], checkpoint: Checkpoint | None) -> None:
        records = [{k: v for k, v in asdict(f).items() if v is not None} for f in findings]
        if checkpoint:
            records.append({"checkpoint": asdict(checkpoint)})
            self.checkpoint = checkpoint
        self._append(b"".join(map(_encoded, records)))

    def tidy(self) -> None:
        """Rewrite the file with only its last checkpoint, so that equal inputs give equal files."""
        last = _encoded({"checkpoint": asdict(self.checkpoint)})
        with writing(self._path), opened_whole(self._path) as tidied:
            self._file.seek(0)
            for line in self._file:
                if line == last or not line.startswith(_CHECKPOINT_OPENING):
                    tidied.write(line)
            if sys.platform == "win32":
                self._file.close()  # An open file cannot be replaced there.

    def _append(self, content: bytes) -> None:
        with writing(self._path):
            self._file.write(content)
            self._file.flush()

    def _read(self) -> None:
        self._file.seek(0)
        header = self._file.readline(LONGEST_LINE)
        if any(whole[:-1].startswith(header) for whole in _HEADERS.values()):
            return  # Empty, or cut off inside its header.
        self._check_header(header)
        self._sound_length = self._file.tell()
        pending: Counter[str] = Counter()
        for number, line in enumerate(self._file, 2):
            if not line.endswith(b"\n"):
                return
            match _parsed(line):
                case {
                    "checkpoint": {
                        "lines": int(lines),
                        "graphs": int(graphs),
                        "sha256": str(digest),
                    }
                }:
                    self.checkpoint = Checkpoint(lines, graphs, digest)
                    self.statuses += pending
                    self._sound_length, pending = self._file.tell(), Counter()
                case {"line": int(), "status": status} if status in _STATUSES:
                    pending[status] += 1
                case _:
                    raise InputError(f"{self.name}, line {number}: not a record of a census")

    def _check_header(self, line: bytes) -> None:
        header = _parsed(line)
        if not isinstance(header, dict) or header.get("format") != _FORMAT or line[-1:] != b"\n":
            raise InputError(f"{self.name} exists and is not a census file: choose another name")
        if header.get("version") not in (1, 2):
            raise InputError(
                f"{self.name} has census format {shown(header.get('version'))}, "
                "but this upse reads only 1 and 2"
            )
        if (sets := "convex" if header["version"] == 1 else header.get("sets")) != self._sets:
            raise InputError(
                f"{self.name} is a census of {shown(sets)} sets, and not of {self._sets} ones: "
                "choose another output file"
            )


def _parsed(line: bytes) -> object:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None


@contextmanager
def opened_results(path: str | os.PathLike[str], sets: str) -> Iterator[ResultsFile]:
    target = Path(path)
    with writing(target):
        if is_stream(target):
            raise cannot("write", target, "it is not an ordinary file")
    with opened_alone(target) as file:
        with writing(target):
            results = ResultsFile(target, file, sets)
        yield results
