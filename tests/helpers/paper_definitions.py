"""The paper's definitions, checked by exhaustive search. It imports nothing from upse."""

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
    """Every word: in a restricted problem, the sides of the two end points count too."""
    return ["".join(letters) for letters in product("LR", repeat=n)]


def drawings(n, arcs, word):
    return _drawings(n, tuple(arcs), "L" + word[1:-1] + "L" if n > 1 else word)


@cache
def _drawings(n, arcs, word):
    return list(oracle.drawings(n, arcs, word))


def sides(word):
    return [[i for i, letter in enumerate(word) if letter == side] for side in "LR"]


@cache
def pieces(n, arcs, root):
    """What is left connected when the root is taken away."""
    rest = nx.Graph(arcs).subgraph(set(range(n)) - {root})
    return list(nx.connected_components(rest))


def is_restricted(n, arcs, root, chains, place):
    """Definitions 1 and 2: each piece is on consecutive points of one chain."""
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
    return is_outerplanar(n, arcs) and all(len(block.sources) == 1 for block in blocks(arcs))


def meets_definition_2(arcs, root):
    two_sided = [block for block in blocks(arcs) if block.is_two_sided]
    return len(two_sided) <= 1 and all({root} in block.sides for block in two_sided)


def separating_vertices(arcs, s, t):
    """s, the vertices that separate it from t, and t, in order."""
    graph = nx.Graph(arcs)
    _, *inner, _ = nx.shortest_path(graph, s, t)
    return [s, *(v for v in inner if not nx.has_path(graph.subgraph(set(graph) - {v}), s, t)), t]
