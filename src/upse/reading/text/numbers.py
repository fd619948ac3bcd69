"""Parse numbers exactly, so that ``0.1`` is one tenth and not the nearest float."""

import re
from fractions import Fraction

from upse.errors import InputError
from upse.model.geometry.points import Exact
from upse.reading.text import limits
from upse.support.messages import shown

# The groups are the sign, the whole part, the decimals, and the exponent's sign and digits.
_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*+)(?:\.(\d*+))?(?:[eE]([+-]?)(\d++))?")
_RATIO = re.compile(r"([+-]?)(\d++)/(\d++)")


def parse_number(text: str) -> Exact:
    """Parse an integer, a decimal with an optional exponent, or a ratio of integers.

    >>> parse_number("2.50e1"), parse_number("0.1"), parse_number("-2/6")
    (25, Fraction(1, 10), Fraction(-1, 3))
    """
    if text.isdecimal() and len(text) <= limits.DIGITS:
        return int(text)
    plain = text.strip().replace("\N{MINUS SIGN}", "-")
    if match := _DECIMAL.fullmatch(plain):
        sign, whole, decimals, exponent_sign, exponent = match.groups("")
        power = _exponent(exponent, text) if exponent else 0
        _check_digits(len(whole) + len(decimals) + power, text)
        shift = (-power if exponent_sign == "-" else power) - len(decimals)
        numerator, denominator = int(sign + whole + decimals) * 10 ** max(shift, 0), 1
        if shift < 0:
            denominator = 10**-shift
    elif match := _RATIO.fullmatch(plain):
        sign, above, below = match.groups()
        _check_digits(max(len(above), len(below)), text)
        numerator, denominator = int(sign + above), int(below)
        if not denominator:
            raise InputError(f"{shown(text)} divides by zero")
    else:
        raise InputError(f"{shown(text)} is not a finite number")
    return Fraction(numerator, denominator) if numerator % denominator else numerator // denominator


def _exponent(digits: str, text: str) -> int:
    if len(digits) > limits.DIGITS or int(digits) > limits.EXPONENT:
        raise InputError(
            f"the exponent of {shown(text)} is beyond the limit of {limits.EXPONENT:,}"
        )
    return int(digits)


def _check_digits(count: int, text: str) -> None:
    if count > limits.DIGITS:
        raise limits.exceeded(limits.DIGITS, f"digits in the number {shown(text)}")
