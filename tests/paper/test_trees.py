"""Tests that compare each function for trees with an exhaustive search based on its definition."""

import random
from itertools import pairwise, product

import networkx as nx
import pytest

import instances
import oracle
import paper_definitions as defined
from upse import paper

SIZES = [1, 2, 3, 4, 5]


def random_trees(seed, count, n):
    rng = random.Random(seed)
    return [
        (tuple(instances.random_tree(rng, n)), instances.random_word(rng, n)) for _ in range(count)
    ]


def placed(assignment):
    """Turn a drawing into the tuple of the points of vertices 0, 1, and so on."""
    return tuple(assignment[v] for v in range(len(assignment)))


def subtree_of(n, arcs, root):
    """Map each neighbour of the root to the vertices of the subtree that contains it."""
    neighbours = {v for arc in arcs if root in arc for v in arc} - {root}
    return {v: piece for piece in defined.pieces(n, arcs, root) for v in piece & neighbours}


@pytest.mark.parametrize("n", SIZES)
@pytest.mark.parametrize("letter", "LR")
def test_one_sided_drawing_has_the_properties_of_lemma_2(n, letter):
    for arcs, root in product(defined.trees(n), range(n)):
        place = paper.one_sided_upse(defined.digraph(n, arcs), letter * n, root=root)
        assert placed(place) in defined.restricted_drawings(n, arcs, letter * n, root)
        assert not any(place[u] < place[root] < place[v] for u, v in arcs)
        lower = [piece for v, piece in subtree_of(n, arcs, root).items() if (v, root) in arcs]
        assert place[root] == sum(map(len, lower))


def test_one_sided_drawing_on_shuffled_coordinates():
    points = [(4, 2), (0, 0), (9, 3), (1, 1)]
    assert paper.one_sided_upse(pairwise("abcd"), points, root="b") == {
        "a": 1,
        "b": 3,
        "c": 0,
        "d": 2,
    }


def test_a_deep_tree_needs_no_recursion():
    n = 5000
    assert placed(paper.one_sided_upse(pairwise(range(n)), "L" * n, root=0)) == tuple(range(n))


@pytest.mark.parametrize("n", [*SIZES, 8])
def test_proper_ordering_meets_its_definition(n):
    trees = defined.trees(n) if n in SIZES else [arcs for arcs, _ in random_trees(1, 40, n)]
    for arcs, root in product(trees, range(n)):
        order = paper.proper_ordering(defined.digraph(n, arcs), root=root)
        assert sorted(order) == sorted(subtree_of(n, arcs, root))
        keys = []
        for child in order:
            below = [(v, len(p)) for v, p in subtree_of(n, arcs, child).items() if v != root]
            if (child, root) in arcs:
                keys.append((0, sum(size for v, size in below if (child, v) in arcs)))
            else:
                keys.append((1, -sum(size for v, size in below if (v, child) in arcs)))
        assert keys == sorted(keys)


def check_restricted(n, arcs, word, root):
    tree = defined.digraph(n, arcs)
    drawings = defined.restricted_drawings(n, arcs, word, root)
    hosts = {place[root] for place in drawings}
    assert paper.tree_root_points(tree, word, root=root) == hosts
    order = paper.proper_ordering(tree, root=root)
    for point in range(n):
        place = paper.restricted_tree_upse(tree, word, root=root, point=point)
        assert (place is not None) == (point in hosts)
        if place:
            assert placed(place) in drawings
            assert place[root] == point
            for side in "LR":  # Lemma 4: the drawing respects the proper ordering.
                heights = [place[v] for v in order if word[place[v]] == side]
                assert heights == sorted(heights)


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_restricted_drawings_of_every_small_tree(n):
    for arcs, word, root in product(defined.trees(n), defined.full_words(n), range(n)):
        check_restricted(n, arcs, word, root)


@pytest.mark.parametrize(("n", "count"), [(5, 60), (6, 40), (7, 15)])
def test_restricted_drawings_of_random_trees(n, count):
    for (arcs, word), root in product(random_trees(n, count, n), range(n)):
        check_restricted(n, arcs, word, root)


def check_ends(n, arcs, word):
    """Compare ``tree_upse`` with exhaustive search for each choice of lowest and highest vertex."""
    tree, drawings = defined.digraph(n, arcs), defined.drawings(n, arcs, word)
    for s, t in product(defined.sources(n, arcs), defined.sinks(n, arcs)):
        wanted = [place for place in drawings if (place[s], place[t]) == (0, n - 1)]
        place = paper.tree_upse(tree, word, source=s, sink=t)
        assert placed(place) in wanted if place else not wanted
    assert placed(paper.tree_upse_any_pair(tree, word)) in drawings


@pytest.mark.parametrize("n", SIZES)
def test_every_small_tree_with_every_pair_of_ends(n):
    for arcs, word in product(defined.trees(n), defined.full_words(n)):
        check_ends(n, arcs, word)


def test_random_trees_with_every_pair_of_ends():
    for arcs, word in random_trees(2, 40, 6) + random_trees(7, 15, 7):
        check_ends(len(word), arcs, word)


def test_a_tree_that_fits_some_convex_sets_and_not_others():
    tree = instances.TWELVE_VERTEX_TREE
    assert paper.tree_upse_any_pair(tree, instances.alternating(12)) is None
    assert oracle.is_drawing(tree, "L" * 12, paper.tree_upse_any_pair(tree, "L" * 12))


def test_sharing_work_finds_a_drawing_just_when_some_pair_has_one():
    rng, answers = random.Random(3), set()
    for _ in range(25):
        arcs = [*instances.TWELVE_VERTEX_TREE]
        u, v = arcs.pop(rng.randrange(11))
        arcs.append(rng.choice([(u, v), (u, v), (v, u)]))
        word = rng.choice([instances.alternating(12), instances.random_word(rng, 12)])
        pairs = product(defined.sources(12, arcs), defined.sinks(12, arcs))
        alone = any(paper.tree_upse(arcs, word, source=s, sink=t) for s, t in pairs)
        assert bool(paper.tree_upse_any_pair(nx.DiGraph(arcs), word)) == alone
        answers.add(alone)
    assert answers == {True, False}
