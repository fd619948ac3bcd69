"""The paper's definitions, evaluated by exhaustive search as a reference for the tests.

This module imports nothing from upse. A graph is given by its number of vertices n and its arcs. A
point set is a word, with a letter L or R for the side of each point from the bottom up. A drawing
is the tuple of the points of vertices 0 to n - 1. docs/paper.md defines the paper's terms.
"""

from functools import cache
from itertools import pairwise, permutations, product

import networkx as nx

import oracle


def digraph(n, arcs):
    graph = nx.DiGraph()
    graph.add_nodes_from(range(n))
    graph.add_edges_from(arcs)
    return graph


def sources(n, arcs):
    return sorted(set(range(n)) - {head for _, head in arcs})


def sinks(n, arcs):
    return sorted(set(range(n)) - {tail for tail, _ in arcs})


def trees(n):
    return [arcs for arcs in connected_dags(n) if len(arcs) == n - 1]


connected_dags = cache(oracle.connected_dags)


def full_words(n):
    """List all 2^n words, since the sides of the end points matter in a restricted problem."""
    return ["".join(letters) for letters in product("LR", repeat=n)]


def drawings(n, arcs, word):
    """List every drawing. The word's end letters make no difference, so the cache ignores them."""
    return _drawings(n, tuple(arcs), "L" + word[1:-1] + "L" if n > 1 else word)


@cache
def _drawings(n, arcs, word):
    return list(oracle.drawings(n, arcs, word))


def sides(word):
    """Return the points of the left side and of the right side, each from the bottom up."""
    return [[i for i, letter in enumerate(word) if letter == side] for side in "LR"]


@cache
def pieces(n, arcs, root):
    """List the vertex sets of the components that remain when the root is removed."""
    rest = nx.Graph(arcs).subgraph(set(range(n)) - {root})
    return list(nx.connected_components(rest))


def is_restricted(n, arcs, root, chains, place):
    """Return whether each piece lies on consecutive points of one side (Definitions 1 and 2)."""
    return all(
        any(
            {place[v] for v in piece} == set(chain[i : i + len(piece)])
            for chain in chains
            for i in range(len(chain))
        )
        for piece in pieces(n, tuple(arcs), root)
    )


def restricted_drawings(n, arcs, word, root):
    chains = sides(word)
    return [d for d in drawings(n, arcs, word) if is_restricted(n, arcs, root, chains, d)]


def root_points(n, arcs, word, root):
    return {place[root] for place in restricted_drawings(n, arcs, word, root)}


@cache
def is_outerplanar(n, arcs):
    return nx.is_planar(nx.Graph([*arcs, *((n, v) for v in range(n))]))


class Block:
    """A block of an outerplanar DAG. Its outer cycle is found by trying every order."""

    def __init__(self, vertices, arcs):
        self.vertices = set(vertices)
        self.arcs = [arc for arc in arcs if self.vertices >= set(arc)]
        first, *rest = sorted(vertices)
        edges = set(map(frozenset, self.arcs))
        tours = ([first, *order, first] for order in permutations(rest))
        tour = next(tour for tour in tours if edges >= set(map(frozenset, pairwise(tour))))
        outer = nx.DiGraph(a for a in self.arcs if a in pairwise(tour) or a[::-1] in pairwise(tour))
        self.sources = [v for v in outer if not outer.in_degree(v)]
        self.switches = {*self.sources, *(v for v in outer if not outer.out_degree(v))}
        inner = outer.subgraph(self.vertices - self.switches)
        self.sides = list(nx.weakly_connected_components(inner))
        self.is_two_sided = len(self.sides) == 2


@cache
def blocks(arcs):
    return [Block(vertices, arcs) for vertices in nx.biconnected_components(nx.Graph(arcs))]


def has_monotone_blocks(n, arcs):
    """Return whether the graph is outerplanar and each block's outer cycle has a single source."""
    return is_outerplanar(n, arcs) and all(len(block.sources) == 1 for block in blocks(arcs))


def meets_definition_2(arcs, root):
    """Return whether at most one block is two-sided, with the root alone on one of its sides."""
    two_sided = [block for block in blocks(arcs) if block.is_two_sided]
    return len(two_sided) <= 1 and all({root} in block.sides for block in two_sided)


def separating_vertices(arcs, s, t):
    """List s, the vertices that separate s from t, and t, in order along a path."""
    graph = nx.Graph(arcs)
    _, *inner, _ = nx.shortest_path(graph, s, t)
    return [s, *(v for v in inner if not nx.has_path(graph.subgraph(set(graph) - {v}), s, t)), t]
