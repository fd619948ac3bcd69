"""How much a file may hold. Each limit is checked before the memory that it guards is spent."""

import re
from itertools import islice

from upse.errors import InputError

FILE_BYTES = 200_000_000
VERTICES = 2_000_000
ARCS = 4_000_000
POINTS = 2_000_000
NESTING = 200
LINE_LENGTH = 1_000_000
JSON_VALUES = 10_000_000
# Python refuses to convert integers of more than 4,300 digits to and from text.
DIGITS = 4_000
EXPONENT = 1_000


def exceeded(limit: int, things: str) -> InputError:
    return InputError(f"more than the limit of {limit:,} {things}")


def check_count(text: str, pattern: str, limit: int, things: str) -> None:
    """Count without parsing, so that a file far too large is refused at once."""
    if len(text) > limit and next(islice(re.finditer(pattern, text), limit, None), None):
        raise exceeded(limit, things)
