"""Upward, straight-line, crossing-free drawings of digraphs on given points.

The names here and in ``upse.paper`` are the public interface. Every other module may change.
"""

from upse.censuses import CensusFinding, CensusSummary, census
from upse.counting import count, embeddings
from upse.errors import InputError, InternalError, UndecidedError
from upse.formats import ReadingWarning, read_graph, read_points
from upse.formats.result_json import read_result
from upse.obstacle import ReasonKind
from upse.result import Reason, Result, Status
from upse.solve import embed
from upse.universality import Universality, UniversalityStatus, universal
from upse.verifier import Violation, ViolationKind, verify

__version__ = "0.1.0"

__all__ = [
    "CensusFinding",
    "CensusSummary",
    "InputError",
    "InternalError",
    "ReadingWarning",
    "Reason",
    "ReasonKind",
    "Result",
    "Status",
    "UndecidedError",
    "Universality",
    "UniversalityStatus",
    "Violation",
    "ViolationKind",
    "census",
    "count",
    "embed",
    "embeddings",
    "read_graph",
    "read_points",
    "read_result",
    "universal",
    "verify",
]
