"""Compare the local computations with their definitions."""

from fractions import Fraction
from itertools import count

from hypothesis import given
from hypothesis import strategies as st

from symbreak.checkers.arithmetic import next_prime
from symbreak.checkers.bounds import Setting
from symbreak.checkers.parameters import Parameters
from symbreak.reference.sequential.polynomials import (
    evaluate,
    next_color,
    plan_recoloring,
    smallest_step,
)
from symbreak.reference.sequential.schedules import level_count, peel_count


@given(st.integers(1, 3000), st.integers(0, 12), st.integers(0, 4))
def test_a_step_has_the_least_prime_that_works(palette, rivals, budget):
    def works(q):
        degree = next(d for d in count(1) if q ** (d + 1) >= palette)
        return q == next_prime(q) and q * (budget + 1) > rivals * degree

    q = next(filter(works, count(2)))
    step = smallest_step(palette, rivals, budget)
    assert (step and step.q) == (q if q * q < palette else None)


@given(st.lists(st.integers(0, 10**6 - 1), min_size=1, max_size=9), st.integers(0, 3))
def test_few_rivals_agree_at_the_chosen_point(colors, budget):
    own, *rivals = colors
    step = smallest_step(10**6, 8, budget)
    x, value = divmod(next_color(step, own, rivals), step.q)
    assert value == evaluate(own, x, step.q)
    assert sum(evaluate(c, x, step.q) == value for c in rivals if c != own) <= budget


@given(st.integers(1, 2**64), st.integers(1, 2000), st.integers(1, 50))
def test_the_plans_are_what_the_checkers_work_out_for_themselves(n, a, t):
    setting = Setting(n, 0, 0, False, Parameters(a=a))
    plan = plan_recoloring(n, setting.degree, a // t)
    assert (plan.palette, len(plan.steps)) == setting.recoloring(setting.degree, a // t)
    assert level_count(n, a, setting.degree) == setting.levels


def test_peel_counts():
    assert [peel_count(a, Fraction(1, 2)) for a in (1, 2, 64)] == [0, 4, 19]
    assert peel_count(2**20, Fraction(2**5)) == 5
