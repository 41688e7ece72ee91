"""These functions reduce a palette by means of polynomials over GF(q).

The method is Linial's (1992) for proper colorings, and that of Kuhn (2009) and Barenboim, Elkin and
Kuhn (2014) for defective ones. A color's base-q digits are the coefficients of a polynomial. Two
polynomials of degree d agree at no more than d points. So a vertex can find a point at which few of
its rivals, the vertices that it must differ from, agree with it. It takes that point and its own
value there as a new color.
"""

from collections.abc import Iterable, Sequence
from typing import Final, NamedTuple

from icontract import ensure, require

from symbreak.checkers.arithmetic import ceil_root, next_prime
from symbreak.reference.sequential.rules import has_a_free_point, point_as_color

MAX_STEPS: Final = 8
"""No plan has more steps than this, which is more than log* of any palette in range."""


class Step(NamedTuple):
    """A step uses polynomials of `degree` over GF(`q`). At the chosen point `budget` may agree."""

    q: int
    degree: int
    budget: int


class Recoloring(NamedTuple):
    """A recoloring has the steps that lead from `start` colors to `palette` colors."""

    start: int
    steps: tuple[Step, ...]
    palette: int


@require(lambda palette: palette >= 1, "there is a color")
@require(lambda rivals, budget: rivals >= 0 and budget >= 0, "counts are not negative")
@ensure(
    lambda palette, result: result is None or result.q ** (result.degree + 1) >= palette,
    "Lemma A.6: each color has a polynomial of its own",
)
@ensure(
    lambda rivals, budget, result: (
        result is None or has_a_free_point(result.q, result.degree, rivals, budget)
    ),
    "Lemma A.7: some point is within the budget",
)
@ensure(lambda palette, result: result is None or result.q**2 < palette, "the palette shrinks")
def smallest_step(palette: int, rivals: int, budget: int) -> Step | None:
    """Return the step with the least q, or None if no step leaves fewer colors.

    >>> smallest_step(1000, rivals=2, budget=0)
    Step(q=7, degree=3, budget=0)
    """
    least_q, degree, bits = palette, 1, palette.bit_length()
    for d in range(1, bits + 1):
        needed = max(ceil_root(palette, d + 1), rivals * d // (budget + 1) + 1)
        if needed < least_q:
            least_q, degree = needed, d
    if least_q**2 >= palette:
        return None
    q = next_prime(least_q)
    return Step(q, degree, budget) if q**2 < palette else None


@require(lambda start: start >= 1, "there is a color")
@require(lambda rivals, defect: rivals >= 0 and defect >= 0, "counts are not negative")
@ensure(
    lambda defect, result: sum(step.budget for step in result.steps) <= defect,
    "Lemma A.7: the budgets add up to at most the defect",
)
@ensure(lambda start, result: result.palette <= start, "the palette does not grow")
def plan_recoloring(start: int, rivals: int, defect: int) -> Recoloring:
    """Plan the fewest colors, and then the fewest steps, for vertices with at most `rivals` rivals.

    A lone step may spend the whole defect. Of several, the last gets half of it, the one before
    a quarter, and so on. With no defect, these are Linial's steps.

    >>> [step.q for step in plan_recoloring(1000, rivals=2, defect=0).steps]
    [7, 5]
    """
    best = _follow(start, rivals, [defect])
    if not best.steps:
        return best
    for count in range(2, MAX_STEPS + 1):
        plan = _follow(start, rivals, [defect // 2 ** (count - i) for i in range(count)])
        if (plan.palette, len(plan.steps)) < (best.palette, len(best.steps)):
            best = plan
    return best


def _follow(start: int, rivals: int, budgets: list[int]) -> Recoloring:
    steps: list[Step] = []
    palette = start
    for budget in budgets:
        step = smallest_step(palette, rivals, budget)
        if step is not None:
            steps.append(step)
            palette = step.q**2
    return Recoloring(start, tuple(steps), palette)


def evaluate(color: int, x: int, q: int) -> int:
    """Return the value at x of the polynomial of `color`.

    >>> evaluate(3 * 5**2 + 1, x=2, q=5)  # 3x² + 1
    3
    """
    if x == 0:  # Most vertices find this first point free.
        return color % q
    value, power = 0, 1
    while color:
        value += color % q * power
        color, power = color // q, power * x
    return value % q


def next_color(step: Step, color: int, rival_colors: Iterable[int]) -> int:
    """Return (x, f(x)) for the first x where at most `budget` rivals of another color match f."""
    others = [other for other in rival_colors if other != color]
    # Most vertices of a sparse graph have too few rivals to exceed the budget anywhere.
    x = first_free_point(step, color, others) if len(others) > step.budget else 0
    return point_as_color(x, evaluate(color, x, step.q), step.q)


@require(
    lambda step, color: 0 <= color < step.q ** (step.degree + 1),
    "Lemma A.6: the color is a polynomial of the step's degree",
)
@require(
    lambda step, others: has_a_free_point(step.q, step.degree, len(others), step.budget),
    "Lemma A.7: the field is large enough for these rivals",
)
@ensure(lambda step, result: 0 <= result < step.q, "Lemma A.7: a point of the field is free")
def first_free_point(step: Step, color: int, others: Sequence[int]) -> int:
    """Return the first x at which at most `budget` of the `others` agree with `color`."""
    q = step.q
    for x in range(q):
        if [evaluate(other, x, q) for other in others].count(evaluate(color, x, q)) <= step.budget:
            return x
    return q
