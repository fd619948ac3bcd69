"""Tests of the counterexamples in docs/paper.md: the printed claim fails, and upse.paper is right.

Most tests have a function that lists every counterexample on n vertices. The same search then
confirms the documented example and shows that no smaller one exists.
"""

from itertools import pairwise, product

import networkx as nx
import pytest

import oracle
import paper_as_printed as printed
import paper_definitions as defined
import upse
from upse import paper


def pairs(n, arcs):
    return product(defined.sources(n, arcs), defined.sinks(n, arcs))


def has_drawing(arcs, word, s, t):
    n = len(word)
    return any((d[s], d[t]) == (0, n - 1) for d in defined.drawings(n, arcs, word))


def tree_questions(n):
    """Yield every tree on n vertices with every word, source and sink."""
    for arcs, word in product(defined.trees(n), oracle.words(n)):
        for s, t in pairs(n, arcs):
            yield arcs, word, s, t


def drawn_questions(n):
    """Yield each connected DAG, word, source s and sink t that can be drawn from s up to t."""
    for arcs, word in product(defined.connected_dags(n), oracle.words(n)):
        for s, t in pairs(n, arcs):
            if n > 1 and has_drawing(arcs, word, s, t):
                yield arcs, word, s, t


def assert_smallest(counterexamples, example, n):
    """Assert that ``example`` is a counterexample on n vertices, and that 2 to n - 1 give none."""
    assert example in counterexamples(n)
    assert not [found for smaller in range(2, n) for found in counterexamples(smaller)]


def theorem_1_errs(n, answer, **options):
    """Yield the inputs on which the printed Theorem 1 wrongly gives ``answer``."""
    for arcs, word, root, p in product(defined.trees(n), defined.full_words(n), range(n), range(n)):
        truth = p in defined.root_points(n, arcs, word, root)
        if printed.theorem_1(n, arcs, word, root, p, **options) == answer != truth:
            yield arcs, word, root, p


def test_theorem_1_has_no_place_for_the_root_in_its_first_row():
    arcs = ((0, 1),)
    assert_smallest(lambda n: theorem_1_errs(n, False), (arcs, "LL", 0, 0), 2)
    assert printed.theorem_1(2, arcs, "LL", 0, 0, mend_first_row=True)
    assert paper.restricted_tree_upse(arcs, "LL", root=0, point=0) == {0: 0, 1: 1}


def test_theorem_1_counts_a_root_on_the_left_as_a_subtree_vertex():
    arcs = ((0, 2), (1, 2))
    assert_smallest(lambda n: theorem_1_errs(n, True, mend_first_row=True), (arcs, "RLR", 2, 1), 3)
    assert paper.restricted_tree_upse(arcs, "RLR", root=2, point=1) is None

    arcs = ((0, 3), (1, 3), (2, 3))
    assert_smallest(lambda n: theorem_1_errs(n, True), (arcs, "LRLR", 3, 2), 4)
    assert paper.restricted_tree_upse(arcs, "LRLR", root=3, point=2) is None


def test_algorithm_1_does_not_keep_its_ends_at_the_bottom_and_top():
    def wrong(n):
        for arcs, word, s, t in tree_questions(n):
            answer = printed.algorithm_1(arcs, word, printed.hanging_trees(arcs, s, t))
            if answer != has_drawing(arcs, word, s, t):
                yield arcs, word, s, t, answer

    arcs = ((0, 3), (1, 2), (2, 3))
    assert_smallest(wrong, (arcs, "LLRL", 0, 3, True), 4)
    assert paper.tree_upse(arcs, "LLRL", source=0, sink=3) is None


def test_theorem_4_cannot_read_an_inner_sink_off_the_table():
    def wrong(n):
        for arcs, word, s, t in tree_questions(n):
            hanging = printed.hanging_trees(arcs, s, t)
            for j, (w, _) in enumerate(hanging, start=1):
                answer = printed.algorithm_1(arcs, word, hanging[:j])
                if w in defined.sinks(n, arcs) and not answer and has_drawing(arcs, word, s, w):
                    yield arcs, word, s, t, w

    arcs = ((0, 3), (1, 2), (1, 3))
    assert_smallest(wrong, (arcs, "LLLL", 0, 2, 3), 4)
    assert paper.tree_upse(arcs, "LLLL", source=0, sink=3) == {0: 0, 1: 1, 2: 2, 3: 3}


def test_theorem_4_cannot_resume_after_the_last_common_vertex():
    def wrong(n):
        for arcs, word, s, t in tree_questions(n):
            for other in defined.sinks(n, arcs):
                old, new = (printed.hanging_trees(arcs, s, sink) for sink in (t, other))
                j = len({w for w, _ in old} & {w for w, _ in new})
                answer = printed.algorithm_1(arcs, word, old[:j] + new[j:])
                if j < min(len(old), len(new)) and answer != has_drawing(arcs, word, s, other):
                    yield arcs, word, s, t, other, answer

    arcs = ((0, 3), (1, 2), (1, 3))
    assert_smallest(wrong, (arcs, "LLLL", 1, 2, 3, False), 4)
    assert paper.tree_upse(arcs, "LLLL", source=1, sink=3) == {1: 0, 2: 1, 0: 2, 3: 3}


def test_a_block_can_have_more_sinks_than_sources():
    def unequal(n):
        for arcs in defined.connected_dags(n):
            is_block = defined.is_outerplanar(n, arcs) and len(defined.blocks(arcs)) == 1
            if is_block and len(defined.sources(n, arcs)) != len(defined.sinks(n, arcs)):
                yield arcs

    arcs = ((0, 1), (0, 2), (0, 3), (1, 2), (1, 3))
    assert_smallest(unequal, arcs, 4)
    assert not any(paper.digraph_upse(arcs, word) for word in oracle.words(4))


def test_lemma_7_fails_for_a_path_that_takes_a_chord():
    def wrong(n):
        for arcs, word, s, t in drawn_questions(n):
            for path in nx.all_simple_paths(nx.Graph(arcs), s, t):
                for block in defined.blocks(arcs):
                    if block.is_two_sided and not any(side <= {*path} for side in block.sides):
                        yield arcs, word, path

    arcs = ((0, 1), (0, 2), (0, 3), (1, 3), (2, 3))
    assert_smallest(wrong, (arcs, "LLRL", [0, 3]), 4)
    assert paper.outerplanar_upse(arcs, "LLRL", source=0, sink=3)


def test_lemma_7_fails_for_a_path_that_changes_sides():
    arcs = ((0, 1), (1, 3), (3, 5), (0, 2), (2, 4), (4, 5), (1, 4))
    (block,) = defined.blocks(arcs)
    assert not any(side <= {0, 1, 4, 5} for side in block.sides)
    assert paper.outerplanar_upse(arcs, "LLRLRL", source=0, sink=5) == {v: v for v in range(6)}


def test_a_separating_vertex_need_not_be_alone_on_its_side():
    def wrong(n):
        for arcs, word, s, t in drawn_questions(n):
            separating = set(defined.separating_vertices(arcs, s, t)) - {s, t}
            sides = [side for block in defined.blocks(arcs) for side in block.sides]
            if any(len(side) > 1 and side & separating for side in sides):
                yield arcs, word, s, t

    arcs = ((0, 1), (1, 2), (2, 3), (0, 3), (2, 4))
    assert defined.drawings(5, arcs, "LLLRL") == [(0, 1, 2, 3, 4)]
    assert defined.separating_vertices(arcs, 0, 4) == [0, 2, 4]
    assert defined.blocks(arcs)[-1].sides == [{1, 2}]
    assert not [found for n in range(2, 5) for found in wrong(n)]
    assert paper.outerplanar_upse(arcs, "LLLRL", source=0, sink=4) == {v: v for v in range(5)}


def test_the_footnote_to_theorem_6_is_condition_2_and_not_condition_3():
    def wrong(graphs, n):
        for arcs in graphs:
            if not defined.has_monotone_blocks(n, arcs):
                continue
            blocks = defined.blocks(arcs)
            side_vertices = [v for block in blocks for v in block.vertices - block.switches]
            passes = len(side_vertices) == len(set(side_vertices))
            regular = not any(block.is_two_sided for block in blocks)
            if passes and regular and not defined.drawings(n, arcs, "L" * n):
                yield arcs

    arcs = ((0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5), (1, 4))
    assert list(wrong([arcs], 6)) == [arcs]
    assert not [found for n in range(2, 6) for found in wrong(defined.connected_dags(n), n)]
    assert paper.auxiliary_tree(arcs).in_degree((1, 4)) == 2
    assert not paper.fits_one_sided_sets(arcs)


def test_a_side_subgraph_need_not_be_two_sided():
    arcs = ((0, 1), (1, 2), (0, 2))
    (block,) = defined.blocks(arcs)
    assert not block.is_two_sided
    assert 1 not in block.switches
    assert defined.root_points(3, arcs, "RLR", 1) == {1}
    assert paper.restricted_outerplanar_upse(arcs, "RLR", root=1, point=1) == {0: 0, 1: 1, 2: 2}


def test_the_halves_of_a_path_component_are_not_the_sides_of_its_block():
    def on_neither_side(n):
        for arcs, word, s, t in drawn_questions(n):
            for ends in pairwise(defined.separating_vertices(arcs, s, t)):
                if any(b.vertices >= {*ends} != b.switches for b in defined.blocks(arcs)):
                    yield arcs, word, s, t

    arcs = ((0, 2), (1, 2), (1, 3), (2, 3))
    assert_smallest(on_neither_side, (arcs, "LLRL", 0, 3), 4)
    assert paper.outerplanar_upse(arcs, "LLRL", source=0, sink=3) == {v: v for v in range(4)}


def test_rotating_level_points_changes_the_answer():
    assert paper.digraph_upse([(0, 1)], [(0, 0), (100, 0)]) is None
    assert paper.digraph_upse([(0, 1)], [(0, 0), (100, 1)]) == {0: 0, 1: 1}


@pytest.mark.parametrize(("items", "packs"), [((3, 2, 1), True), ((2, 2, 2), False)])
def test_a_disconnected_graph_can_pose_a_packing_problem(items, packs):
    word = "LLRRRRLRLRRRRLL"
    strip = [(i, j) for i in range(9) for j in (i + 1, i + 2) if j < 9]
    graph = nx.disjoint_union_all(
        [defined.digraph(9, strip), *(nx.path_graph(size, nx.DiGraph) for size in items)]
    )
    assert oracle.embeddable(15, list(graph.edges), word) == packs
    with pytest.raises(upse.InputError, match="must be connected"):
        paper.digraph_upse(graph, word)
