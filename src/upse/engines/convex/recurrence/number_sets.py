"""Sets of natural numbers, held in one of two forms.

One form is a sorted list of intervals (first, last), which include both ends. The other is an
integer whose bit k is set when k is in the set.
"""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from operator import itemgetter

Interval = tuple[int, int]

_LAST = itemgetter(1)
_MOST_EDGES_PEELED = 32


def within(intervals: Sequence[Interval], least: int, most: int) -> Iterator[int]:
    """The members from ``least`` to ``most``."""
    for index in range(bisect_left(intervals, least, key=_LAST), len(intervals)):
        first, last = intervals[index]
        if first > most:
            return
        yield from range(max(first, least), min(last, most) + 1)


def intervals_of(bits: int) -> list[Interval]:
    """Convert a set from bits to intervals.

    An *edge* is a place where a bit differs from the one before. A few edges are found one at a
    time, which skips the long gaps between them. Many are found faster in the binary digits.
    """
    edges, intervals = bits ^ bits << 1, []
    if edges.bit_count() > _MOST_EDGES_PEELED:
        return [
            (interval.start(), interval.end() - 1)
            for interval in re.finditer("1+", f"{bits:b}"[::-1])
        ]
    while edges:
        end = edges.bit_length() - 1
        edges ^= 1 << end
        first = edges.bit_length() - 1
        edges ^= 1 << first
        intervals.append((first, end - 1))
    return intervals[::-1]


def bits_of(intervals: Sequence[Interval]) -> int:
    if 2 * len(intervals) <= _MOST_EDGES_PEELED:
        return sum((2 << last) - (1 << first) for first, last in intervals)
    digits = bytearray(b"0") * (intervals[-1][1] + 1)
    for first, last in intervals:
        digits[first : last + 1] = b"1" * (last + 1 - first)
    return int(digits[::-1], 2)


def between(bits: int, least: int, most: int) -> int:
    """The members from ``least`` to ``most``, as bits."""
    least = max(least, 0)
    return bits & (2 << most) - (1 << least) if least <= most else 0


def with_multiples(bits: int, step: int, count: int) -> int:
    """All x + k * step, for x in the set and 0 <= k <= count, in O(log count) shifts."""
    batch = 1
    while count > 0:
        bits |= bits << step * min(batch, count)
        count -= batch
        batch *= 2
    return bits


def subset_sums(stock: Iterable[tuple[int, int]]) -> int:
    """The totals that can be made from (size, how many) pairs, as bits."""
    sums = 1
    for size, count in stock:
        sums = with_multiples(sums, size, count)
    return sums


def sumset(bits: int, intervals: Sequence[Interval]) -> int:
    """Every sum of a member of each set. The work goes by the set with fewer intervals."""
    if len(intervals) > _MOST_EDGES_PEELED and (bits ^ bits << 1).bit_count() < len(intervals):
        bits, intervals = bits_of(intervals), intervals_of(bits)
    sums = 0
    for first, last in intervals:
        sums |= with_multiples(bits, 1, last - first) << first
    return sums
