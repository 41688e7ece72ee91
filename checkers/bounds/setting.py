"""A setting holds what a bound may depend on, and gives the costs of the shared building blocks.

These work the schedules out a second time, on purpose: a wrong schedule in a procedure must not
move its own bound.
"""

from bisect import bisect_left
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from math import ceil, floor

from ..arithmetic import ceil_log, ceil_root, next_prime, reaches
from ..delivery import routing_rounds
from ..parameters import Parameters

Bounds = dict[str, int]


@dataclass(frozen=True)
class Setting:
    """A bound may depend on the graph's size and degree, the model and the parameters, only."""

    n: int
    m: int
    max_degree: int
    congest: bool
    params: Parameters

    def with_params(self, **changes: int | Fraction) -> "Setting":
        return replace(self, params=replace(self.params, **changes))  # type: ignore[arg-type]

    @cached_property
    def degree(self) -> int:
        """The degree of the H-partition is A = ⌊(2 + ε)a⌋."""
        return floor((2 + self.params.epsilon) * self.params.a)

    @cached_property
    def levels(self) -> int:
        """Count the levels: of s vertices, at most a(s - 2)/(A + 1 - a) outlast a peeling."""
        a, degree, active, levels = self.params.a, self.degree, self.n, 0
        while active:
            active = a * (active - 2) // (degree + 1 - a) if active > degree + 1 else 0
            levels += 1
        return levels

    @cached_property
    def peels(self) -> int:
        """Count the levels that the nodes find by messages, and not in their own memory."""
        if self.congest:
            return self.levels
        if self.params.peels is not None:
            return min(self.levels, self.params.peels)
        growth = 1 + self.params.epsilon / 2
        return bisect_left(
            range(self.levels), True, key=lambda j: reaches(growth, j, self.params.a)
        )

    @cached_property
    def edges_left_per_node(self) -> Fraction:
        """By Lemma 3.1, at most so many edges for each of the n nodes outlast those levels."""
        share = 1 / (1 + self.params.epsilon / 2) ** self.peels
        return self.params.a * share * (self.peels < self.levels)

    def learning(self, edges_per_node: Fraction) -> int:
        """Return the rounds of balanced learning, which counts, relays and broadcasts edges."""
        relay = routing_rounds(self.n) if self.params.routing == "lenzen" else 1
        return 1 + relay + ceil(edges_per_node) if edges_per_node else 1

    def recoloring(self, degree: int, defect: int) -> tuple[int, int]:
        """Return the palette and the rounds of the best schedule of polynomial steps."""
        return _best_schedule(self.params.palette or self.n, degree, defect)

    def halvings(self, palette: int) -> tuple[list[int], int]:
        """Return the most colors in a block at each halving of `palette`, and the last palette."""
        width, blocks = self.degree + 1, []
        while palette > width:
            blocks.append(min(2 * width, palette, self.n))
            full, rest = divmod(palette, 2 * width)
            palette = full * width + min(rest, width)
        return blocks, palette

    def waiting_rounds(self, palette: int) -> int:
        """Bound Simple-Arbdefective: a round for the top levels, and a path through the others."""
        return (self.peels < self.levels) + max(min(self.n, self.peels * palette) - 1, 0)


@lru_cache(maxsize=4096)
def _best_schedule(palette: int, degree: int, defect: int) -> tuple[int, int]:
    schedules = [[defect], *([defect >> i for i in range(s, 0, -1)] for s in range(2, 9))]
    return min(_polynomial_steps(palette, degree, budgets) for budgets in schedules)


def _polynomial_steps(palette: int, degree: int, budgets: list[int]) -> tuple[int, int]:
    rounds = 0
    for budget in budgets:
        q = _least_field(palette, degree, budget)
        if q * q < palette and next_prime(q) ** 2 < palette:
            palette, rounds = next_prime(q) ** 2, rounds + 1
    return palette, rounds


@lru_cache(maxsize=4096)
def _least_field(palette: int, degree: int, budget: int) -> int:
    """Return the least q for which some d has q^(d+1) ≥ palette and q(budget + 1) > degree · d."""
    q, d = palette, 1
    while (least := degree * d // (budget + 1) + 1) < q and d <= palette.bit_length():
        q, d = min(q, max(least, ceil_root(palette, d + 1))), d + 1
    return q


def estimate_rounds(s: Setting) -> int:
    """Bound the rounds that the nodes take to estimate `a` by messages."""
    return ceil_log(1 + s.params.epsilon / 2, s.params.a) + 1 + s.learning(Fraction(1))
