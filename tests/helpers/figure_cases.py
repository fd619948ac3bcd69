"""These helpers supply the tests of ``upse.writing`` with results to save.

The results are built directly, without running an engine, so a test can have any size and any kind
of reason cheaply. ``run_tool`` runs the outside programs that read the saved files.
"""

import os
import random
import shutil
import subprocess
from itertools import combinations, pairwise

import pytest

import instances
from svg_picture import crossings
from upse import Layout, Reason, ReasonKind, Result, Status
from upse.model.geometry.words import word_points

# These names are not ASCII, or have a special meaning in XML, LaTeX, DOT or matplotlib.
AWKWARD_NAMES = [
    "a<b", "$x_1$", "50%", r"\input{x}", "std::io", "R&D #1", 'say "hi"', "a&lt;b", "x^2~y",
    "Zoë Łódź", "Ωμέγα", "Москва", "]]>", "--", r"\N", "node",
]  # fmt: skip
# These names are blank or contain unprintable characters.
CONTROL_NAMES = ["\x00", "\x1b[31m", "two\nlines", "\ud800", "\u202eleft", "\uffff", "", " "]


def run_tool(*command, cwd):
    """Run a program, check that it succeeds, and return its standard output.

    If the program is not installed, the test is skipped, or fails if ``UPSE_REQUIRE_TOOLS`` is 1.
    """
    if not shutil.which(command[0]):
        stop = pytest.fail if os.environ.get("UPSE_REQUIRE_TOOLS") == "1" else pytest.skip
        stop(f"{command[0]} is not installed")
    done = subprocess.run(
        command,
        cwd=cwd,
        env={**os.environ, "IPELATEXDIR": str(cwd)},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        check=False,
    )
    output = done.stdout.decode(errors="replace")
    assert done.returncode == 0, output[-2000:] + done.stderr.decode(errors="replace")
    return output


def drawing(names, arcs, points, **more):
    """Return an embedded result with vertex i on point i. ``arcs`` are pairs of such indices."""
    names = list(names)
    return Result(
        status=Status.EMBEDDED,
        method="planted",
        vertices=names,
        arcs=[(names[u], names[v]) for u, v in arcs],
        points=list(points),
        assignment={name: i for i, name in enumerate(names)},
        **more,
    )


def planted(names, seed=0, spare=0, **more):
    """Return a valid drawing of a random tree on a random convex set.

    The set has ``spare`` more points than there are names, and its highest points are left unused.
    """
    names, rng = list(names), random.Random(seed)
    n = len(names)
    word = instances.random_word(rng, n + spare)
    rim = sorted(range(n), key=lambda i: i if word[i] == "R" else 2 * n - i)
    # Each arc joins the ends of a stretch of the hull, which is then cut in two. The arcs therefore
    # form a tree and never cross.
    arcs, stretches = [], [(0, n - 1)]
    while stretches:
        first, last = stretches.pop()
        if first < last:
            arcs.append(sorted((rim[first], rim[last])))
            cut = rng.randrange(first, last)
            stretches += [(first, cut), (cut + 1, last)]
    return drawing(names, arcs, word_points(word).given, **more)


def planted_layout(arcs, points):
    """Return a layout with vertex i on point i. The points must be in general position."""
    apart = (pair for pair in combinations(arcs, 2) if not set(pair[0]) & set(pair[1]))
    return Layout(
        method="planted",
        vertices=list(range(len(points))),
        arcs=list(arcs),
        points=list(points),
        assignment={i: i for i in range(len(points))},
        crossings=sum(
            len(crossings(*([points[v] for v in arc] for arc in pair))) for pair in apart
        ),
    )


def numbered(n, prefix="v"):
    return [f"{prefix}{i}" for i in range(n)]


def path_on(points):
    """Return an embedded result whose graph is a directed path through the points in order."""
    return drawing(numbered(len(points)), pairwise(range(len(points))), points)


def refusal(kind, arcs, *, points=(), message="50% of a<b is $x_1$", witness=None, **more):
    """Return a result that has no drawing, for a reason of the given kind.

    ``witness`` is a dict of the reason's ``vertices``, ``arcs`` and ``points``, each optional.
    """
    arcs = list(arcs)
    return Result(
        status=Status.IMPOSSIBLE if kind.is_proof else Status.UNDECIDED,
        method="planted",
        vertices=list(dict.fromkeys(end for arc in arcs for end in arc)),
        arcs=arcs,
        points=list(points),
        reason=Reason(kind, message, **(witness or {})),
        **more,
    )


def refusal_of_kind(kind):
    """Return a small ``refusal`` whose witness has the shape that goes with ``kind``."""
    arcs = {
        ReasonKind.DIRECTED_CYCLE: ["ab", "bc", "ca"],
        ReasonKind.NOT_OUTERPLANAR: ["ax", "ay", "az", "xb", "yb", "zb"],
        ReasonKind.BLOCK_NOT_MONOTONE: ["ax", "ay", "bx", "by"],
    }.get(kind, [])
    witness = {"arcs": tuple(map(tuple, arcs))}
    if kind is ReasonKind.NO_CONVEX_SET:
        witness = {"vertices": ("a",)}
    if kind is ReasonKind.POINT_SET:
        witness = {"points": (1,)}
    rest = combinations("abcde", 2) if kind is ReasonKind.NOT_PLANAR else ["ap", "pq", "qq", "qp"]
    points = word_points("LRRLLRL").given
    return refusal(kind, map(tuple, [*arcs, *rest]), points=points, witness=witness)
