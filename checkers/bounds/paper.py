"""These are the paper's bounds, with explicit constants. docs/procedures.md derives them."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil

from ..arithmetic import ceil_power, floor_power
from .setting import Bounds, Setting
from .theorem import theorem


@theorem("Algorithm 1", "h-partition")
def sparse_partition(s: Setting) -> Bounds:
    return {"degree": s.degree, "levels": s.levels, "rounds": s.learning(Fraction(s.m, s.n or 1))}


@theorem("Algorithm 2", "h-partition", in_congest=True)
def h_partition(s: Setting) -> Bounds:
    edges_per_node = s.params.a / (1 + s.params.epsilon / 2) ** s.peels
    rest = 0 if s.congest else s.learning(edges_per_node * (s.peels < s.levels))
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


@theorem("Lemma 6.2", "forests", in_congest=True)
def fast_forests(s: Setting) -> Bounds:
    return forests(s.with_params(epsilon=Fraction(floor_power(s.params.a, s.params.mu))))


@theorem("Theorem 6.3", "coloring", in_congest=True)
def fast_coloring(s: Setting) -> Bounds:
    return quadratic_coloring(
        s.with_params(epsilon=Fraction(floor_power(s.params.a, s.params.mu / 2)))
    )


@theorem("Lemma A.7", "defective", in_congest=True)
def defective_coloring(s: Setting) -> Bounds:
    defect = s.max_degree // (s.params.p or 4)
    palette, steps = s.recoloring(s.max_degree, defect)
    return {"colors": palette, "defect": defect, "rounds": steps}


@theorem("Algorithm 5", "orientation", in_congest=True)
def partial_orientation(s: Setting) -> Bounds:
    deficit = s.params.a // s.params.t
    palette, steps = s.recoloring(s.degree, deficit)
    length = max(min(s.n, s.levels * palette) - 1, 0)
    rounds = h_partition(s)["rounds"] + steps + 1
    return {"out-degree": s.degree, "deficit": deficit, "length": length, "rounds": rounds}


@theorem("Algorithms 6, 7", "arbdefective", in_congest=True)
def arbdefective_coloring(s: Setting) -> Bounds:
    deficit = s.params.a // s.params.t
    palette, _ = s.recoloring(s.degree, deficit)
    rounds = partial_orientation(s)["rounds"] + s.waiting_rounds(palette)
    return {"colors": s.params.k, "arbdefect": deficit + s.degree // s.params.k, "rounds": rounds}


@theorem("Lemma A.5", "coloring", in_congest=True)
def tight_coloring(s: Setting) -> Bounds:
    palette, steps = s.recoloring(s.degree, 0)
    rounds, target = h_partition(s)["rounds"] + steps, s.degree + 1
    while palette > target:
        rounds += min(2 * target, palette, s.n) + (not s.congest)
        blocks, rest = divmod(palette, 2 * target)
        palette = blocks * target + min(rest, target)
    return {"colors": min(s.n, target), "rounds": rounds + 1 + s.waiting_rounds(palette)}


def _recursion(s: Setting, p: int, recurses: Callable[[int, int], bool]) -> tuple[int, int, int]:
    """Return the number of final subgraphs, their arboricity, and the rounds that make them."""
    alpha, depth, rounds = s.params.a, 0, 0
    while alpha and (recurses(alpha, depth) if s.params.depth is None else depth < s.params.depth):
        level = arbdefective_coloring(s.with_params(a=alpha, k=p, t=p))
        alpha, depth, rounds = level["arbdefect"], depth + 1, rounds + level["rounds"] + 1
    return p**depth, alpha, rounds


def _proper_coloring(s: Setting, p: int) -> Bounds:
    subgraphs, alpha, rounds = _recursion(s, p, lambda alpha, _: alpha > p)
    bottom = s.with_params(a=max(alpha, 1))
    if s.congest:
        leaf = tight_coloring(bottom)
        return {"colors": subgraphs * leaf["colors"], "rounds": rounds + leaf["rounds"]}
    colors = min(s.n, subgraphs * max(2 * alpha, 1))
    return {"colors": colors, "rounds": rounds + general_mis(bottom)["rounds"]}


def _branching(s: Setting, exponent: Fraction) -> int:
    return s.params.p or max(ceil_power(s.params.a, exponent), ceil(2 * (3 + s.params.epsilon)))


@theorem("Algorithm 8", "coloring", in_congest=True)
def near_linear_coloring(s: Setting) -> Bounds:
    return _proper_coloring(s, s.params.p or ceil_power(3 + s.params.epsilon, 1 + 1 / s.params.mu))


@theorem("Theorem 8.1", "coloring", in_congest=True)
def linear_coloring(s: Setting) -> Bounds:
    return _proper_coloring(s, _branching(s, s.params.mu / 3))


@theorem("Algorithm 9", "mis", in_congest=True)
def mis(s: Setting) -> Bounds:
    if s.congest:
        coloring = tight_coloring(s)
        return {"rounds": coloring["rounds"] + coloring["colors"]}
    p = _branching(s, Fraction(1, 8))
    subgraphs, alpha, rounds = _recursion(s, p, lambda _, depth: p ** (2 * depth) < s.params.a)
    learning = general_mis(s.with_params(a=max(alpha, 1)))["rounds"]
    return {"rounds": rounds + learning + 2 * min(s.n, subgraphs)}
