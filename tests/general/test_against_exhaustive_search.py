"""Every general method, against exhaustive geometric search on small inputs."""

import io
import random
from collections import Counter
from itertools import combinations, product

import pytest
from pysat.formula import CNF
from pysat.solvers import Minisat22

import instances
import oracle
from upse.deadline import Deadline
from upse.dispatch import decide
from upse.general import sat
from upse.general.annealing import anneal
from upse.general.formula import clause_bound
from upse.inputs import points_and_hull
from upse.obstacle import Obstacle
from upse.problem import Problem
from upse.structure.digraph import Digraph

FOREVER = Deadline(None)


def on_a_grid(rng, count):
    shape = rng.choice([(3, 3), (3, 3), (2, 4), (4, 2), (3, 5), (1, 8), (8, 1)])
    return rng.sample(list(product(*map(range, shape))), count)


def on_a_word(rng, count):
    return oracle.word_coordinates(instances.random_word(rng, count))


def cases(make_points, number):
    """Small problems, many with spare points, lone vertices or constraints, and their drawings."""
    rng = random.Random(make_points.__name__)
    for _ in range(number):
        n = rng.randint(1, 6)
        points = make_points(rng, n + rng.choice([0, 0, 1, 2] if n < 6 else [0]))
        density = rng.choice([0.15, 0.3, 0.6])
        arcs = [pair for pair in combinations(range(n), 2) if rng.random() < density]
        arcs = rng.choice(
            [
                instances.relabelled(rng, n, arcs),
                instances.random_tree(rng, n)[1:],
                instances.random_outerplanar(rng, n),
            ]
        )
        pinned = rng.sample(range(n), min(n, rng.choice([0, 0, 0, 1, 2])))
        pins = dict(zip(pinned, rng.sample(range(len(points)), len(pinned)), strict=True))
        bottom, top = (rng.randrange(n) if rng.random() < 0.15 else None for _ in range(2))
        ys = [y for _, y in points]
        drawings = {
            drawing
            for drawing in oracle.drawings(n, arcs, points)
            if all(drawing[vertex] == point for vertex, point in pins.items())
            and (bottom is None or ys[drawing[bottom]] == min(ys))
            and (top is None or ys[drawing[top]] == max(ys))
        }
        graph = Digraph.from_arcs(n, arcs)
        yield Problem(graph, *points_and_hull(points), bottom, top, pins), drawings


CASES = 350
point_sets = pytest.mark.parametrize(
    "make_points", [on_a_grid, on_a_word, instances.tied_convex_points]
)


@point_sets
def test_every_answer_is_right(make_points):
    seen = Counter()
    for problem, drawings in cases(make_points, CASES):
        for method in ("auto", "sat"):
            outcome = decide(problem, method, FOREVER)
            if isinstance(outcome.answer, Obstacle):
                assert outcome.answer.kind.is_proof
                assert not drawings, (problem, outcome)
            else:
                assert tuple(outcome.answer) in drawings, (problem, outcome)
            seen[outcome.method, bool(drawings)] += 1
    construction = "wedges" if make_points is on_a_grid else "reduction"
    for expected in [("precheck", False), (construction, True), ("sat", True), ("sat", False)]:
        assert seen[expected] > 10


@point_sets
def test_each_drawing_is_listed_once(make_points):
    for problem, drawings in cases(make_points, 150):
        if len(drawings) < 200:
            assert sorted(map(tuple, sat.placements(problem, FOREVER))) == sorted(drawings)


@point_sets
def test_another_solver_agrees_on_the_dimacs_file(make_points):
    for problem, drawings in cases(make_points, 100):
        sat.write_dimacs(problem, stream := io.StringIO(), FOREVER)
        formula = CNF(from_string=stream.getvalue())
        _, _, variables, clauses = next(
            line.split() for line in stream.getvalue().splitlines() if line.startswith("p ")
        )
        assert formula.nv <= int(variables)
        assert len(formula.clauses) == int(clauses) <= clause_bound(problem)
        with Minisat22(bootstrap_with=formula) as solver:
            assert solver.solve() == bool(drawings)
            if drawings:
                count = len(problem.points)
                true = [k for k in solver.get_model() if 0 < k <= problem.graph.n * count]
                assert tuple((k - 1) % count for k in true) in drawings


def test_the_local_search_finds_only_drawings_and_most_of_them():
    possible = found = 0
    for problem, drawings in cases(on_a_grid, 200):
        placement = anneal(problem, [10, 10], FOREVER)
        assert placement is None or tuple(placement) in drawings
        possible += bool(drawings)
        found += placement is not None
    assert found > 0.9 * possible


def test_sat_agrees_with_the_sweep_on_convex_sets():
    rng, answers = random.Random(0), Counter()
    for _ in range(120):
        n = rng.randint(7, 12)
        arcs = rng.choice([instances.random_tree, instances.random_outerplanar])(rng, n)
        points = rng.choice([on_a_word, instances.tied_convex_points])(rng, n)
        problem = Problem(Digraph.from_arcs(n, arcs), *points_and_hull(points))
        swept, solved = (decide(problem, method, FOREVER).answer for method in ("sweep", "sat"))
        assert isinstance(swept, Obstacle) == isinstance(solved, Obstacle)
        assert isinstance(solved, Obstacle) or oracle.is_drawing(arcs, points, solved)
        answers[isinstance(swept, Obstacle)] += 1
    assert min(answers[True], answers[False]) > 10
