"""These are the bounds of the algorithms that the paper does not have.

docs/theory/beyond-the-paper.md derives them. They hold on every run, except that one of
`sampled_coloring` breaks its bounds with a probability below 10⁻⁹.
"""

from dataclasses import replace
from fractions import Fraction
from math import ceil, isqrt

from ..arithmetic import ceil_log, ceil_power, ceil_root
from .setting import Bounds, Setting
from .theorem import NOT_IN_THE_PAPER, theorem


@theorem(NOT_IN_THE_PAPER, "mis")
def hashed_mis(s: Setting) -> Bounds:
    k = max(1, isqrt(s.m // (s.n or 1)))
    inside = Fraction(min(s.m, 2 * s.m // k), s.n or 1)
    return {"rounds": 1 + 4 * (k > 1) + s.learning(inside) + k}


@theorem(NOT_IN_THE_PAPER, "coloring")
def hashed_coloring(s: Setting) -> Bounds:
    n, a, forced = s.n or 1, s.params.a, s.params.depth or 0
    g, k, passes = _shrink_factor(s), ceil(Fraction(s.m, 2 * n)), hashing_passes(s)
    palettes = [(24 * g + 3) * a // 4] * passes
    if passes and not forced:  # The first pass has all n vertices, so its k and D are known.
        palettes[0] = 8 * g * k
    palettes += [k * number for number in range(1, forced + 1)]
    learning = _learning_few_edges(s)
    return {
        "colors": min(s.n, sum(palettes) + _degeneracy(s) + 1),
        "rounds": len(palettes) * (1 + 4 * (k > 1) + learning) + 1 + learning,
    }


@theorem(NOT_IN_THE_PAPER, "coloring", randomized=True)
def sampled_coloring(s: Setting) -> Bounds:
    n, d, forced = s.n or 1, _degeneracy(s), s.params.tries is not None
    k = drawn_classes(s)
    if s.params.tries is None:
        # With at most 8n edges the first draw is kept. All 16 fail once in 4^16 runs at most.
        draws, collected = (16 if s.m > 8 * n else int(k > 1)), min(s.m, 8 * n)
    else:
        draws, collected = s.params.tries, s.m
    palette = min(d + 1, ceil(Fraction(3 * d, 2 * k)) + ceil_log(2, n * max(draws, 1)) + 31)
    counts = 2 * draws + (forced or k == 1)
    return {
        "colors": min(s.n, k * palette),
        "rounds": 1 + counts + 1 + ceil(Fraction(collected, n)) + 2,
    }


@theorem(NOT_IN_THE_PAPER, "mis", randomized=True, uses_a=False)
def sampled_mis(s: Setting) -> Bounds:
    n, tries, learning = s.n or 1, sampling_tries(s), _learning_few_edges(s)
    if s.params.tries is None and s.m <= 4 * n:
        return {"rounds": 1 + learning}
    # Fewer edges can cost the hashed MIS more: most of all just before it gains a class.
    before_a_step = max(isqrt(s.m // n) ** 2 * n - 1, 0)
    fallback = max(hashed_mis(replace(s, m=m))["rounds"] for m in (s.m, before_a_step))
    return {"rounds": tries * (4 + learning) + max(fallback, 1 + learning)}


def hashing_passes(s: Setting) -> int:
    """Bound the passes of hashed coloring that are not forced."""
    passes, active = 0, s.n
    while min(s.m, s.params.a * (active - 1), active * (active - 1) // 2) > 4 * s.n:
        passes, active = passes + 1, active // _shrink_factor(s)
    return passes


def _shrink_factor(s: Setting) -> int:
    return max(2, ceil_power(s.params.a, s.params.mu))


def drawn_classes(s: Setting) -> int:
    """Return the classes of sampled coloring. Forced tries split even a sparse graph."""
    return max(ceil_root(ceil(Fraction(s.m, 3 * (s.n or 1))), 2), 1 + (s.params.tries is not None))


def sampling_tries(s: Setting) -> int:
    """Return the samples that the sampled MIS draws before it falls back on the hashed MIS."""
    if s.params.tries is not None:
        return s.params.tries
    return 3 * (ceil_log(2, ceil_root(ceil(Fraction(s.m, s.n or 1)), 2) + 1) - 1)


def _learning_few_edges(s: Setting) -> int:
    return s.learning(min(Fraction(s.m, s.n or 1), Fraction(4)))


def _degeneracy(s: Setting) -> int:
    """Bound the degeneracy d: its subgraph has d(d + 1)/2 edges, and arboricity above d/2."""
    return min(2 * s.params.a - 1, s.max_degree, (isqrt(8 * s.m + 1) - 1) // 2)
