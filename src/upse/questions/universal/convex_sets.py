"""Whether a digraph has a drawing on every convex set of its size.

Each such set is described by a word, and the sweep tests the words in batches of many thousands. If
the time will not do for all of them, it goes into a hunt for one that fails.
"""

from collections.abc import Iterable, Iterator
from itertools import product
from random import Random

from upse.engines.convex.all_words import failing_words
from upse.engines.convex.tallies.word_masks import batch_count
from upse.errors import InternalError
from upse.inputs import points_and_hull
from upse.model.deadline import Deadline
from upse.model.graphs.block_tree import block_tree
from upse.model.graphs.digraph import Digraph
from upse.model.graphs.tree_classes import always_embeddable_class
from upse.model.obstacle import Obstacle
from upse.model.problem import Problem
from upse.questions.methods.table import decide
from upse.questions.universal.universality import Universality, UniversalityStatus
from upse.support import progress
from upse.support.shortages import ShortageError
from upse.verifier.inspection import certify

# An optimistic rate for large graphs. If the batches cannot all be tested in time even at this
# rate, the time is better spent on random words, one of which may fail.
_BATCHES_A_SECOND = 150
# Even with no time limit, batches that would take longer than this are not begun. That also bounds
# their memory, which grows with the square of the number of vertices.
_SECONDS_A_CENTURY = 3e9

_EVERY_WORD_WORKS = Universality(UniversalityStatus.UNIVERSAL, "every word has a drawing")
_OUT_OF_TIME = Universality(
    UniversalityStatus.UNDECIDED, "no word tried within the time limit fails, but others remain"
)


def on_convex_sets(graph: Digraph, deadline: Deadline) -> Universality:
    if not graph.n or not graph.is_connected:
        return _disconnected(graph, deadline)
    if name := always_embeddable_class(graph):
        return Universality(UniversalityStatus.UNIVERSAL, f"every {name} fits every convex set")
    tree, batches = block_tree(graph), batch_count(graph.n)
    if isinstance(tree, Obstacle):
        return _confirmed(graph, "L" * graph.n)
    if batches > 1 and (found := _first_failure(graph, _landmarks(graph.n), deadline)) is not None:
        return found
    if batches > 1 and batches > _BATCHES_A_SECOND * min(deadline.remaining, _SECONDS_A_CENTURY):
        found = _first_failure(graph, _random_words(graph.n), deadline)
        return _OUT_OF_TIME if found is None else found
    for done, word in enumerate(failing_words(tree), 1):
        if word:
            return _confirmed(graph, word)
        if done < batches:
            if deadline.passed:
                return _OUT_OF_TIME
            progress.report("trying every word", done, batches)
    return _EVERY_WORD_WORKS


def _disconnected(graph: Digraph, deadline: Deadline) -> Universality:
    """Decide a graph that is not connected.

    If every component is universal, they can be drawn one above another. Otherwise each word is
    decided separately.
    """
    parts = (on_convex_sets(graph.subgraph(part), deadline) for part in graph.components())
    if all(part.status is UniversalityStatus.UNIVERSAL for part in parts):
        return Universality(UniversalityStatus.UNIVERSAL, "every component is universal")
    every_word = ("LL" + "".join(rest) + "L" for rest in product("LR", repeat=max(0, graph.n - 3)))
    for words in (_landmarks(graph.n), (word[: graph.n] for word in every_word)):
        if (found := _first_failure(graph, words, deadline)) is not None:
            return found
    return _EVERY_WORD_WORKS


def _confirmed(graph: Digraph, word: str) -> Universality:
    """Confirm by ``embed``'s methods that a word fails. Report a simpler one if it fails too."""
    found = _first_failure(graph, [*_landmarks(graph.n), word], Deadline(None))
    if found is None:
        raise InternalError(f"the word {word} was found to fail, and yet it has a drawing")
    return found


def _first_failure(graph: Digraph, words: Iterable[str], deadline: Deadline) -> Universality | None:
    """Decide the words in turn until one fails or stays undecided. None if all have a drawing."""
    for tried, word in enumerate(words):
        if tried and deadline.passed:
            return _OUT_OF_TIME
        progress.report("looking for a word that fails", tried)
        problem = Problem(graph, *points_and_hull(word))
        answer = decide(problem, "auto", deadline).answer
        if not isinstance(answer, Obstacle):
            certify(graph, problem.points, answer)
        elif answer.kind.is_proof:
            return Universality(UniversalityStatus.FAILS, "it has no drawing on this word", word)
        elif answer.by_shortage:
            raise ShortageError(answer.template.format())
        else:
            message = f"the graph is disconnected, and one word stayed undecided ({answer.kind})"
            return Universality(UniversalityStatus.UNDECIDED, message)
    return None


def _landmarks(n: int) -> list[str]:
    """The words to try first: one-sided, alternating, and a few other simple ones."""
    periodic = [(period * n)[:n] for period in ("L", "LR", "LLRR", "LLR")]
    return [*periodic, "L" * (n // 2) + "R" * (n - n // 2)]


def _random_words(n: int) -> Iterator[str]:
    """Seeded random words without end, from nearly alternating ones to ones with long runs."""
    rng = Random(0)
    while True:
        switching = rng.random() ** 0.5, rng.random() ** 0.5
        sides = [0]
        while len(sides) < n:
            sides.append(sides[-1] ^ (rng.random() < switching[sides[-1]]))
        yield "".join("LR"[side] for side in sides)
