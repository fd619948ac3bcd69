"""Measure the time from an edit in upse explore to its painted answer: python benchmarks/page.py

Each edit flips one point of a word under a random oriented tree of 100 vertices. It needs Chromium.
"""

import statistics
import sys
from collections import defaultdict
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import families
from performance import header, row

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "helpers"))
from explorer_tools import chromium, exploring

FLIPS = 50
FLIP = """async () => {
  const verdict = document.getElementById("verdict");
  const frame = () => new Promise(requestAnimationFrame);
  const began = performance.now();
  document.getElementById("flip").click();
  while (verdict.dataset.status === "working") await frame();
  await frame();
  return [verdict.dataset.status, performance.now() - began];
}"""


def main():
    rng = Random(0)
    arcs, word = families.random_tree(rng, 100), families.random_word(rng, 100)
    header("View", "Answer", "Edits", "Median", "Slowest")
    with TemporaryDirectory() as folder, chromium() as browser:
        (tree := Path(folder, "tree.txt")).write_text("".join(f"{u} {v}\n" for u, v in arcs))
        with exploring(tree, "--word", word) as address:
            page = browser.new_page()
            page.goto(address)
            for view in ("straight", "rails"):
                page.select_option("#view", view)
                times = defaultdict(list)
                for _ in range(FLIPS):
                    page.wait_for_selector("#canvas:not(.stale) circle")
                    page.select_option("#points", str(rng.randrange(100)))
                    status, milliseconds = page.evaluate(FLIP)
                    times[status].append(milliseconds)
                    page.wait_for_timeout(rng.uniform(0, 500))  # Some edits interrupt the count.
                for status, some in times.items():
                    figures = (f"{f(some):.0f} ms" for f in (statistics.median, max))
                    row(view, status, len(some), *figures)


if __name__ == "__main__":
    main()
