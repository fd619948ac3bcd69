"""How the time to save a drawing grows with its size: python benchmarks/figures.py"""

import random
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

import upse

SIZES = (10_000, 100_000)
EXTENSIONS = (".svg", ".pdf", ".png", ".tikz", ".ipe", ".dot", ".graphml", ".json")


def drawing(n: int) -> upse.Result:
    rng = random.Random(n)
    return upse.embed([(rng.randrange(v), v) for v in range(1, n)], "LR" * (n // 2))


def seconds_to_save(result: upse.Result, path: Path) -> float:
    start = process_time()
    result.save(path)
    return process_time() - start


def main() -> None:
    warm_up, *results = map(drawing, (10, *SIZES))
    print(f"| Format | {SIZES[0]:,} vertices | {SIZES[1]:,} vertices | Ratio | Larger file |")
    print("|---|--:|--:|--:|--:|")
    with TemporaryDirectory() as folder:
        for extension in EXTENSIONS:
            path = Path(folder, "drawing" + extension)
            warm_up.save(path)
            small, large = (seconds_to_save(result, path) for result in results)
            times = f"{small:.2f} s | {large:.2f} s | {large / small:.1f}"
            print(f"| `{extension}` | {times} | {path.stat().st_size / 1e6:.1f} MB |")


if __name__ == "__main__":
    main()
