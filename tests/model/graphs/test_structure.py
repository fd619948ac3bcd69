"""Components, blocks and classes of trees, against networkx."""

from collections import Counter
from random import Random

import networkx as nx

import instances
from upse.model.graphs.block_tree import block_tree
from upse.model.graphs.digraph import Digraph
from upse.model.graphs.tree_classes import always_embeddable_class


def test_components_subgraphs_and_reversal():
    rng = Random(1)
    for n in [*range(12)] * 5:
        expected = nx.gnp_random_graph(n, 0.15, seed=rng, directed=True)
        graph = Digraph.from_arcs(n, expected.edges)
        parts = list(nx.weakly_connected_components(expected))
        assert sorted(map(sorted, graph.components())) == sorted(map(sorted, parts))
        assert graph.is_connected == (len(parts) <= 1)
        assert graph.reversed().predecessors == graph.successors
        kept = rng.sample(range(n), n // 2)
        part = graph.subgraph(kept)
        assert part.n == len(kept)
        assert {(kept[u], kept[v]) for u, v in part.arcs()} == set(expected.subgraph(kept).edges)


def test_blocks_and_their_corners():
    rng = Random(2)
    for n in [*range(2, 16)] * 5:
        arcs = instances.random_outerplanar(rng, n)
        tree, expected = block_tree(Digraph.from_arcs(n, arcs)), nx.Graph(arcs)
        blocks = nx.biconnected_components(expected)
        assert sorted(map(sorted, tree.cycles)) == sorted(map(sorted, blocks))
        for corner, block in enumerate(tree.block):
            others = [tree.vertex[fellow] for fellow in tree.fellows(corner)]
            assert sorted([tree.vertex[corner], *others]) == sorted(tree.cycles[block])
        for shape, cycle in zip(tree.shapes, tree.cycles, strict=True):
            ring = nx.cycle_graph(len(cycle))
            assert all(expected.has_edge(cycle[i], cycle[j]) for i, j in ring.edges)
            assert all(sorted(shape.near(i)) == sorted([i, *ring[i]]) for i in ring)


def class_by_definition(tree):
    if all(not tree.in_degree(v) or not tree.out_degree(v) for v in tree):
        return "switch tree"
    spine = tree.subgraph(v for v in tree if tree.degree(v) > 1)
    if all(degree <= 2 for _, degree in spine.degree):
        return "caterpillar"
    if any(len(nx.ancestors(tree, v) | nx.descendants(tree, v)) == len(tree) - 1 for v in tree):
        return "hourglass tree"
    return None


def test_each_class_of_trees_meets_its_definition():
    rng, seen = Random(3), Counter()
    for n in [*range(7, 13)] * 60:
        # Nearly every arc follows its parent's direction, so many trees are close to an hourglass.
        arcs, points_away = [], {}
        for v in range(1, n):
            parent = rng.randrange(v)
            points_away[v] = points_away.get(parent, rng.random() < 0.5) ^ (rng.random() < 0.15)
            arcs.append((parent, v) if points_away[v] else (v, parent))
        name = always_embeddable_class(Digraph.from_arcs(n, arcs))
        assert name == class_by_definition(nx.DiGraph(arcs))
        seen[name] += 1
    assert min(seen[name] for name in (None, "caterpillar", "hourglass tree")) > 20
