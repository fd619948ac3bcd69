"""The tally that sweeps many words at once. A *mask* is a set of words, with one bit for each.

A move's test compares a with the number of Ls in a prefix of the word. The words that pass it form
a mask that is computed in advance, so a move costs a few ANDs however many words it serves.

The words are dealt with in *batches*. Within a batch, the first few free letters, the *open* ones,
take every combination, and the batch's number spells the others.
"""

from functools import lru_cache

from upse.engines.convex.recurrence.steps import LEFT, State, Step
from upse.engines.convex.recurrence.subset_sums import TransferTable, best_transfers
from upse.engines.convex.recurrence.tally_protocol import Reach

# A mask of 2^16 bits is large enough to repay the interpreter's overhead, and small enough to stay
# in the processor's cache.
_OPEN_LETTERS = 16


def batch_count(n: int) -> int:
    """How many batches cover all convex sets of n points."""
    return 1 << max(0, _free_letters(n) - _OPEN_LETTERS)


def _free_letters(n: int) -> int:
    """The number of letters that must be varied to cover every convex set of n points.

    The first and last letters make no difference, and by mirror symmetry the second can be fixed as
    L.
    """
    return max(0, n - 3)


class WordMaskTally:
    """The tally for one batch. Its entries are (state, a, the mask of words that reach them).

    Bit k of a mask is the word whose free letters spell ``first + k`` in binary, with 0 for L.
    """

    def __init__(self, n: int, number: int) -> None:
        open_letters = min(_free_letters(n), _OPEN_LETTERS)
        self.n, self.first = n, number << open_letters
        self.everything = everything = (1 << (1 << open_letters)) - 1
        self.table: TransferTable = best_transfers

        # is_left[s] holds the words whose letter s is L.
        is_left = [everything] * n
        for k in range(_free_letters(n)):
            if k < open_letters:
                is_left[2 + k] = everything // ((1 << (1 << k)) + 1)  # 2^k ones, 2^k zeros, ...
            elif self.first >> k & 1:
                is_left[2 + k] = 0
        # over[s][i] holds the words with more than i Ls among their first s + 1 letters.
        self.over: list[list[int]] = []
        row = [0] * (n + 1)
        for lefts in is_left:
            row = [
                now | before & lefts for now, before in zip(row, [everything, *row], strict=False)
            ]
            self.over.append(row)
        self.not_over = [[everything ^ words for words in row] for row in self.over]
        # room[used][a] holds the words with at least a Ls and at least used - a Rs.
        enough_left = [everything, *self.over[-1]]
        self.room = [
            [enough_left[a] & self.not_over[-1][n - used + a] for a in range(used + 1)]
            for used in range(n + 1)
        ]

    def word(self, bit: int) -> str:
        letters = (self.first + bit) << 2
        return "".join("LR"[letters >> position & 1] for position in range(self.n))

    def advance(self, reach: Reach, step: Step, used: int) -> Reach:
        room = self.room[used + step.size]
        advanced = []
        for state, a, before in reach:
            for move in step[state]:
                words = before
                for chain, i, j in move.tests:
                    if chain == LEFT:
                        words &= self.over[used + i + j][a + i]
                    else:
                        words &= self.not_over[used + i + j][a + j]
                if words:
                    for first, last in move.shifts:
                        for shifted in range(a + first, a + last + 1):
                            if fitting := words & room[shifted]:
                                advanced.append((move.target, shifted, fitting))
        return self.merged(advanced)

    def merged(self, reach: Reach) -> Reach:
        united: dict[tuple[State, int], int] = {}
        for state, a, words in reach:
            united[state, a] = united.get((state, a), 0) | words
        return [(state, a, words) for (state, a), words in united.items()]


@lru_cache(maxsize=4)
def batch_tally(n: int, number: int) -> WordMaskTally:
    """The tally for a batch. It is cached, because a census needs the same one for every graph."""
    return WordMaskTally(n, number)
