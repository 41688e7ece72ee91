"""These rules give each phase of our own algorithms, and of the estimate of `a`, its rounds."""

from fractions import Fraction
from itertools import count
from math import floor, isqrt

from ..bounds import Setting
from ..bounds import beyond as theorems
from .budget import RoundBudget
from .peeling import Adjacency, edge_count, peel_once

_COUNT = "a round to count the edges"


def estimate(budget: RoundBudget, s: Setting) -> None:
    """The graph decides the whole estimate, so it needs no measure."""
    graph: Adjacency = dict(enumerate(budget.neighbors))
    peelings = 0
    while (edges := edge_count(graph)) > s.n:
        threshold = floor((2 + s.params.epsilon) * Fraction(edges, len(graph)))
        graph, peelings = peel_once(graph, threshold), peelings + 1
    budget.allow("estimate", peelings + 1, "a round for each count of the degrees")
    budget.allow_learning("estimate", s, edges)


def hashed_mis(budget: RoundBudget, s: Setting) -> None:
    budget.allow("choose-hash", 1, _COUNT)
    _mis_by_classes(budget, s, s.m)


def _mis_by_classes(budget: RoundBudget, s: Setting, edges: int) -> None:
    classes = max(1, isqrt(edges // s.n))
    _hash_and_learn(budget, s, edges, classes, "learn-classes")
    budget.allow("mis-loop", classes, "a round for each class")


def _hash_and_learn(budget: RoundBudget, s: Setting, edges: int, classes: int, phase: str) -> None:
    """A good hash leaves at most 2/k of the edges inside its k classes, and one class has all."""
    if classes > 1:
        batches = budget.measure("choose-hash", "batches", least=1, most=2)
        budget.allow("choose-hash", 2 * batches, "two rounds for each batch of hash functions")
    least = edges if classes == 1 else 0
    inside = budget.measure(phase, "edges", least=least, most=min(edges, 2 * edges // classes))
    budget.allow_learning(phase, s, inside)


def hashed_coloring(budget: RoundBudget, s: Setting) -> None:
    edges, forced = s.m, s.params.depth or 0
    passes = forced + theorems.hashing_passes(s)
    for number in count(1):
        most = edges if number <= passes else min(edges, 4 * s.n)
        edges = budget.measure("count-edges", "edges", least=s.m * (number == 1), most=most)
        budget.allow("count-edges", 1, _COUNT)
        if edges <= (0 if number <= forced else 4 * s.n):
            budget.allow_learning("learn-rest", s, edges)
            return
        _hash_and_learn(budget, s, edges, -(-edges // (2 * s.n)), "color-classes")
        if not budget.has_measure("count-edges", "edges"):  # That pass colored every vertex.
            return


def sampled_coloring(budget: RoundBudget, s: Setting) -> None:
    classes, capacity = min(theorems.drawn_classes(s), s.n), 8 * s.n
    tries = 0 if classes == 1 else 16 if s.params.tries is None else s.params.tries
    most_draws = tries if s.m > capacity else min(tries, 1)
    draws = budget.measure("draw-classes", "draws", least=1, most=most_draws) if tries else 0
    # Only if the last draw overfills a class does one leader collect the whole graph.
    most = s.m if draws == tries else min(s.m, capacity)
    edges = budget.measure("draw-classes", "edges", least=0 if tries else s.m, most=most)
    falls_back = not tries or edges > capacity
    budget.allow("count-edges", 1, _COUNT)
    rule = "two rounds for each draw, and one if a single class is used"
    budget.allow("draw-classes", 2 * draws + falls_back, rule)
    rule = "a round to relay the edges, and one for each n edges of the largest class"
    budget.allow("collect-classes", 1 - (-edges // s.n), rule)
    budget.allow("hand-out-colors", 2, "a round for the palettes, and one for the colors")


def sampled_mis(budget: RoundBudget, s: Setting) -> None:
    edges, few = s.m, 4 * s.n
    learnable = few if s.params.tries is None else 0
    budget.allow("count-edges", 1, _COUNT)
    for _ in range(theorems.sampling_tries(s)):
        if edges <= learnable:
            break
        sample = budget.measure("sample", "edges", most=edges)
        budget.allow("sample", 2, "two rounds to draw each sample")
        if sample <= few:
            budget.allow_learning("sample", s, sample)
            budget.allow("drop-out", 2, "two rounds for each sample that was learned")
            edges = budget.measure("drop-out", "edges", most=edges - sample)
    if edges > learnable:
        _mis_by_classes(budget, s, edges)
    else:
        budget.allow_learning("learn-rest", s, edges)


RULES = (hashed_mis, hashed_coloring, sampled_coloring, sampled_mis)
