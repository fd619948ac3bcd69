"""Confirm the smallest failing trees by SAT, and draw them: python docs/census_figure.py"""

import json
from itertools import product
from math import dist
from pathlib import Path

import networkx as nx
from matplotlib import rc_context
from matplotlib.figure import Figure

import upse
from upse.reading.graphs.digraph6 import decode

DOCS = Path(__file__).parent
COLUMNS = 5


def failing_trees():
    for line in (DOCS / "census" / "trees-12.jsonl").read_text().splitlines():
        if (record := json.loads(line)).get("status") == "fails":
            tree = nx.DiGraph(decode(record["graph"].encode()).arcs())
            if upse.embed(tree, record["word"], method="sat"):
                raise SystemExit(f"SAT draws {record['graph']} on {record['word']}")
            yield record["line"], tree


def layered(tree):
    """The shortest of Graphviz's layouts, with one arc stretched, that is free of crossings."""
    layouts = []
    for arc, length in product(tree.edges, (2, 3, 4)):
        stretched = nx.DiGraph(tree, graph={"rankdir": "BT", "nodesep": 0.1, "ranksep": 0.1})
        stretched.edges[arc]["minlen"] = length
        places = nx.nx_agraph.graphviz_layout(stretched, prog="dot")
        if not upse.verify(tree, list(places.values()), {v: i for i, v in enumerate(places)}):
            layouts.append(places)
    return min(layouts, key=lambda places: sum(dist(places[u], places[v]) for u, v in tree.edges))


def figure():
    trees = list(failing_trees())
    print(f"{len(trees)} trees, each confirmed by SAT")
    rows = -(-len(trees) // COLUMNS)
    page = Figure(figsize=(1.7 * COLUMNS, 1.8 * rows), layout="constrained")
    for axes, (line, tree) in zip(page.subplots(rows, COLUMNS).flat, trees, strict=True):
        style = {"node_size": 16, "node_color": "#1b2b44", "edge_color": "#2b5f9e", "arrowsize": 8}
        nx.draw(tree, layered(tree), axes, **style)
        axes.set_title(f"line {line}", fontsize=8, color="grey")
    return page


if __name__ == "__main__":
    with rc_context({"svg.hashsalt": "upse", "svg.fonttype": "none"}):
        target = DOCS / "figures" / "failing-trees.svg"
        figure().savefig(target, metadata={"Date": None, "Creator": None})
