"""Intervals and bits against plain sets."""

from random import Random

from upse.engines.convex.recurrence.number_sets import (
    between,
    bits_of,
    intervals_of,
    subset_sums,
    sumset,
    within,
)


def members(runs):
    return {x for first, last in runs for x in range(first, last + 1)}


def as_bits(numbers):
    return sum(1 << x for x in numbers)


def test_few_runs_and_many():
    rng = Random(1)
    for _ in range(40):
        one, other = (
            set(rng.sample(range(600), rng.choice([0, 1, 3, 10, 30, 100, 300]))) for _ in range(2)
        )
        runs = intervals_of(as_bits(one))
        assert members(runs) == one
        assert len(runs) == len(one - {x + 1 for x in one})
        assert bits_of(runs) == as_bits(one)
        assert list(within(runs, 100, 300)) == sorted(x for x in one if 100 <= x <= 300)
        for least, most in [(100, 300), (-5, 7), (9, 8), (-9, -2)]:
            expected = as_bits(x for x in one if least <= x <= most)
            assert between(as_bits(one), least, most) == expected
        assert sumset(as_bits(other), runs) == as_bits({x + y for x in one for y in other})


def test_subset_sums():
    expected = {3 * i + 50 * j for i in range(12) for j in range(3)}
    assert members(intervals_of(subset_sums([(3, 11), (50, 2), (7, 0)]))) == expected
