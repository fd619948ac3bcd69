"""The public functions of Sections 2 to 4: directed trees."""

from collections.abc import Hashable
from typing import Any

from upse.engines.paper.blocks import block_graph
from upse.engines.paper.one_sided_trees import one_sided_order, subtrees
from upse.inputs import GraphLike, PointsLike
from upse.paper.preconditions import Assignment, Question, directed_tree, source_and_sink


def one_sided_upse(tree: GraphLike, points: PointsLike, *, root: Hashable) -> Assignment:
    """Lemmas 2 and 3: draw a rooted tree on a one-sided convex set. O(n).

    Each subtree takes consecutive points and no arc passes the root, which therefore takes the
    |lower(T)|-th lowest point. There is always such a drawing.

    >>> one_sided_upse([("a", "r"), ("r", "b"), ("c", "b")], "LLLL", root="r")
    {'a': 0, 'r': 1, 'b': 3, 'c': 2}
    """
    named = directed_tree(tree)
    question = Question.of(named, points)
    order = one_sided_order(named.digraph, named.vertex(root, "root"))
    return question.answer(dict(zip(order, question.one_side(), strict=True)))


def proper_ordering(tree: GraphLike, *, root: Hashable) -> list[Any]:
    """Lemma 4: the root's subtrees in a proper ordering, each named by its own root.

    The lower subtrees come first, by rising |upper(T_i)|, then the upper ones, by falling
    |lower(T_i)|. If there is a restricted drawing, there is one in which the subtrees on each side
    follow this order from the bottom up.

    >>> proper_ordering([("r", "a"), ("r", "b"), ("c", "b"), ("d", "r")], root="r")
    ['d', 'b', 'a']
    """
    named = directed_tree(tree)
    return [
        named.names[strand.vertices[position]]
        for strand in subtrees(named.digraph, named.vertex(root, "root"))
        for position in (strand.last_tail, strand.first_head)
        if position is not None
    ]


def restricted_tree_upse(
    tree: GraphLike, points: PointsLike, *, root: Hashable, point: int
) -> Assignment | None:
    """Theorem 1: a restricted drawing with the root on ``points[point]``, or None. O(d(r) n).

    In a restricted drawing (Definition 1), each of the root's subtrees takes consecutive points of
    one side, L or R.

    >>> tree = [("a", "r"), ("r", "b"), ("b", "c")]
    >>> restricted_tree_upse(tree, "LLRR", root="r", point=1)
    {'a': 0, 'r': 1, 'b': 2, 'c': 3}
    >>> restricted_tree_upse(tree, "LLRL", root="r", point=1) is None
    True
    """
    named = directed_tree(tree)
    strands = subtrees(named.digraph, named.vertex(root, "root"))
    return Question.of(named, points).restricted(strands, point)


def tree_root_points(tree: GraphLike, points: PointsLike, *, root: Hashable) -> set[int]:
    """Theorem 2: the points that the root takes in restricted drawings. O(d(r) n^2).

    >>> tree_root_points([("r", "a"), ("b", "a")], "RLR", root="r")
    {1}
    """
    named = directed_tree(tree)
    strands = subtrees(named.digraph, named.vertex(root, "root"))
    return Question.of(named, points).root_points(strands)


def tree_upse(
    tree: GraphLike, points: PointsLike, *, source: Hashable, sink: Hashable
) -> Assignment | None:
    """Algorithm 1, Theorem 3: a drawing with ``source`` lowest and ``sink`` highest, or None.

    It takes O(n^4) time, within the paper's O(n^5).

    >>> tree_upse([("s", "t"), ("s", "a"), ("b", "t")], "LLRL", source="s", sink="t")
    {'s': 0, 't': 3, 'a': 2, 'b': 1}
    """
    named = directed_tree(tree)
    s, t = source_and_sink(named, source, sink)
    return Question.of(named, points).unrestricted(block_graph(named.digraph), s, t)


def tree_upse_any_pair(tree: GraphLike, points: PointsLike) -> Assignment | None:
    """Theorem 4: a drawing with any source lowest and any sink highest, or None. O(n^6).

    All source-sink pairs are tried together, sharing the work where their paths run together.

    >>> tree_upse_any_pair([("a", "b"), ("b", "c")], "LRL")
    {'a': 0, 'b': 1, 'c': 2}
    """
    named = directed_tree(tree)
    return Question.of(named, points).unrestricted(block_graph(named.digraph))
