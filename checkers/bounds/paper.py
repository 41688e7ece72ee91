"""These are the paper's bounds, with explicit constants. docs/theory/bounds.md derives them."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from ..arithmetic import ceil_power, floor_power
from .setting import Bounds, Setting
from .theorem import theorem


@theorem("Algorithm 1", "h-partition")
def sparse_partition(s: Setting) -> Bounds:
    return {"degree": s.degree, "levels": s.levels, "rounds": s.learning(Fraction(s.m, s.n or 1))}


@theorem("Algorithm 2", "h-partition", in_congest=True)
def h_partition(s: Setting) -> Bounds:
    rest = 0 if s.congest else s.learning(s.edges_left_per_node)
    return {"degree": s.degree, "levels": s.levels, "rounds": s.peels + rest}


@theorem("Algorithm 3", "forests", in_congest=True)
def forests(s: Setting) -> Bounds:
    return {"forests": s.degree, "rounds": h_partition(s)["rounds"] + 1}


@theorem("Section 4", "mis")
def general_mis(s: Setting) -> Bounds:
    return {"rounds": forests(s)["rounds"] + min(s.degree, max(s.n - 1, 0))}


@theorem("Section 4", "coloring")
def general_coloring(s: Setting) -> Bounds:
    return {"colors": min(s.n, 2 * s.params.a), **general_mis(s)}


@theorem("Algorithm 4", "coloring", in_congest=True)
def quadratic_coloring(s: Setting) -> Bounds:
    palette, steps = s.recoloring(s.degree, 0)
    return {"colors": palette, "rounds": forests(s)["rounds"] + steps}


def with_slack(s: Setting, exponent: Fraction) -> Setting:
    """Section 6 takes ε = ⌊a^exponent⌋."""
    return s.with_params(epsilon=Fraction(floor_power(s.params.a, exponent)))


@theorem("Lemma 6.2", "forests", in_congest=True)
def fast_forests(s: Setting) -> Bounds:
    return forests(with_slack(s, s.params.mu))


@theorem("Theorem 6.3", "coloring", in_congest=True)
def fast_coloring(s: Setting) -> Bounds:
    return quadratic_coloring(with_slack(s, s.params.mu / 2))


def defect_of(s: Setting) -> int:
    return s.max_degree // (s.params.p or 4)


@theorem("Lemma A.7", "defective", in_congest=True)
def defective_coloring(s: Setting) -> Bounds:
    defect = defect_of(s)
    palette, steps = s.recoloring(s.max_degree, defect)
    return {"colors": palette, "defect": defect, "rounds": steps}


@theorem("Algorithm 5", "orientation", in_congest=True)
def partial_orientation(s: Setting) -> Bounds:
    deficit = s.params.a // s.params.t
    palette, steps = s.recoloring(s.degree, deficit)
    length = max(min(s.n, s.levels * palette) - 1, 0)
    rounds = h_partition(s)["rounds"] + steps + 1
    return {"out-degree": s.degree, "deficit": deficit, "length": length, "rounds": rounds}


def _arbdefect(s: Setting) -> int:
    return s.params.a // s.params.t + s.degree // s.params.k


@theorem("Algorithms 6, 7", "arbdefective", in_congest=True)
def arbdefective_coloring(s: Setting) -> Bounds:
    palette, _ = s.recoloring(s.degree, s.params.a // s.params.t)
    rounds = partial_orientation(s)["rounds"] + s.waiting_rounds(palette)
    return {"colors": s.params.k, "arbdefect": _arbdefect(s), "rounds": rounds}


@theorem("Lemma A.5", "coloring", in_congest=True)
def tight_coloring(s: Setting) -> Bounds:
    palette, steps = s.recoloring(s.degree, 0)
    halvings, palette = s.halvings(palette)
    halving = sum(halvings) + len(halvings) * (not s.congest)
    rounds = h_partition(s)["rounds"] + steps + halving + 1 + s.waiting_rounds(palette)
    return {"colors": min(s.n, s.degree + 1), "rounds": rounds}


class RecursionPlan(NamedTuple):
    """The `levels` lead to at most so many `subgraphs`, of arboricity `alpha`, at the `bottom`."""

    levels: list[Setting]
    subgraphs: int
    alpha: int
    bottom: Setting

    @property
    def rounds(self) -> int:
        return sum(arbdefective_coloring(level)["rounds"] + 1 for level in self.levels)


def _plan(s: Setting, p: int, recurses: Callable[[int, int], bool]) -> RecursionPlan:
    alpha, levels, depth = s.params.a, list[Setting](), s.params.depth
    while alpha and (recurses(alpha, len(levels)) if depth is None else len(levels) < depth):
        levels.append(s.with_params(a=alpha, k=p, t=p))
        alpha = _arbdefect(levels[-1])
    return RecursionPlan(levels, p ** len(levels), alpha, s.with_params(a=max(alpha, 1)))


def _branching(s: Setting, exponent: Fraction) -> int:
    return s.params.p or max(ceil_power(s.params.a, exponent), ceil(2 * (3 + s.params.epsilon)))


def near_linear_plan(s: Setting) -> RecursionPlan:
    p = s.params.p or ceil_power(3 + s.params.epsilon, 1 + 1 / s.params.mu)
    return _plan(s, p, lambda alpha, _: alpha > p)


def linear_plan(s: Setting) -> RecursionPlan:
    p = _branching(s, s.params.mu / 3)
    return _plan(s, p, lambda alpha, _: alpha > p)


def mis_plan(s: Setting) -> RecursionPlan:
    p = _branching(s, Fraction(1, 8))
    return _plan(s, p, lambda _, depth: p ** (2 * depth) < s.params.a)


def _proper_coloring(s: Setting, plan: RecursionPlan) -> Bounds:
    if s.congest:
        leaf = tight_coloring(plan.bottom)
        return {"colors": plan.subgraphs * leaf["colors"], "rounds": plan.rounds + leaf["rounds"]}
    colors = min(s.n, plan.subgraphs * max(2 * plan.alpha, 1))
    return {"colors": colors, "rounds": plan.rounds + general_mis(plan.bottom)["rounds"]}


@theorem("Algorithm 8", "coloring", in_congest=True)
def near_linear_coloring(s: Setting) -> Bounds:
    return _proper_coloring(s, near_linear_plan(s))


@theorem("Theorem 8.1", "coloring", in_congest=True)
def linear_coloring(s: Setting) -> Bounds:
    return _proper_coloring(s, linear_plan(s))


@theorem("Algorithm 9", "mis", in_congest=True)
def mis(s: Setting) -> Bounds:
    if s.congest:
        coloring = tight_coloring(s)
        return {"rounds": coloring["rounds"] + coloring["colors"]}
    plan = mis_plan(s)
    learning = general_mis(plan.bottom)["rounds"]
    return {"rounds": plan.rounds + learning + 2 * min(s.n, plan.subgraphs)}
