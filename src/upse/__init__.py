"""Upward, straight-line, crossing-free drawings of digraphs on given points."""

from upse.errors import InputError, InternalError, UndecidedError
from upse.obstacle import ReasonKind
from upse.result import Reason, Result, Status

__version__ = "0.1.0"

__all__ = [
    "InputError",
    "InternalError",
    "Reason",
    "ReasonKind",
    "Result",
    "Status",
    "UndecidedError",
]
