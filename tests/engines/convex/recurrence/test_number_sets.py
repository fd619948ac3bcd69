"""Intervals and bits against plain sets."""

from random import Random

from upse.engines.convex.recurrence.number_sets import intervals_of, subset_sums, sumset, within


def members(runs):
    return {x for first, last in runs for x in range(first, last + 1)}


def test_few_runs_and_many():
    rng = Random(1)
    for size in [0, 1, 3, 10, 30, 100, 300] * 4:
        one, other = (set(rng.sample(range(600), size)) for _ in range(2))
        runs, other_runs = (intervals_of(sum(1 << x for x in each)) for each in (one, other))
        assert members(runs) == one
        assert len(runs) == len(one - {x + 1 for x in one})
        assert list(within(runs, 100, 300)) == sorted(x for x in one if 100 <= x <= 300)
        assert members(sumset(runs, other_runs)) == {x + y for x in one for y in other}


def test_subset_sums():
    expected = {3 * i + 50 * j for i in range(12) for j in range(3)}
    assert members(intervals_of(subset_sums([(3, 11), (50, 2), (7, 0)]))) == expected
