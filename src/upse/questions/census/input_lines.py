"""The input of a census, read one line at a time so that it is never all in memory."""

import codecs
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TextIO

from upse.errors import InputError
from upse.support.file_errors import cannot

Source = str | os.PathLike[str] | Iterable[str] | Iterable[bytes]

LONGEST_LINE = 1 << 24
"""Enough for a graph of 10,000 vertices. A longer line is cut short, and so is reported as bad."""


@contextmanager
def opened_lines(source: Source) -> Iterator[Iterator[str]]:
    """The lines with their endings: only the last line of a file can lack one."""
    if not isinstance(source, str | os.PathLike):
        if isinstance(source, bytes) or not isinstance(source, Iterable):
            raise InputError(f"a census reads a path or lines, not {type(source).__name__}")
        yield (_text(line).rstrip("\n") + "\n" for line in source)
        return
    from_stdin = source == "-"
    name = "standard input" if from_stdin else source
    if from_stdin and sys.stdin is None:
        raise cannot("read", name, "it is closed")
    try:
        file = open(sys.stdin.fileno() if from_stdin else source, "rb", closefd=not from_stdin)  # noqa: SIM115
    except (OSError, ValueError) as error:
        raise cannot("read", name, error) from None
    with file:
        yield _decoded(file, name)


def _decoded(file: io.BufferedReader, name: str | os.PathLike[str]) -> Iterator[str]:
    try:
        wide = file.peek(2)[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
        yield from _bounded(io.TextIOWrapper(file, "utf-16" if wide else "utf-8-sig", "replace"))
    except OSError as error:
        raise cannot("read", name, error) from None


def _text(line: object) -> str:
    if isinstance(line, bytes):
        return line.decode(errors="replace")
    if isinstance(line, str):
        return line
    raise InputError(f"a census reads lines of digraph6, not {type(line).__name__}")


def _bounded(stream: TextIO) -> Iterator[str]:
    while line := stream.readline(LONGEST_LINE):
        rest = line
        while len(rest) == LONGEST_LINE and not rest.endswith("\n"):
            rest = stream.readline(LONGEST_LINE)
        yield line if rest is line else line + "\n"
