"""The paper's recurrences exactly as printed, so that tests can demonstrate their errors.

A point set is given as a word, with a letter L or R for the side of each point from the bottom up.
docs/paper.md explains the notation and the errors.
"""

import networkx as nx

from paper_definitions import pieces, root_points, sides


def theorem_1(n, arcs, word, root, p, *, mend_first_row=False):
    """Return the printed answer M[d(r), |L|] to whether a restricted drawing has the root on p.

    The matrix M is filled by the cases c-1 to c-4. As printed, its first row has only c-2 and c-4,
    and ``mend_first_row`` allows all four cases there.
    """
    left, right = sides(word)
    subtrees = []
    for piece in pieces(n, arcs, root):
        (child,) = (v for v in piece if (v, root) in arcs or (root, v) in arcs)
        lower = 1 + sum(
            len(part)
            for part in pieces(n, arcs, child)
            if root not in part and any((v, child) in arcs for v in part)
        )
        is_upper = (root, child) in arcs
        subtrees.append((is_upper, -lower if is_upper else len(piece) - lower, len(piece), lower))
    row, sigma = {0, 1} if mend_first_row and p in left[:1] else {0}, 0
    for i, (is_upper, _, size, lower) in enumerate(sorted(subtrees), start=1):
        sigma += size
        all_cases = i > 1 or mend_first_row
        previous, row = row, set()
        for j in range(len(left) + 1):
            starts = []
            if j - size in previous and p not in left[j - size : j]:
                starts.append((left, j - size))  # c-2
            if j in previous and all_cases and p in right[: sigma - j - size + 1]:
                starts.append((right, sigma - j - size + 1))  # c-3
            if j in previous and p not in right[: sigma - j]:
                starts.append((right, sigma - j - size))  # c-4
            if (all_cases and j - 1 in row and p == left[j - 1]) or any(  # c-1
                0 <= start <= len(side) - size and (side[start + lower - 1] > p) == is_upper
                for side, start in starts
            ):
                row.add(j)
    return len(left) in row


def hanging_trees(arcs, s, t):
    """List each vertex w of the path from s to t, with the vertices of the tree T_w at w."""
    tree = nx.Graph(arcs)
    path = nx.shortest_path(tree, s, t)
    tree.remove_edges_from(nx.utils.pairwise(path))
    return [(w, nx.node_connected_component(tree, w)) for w in path]


def algorithm_1(arcs, word, hanging):
    """Return the printed answer of Algorithm 1 for ``hanging``, a list from ``hanging_trees``.

    The answer is yes if the last list P(|L|, |R|, k) holds a point. The points that the root of
    each hanging tree can take are found by exhaustive search, so the errors of Theorem 1 play no
    part.
    """
    left, right = sides(word)
    states, before = {(0, 0, None)}, None
    for w, vertices in hanging:
        index = {v: i for i, v in enumerate(sorted(vertices))}
        own = [(index[u], index[v]) for u, v in arcs if u in index and v in index]
        previous, states, size = states, set(), len(vertices)
        for a, b, q in previous:
            for i in range(size + 1):
                hosts = sorted(left[a : a + i] + right[b : b + size - i])
                if len(hosts) < size:
                    continue
                window = "".join(word[host] for host in hosts)
                for p in (hosts[k] for k in root_points(size, own, window, index[w])):
                    if q is None or (q < p) == ((before, w) in arcs):
                        states.add((a + i, b + size - i, p))
        before = w
    return any(a + b == len(word) for a, b, _ in states)
