"""Redraw the figures in docs/algorithm.md: python docs/sweep_figure.py"""

from pathlib import Path

import networkx as nx
from matplotlib import rc_context
from matplotlib.figure import Figure

import upse

# Vertex i is on point i of the word.
WORD = "LRLRLRLRLRLRLRLRLR"
SPINE = [(0, 6), (6, 9), (9, 12), (9, 11), (11, 15), (12, 15), (15, 17)]
FLAT = [
    (2, 6),
    (2, 4),
    (3, 6),
    (1, 3),
    (3, 5),
    (6, 8),
    (6, 7),
    (10, 12),
    (12, 14),
    (11, 13),
    (15, 16),
]
NAMES = {0: "bottom", 6: "v", 9: "u", 15: "w", 17: "top"}
NOTES = {
    4: "a lower branch\nthat stays",
    3: "a lower branch\nsent across",
    8: "an upper branch\nthat stays",
    7: "an upper branch\nsent across",
}
RED, BLUE = "#c2410c", "#2b5f9e"


def figure():
    points = upse.embed([], WORD).points
    if faults := upse.verify(SPINE + FLAT, WORD, {v: v for v in range(len(WORD))}):
        raise SystemExit(faults[0])
    page = Figure(figsize=(6.6, 4.8))
    axes = page.subplots()
    axes.set(aspect="equal")
    axes.axis("off")
    axes.scatter(*zip(*points, strict=True), s=22, color="#1b2b44", zorder=3)
    for arcs, colour, width in ((SPINE, RED, 2), (FLAT, BLUE, 1)):
        style = {"arrowstyle": "-|>", "color": colour, "lw": width, "shrinkA": 3, "shrinkB": 3}
        for tail, head in arcs:
            axes.annotate("", points[head], points[tail], arrowprops=style)
    for texts, colour in ((NAMES, RED), (NOTES, BLUE)):
        for vertex, text in texts.items():
            x, y = points[vertex]
            align = "center" if x == 0 else "left" if x > 0 else "right"
            axes.text(1.07 * x, 1.07 * y, text, color=colour, ha=align, va="center")
    cut = [
        [(p + q) / 2 for p, q in zip(points[below], points[above], strict=True)]
        for below, above in ((8, 10), (7, 9))
    ]
    axes.plot(*zip(*cut, strict=True), color="grey", linestyle="--")
    axes.text(0, cut[0][1] * 0.75, "the cut after v: a = 5, b = 4", color="grey", ha="center")
    return page


def worked_example():
    """Each vertex is labelled with the point that the sweep gives it."""
    graph, word = nx.DiGraph(["sv", "pv", "pq", "vr", "vt"]), "LRLRRL"
    for vertex, point in upse.embed(graph, word, bottom="s", top="t").assignment.items():
        chain = word[point]
        graph.nodes[vertex]["label"] = f"{vertex} on {chain}[{word[:point].count(chain)}]"
    return upse.embed(graph, word, bottom="s", top="t")


if __name__ == "__main__":
    with rc_context({"svg.hashsalt": "upse", "svg.fonttype": "none"}):
        target = Path(__file__).parent / "figures" / "sweep.svg"
        figure().savefig(target, bbox_inches="tight", metadata={"Date": None, "Creator": None})
    worked_example().save(target.with_name("worked-example.svg"))
