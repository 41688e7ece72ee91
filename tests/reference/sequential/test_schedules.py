"""Compare the procedures' schedules with the checkers' own, and with the theorems' growth.

On every graph that fits in memory p stays at its least value, so no run can tell a wrong exponent.
These tests go up to a = 2^60 without a graph.
"""

from fractions import Fraction

import pytest

from symbreak.checkers.arithmetic import ceil_log, reaches
from symbreak.checkers.bounds import Setting, paper
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.theorems import bounds_of
from symbreak.reference.paper import fast, mis, proper_coloring
from symbreak.reference.paper.h_partition import plan_peeling
from symbreak.reference.sequential.polynomials import plan_recoloring

N = 2**64
ARBORICITIES = [1, 2, 7, 8, 49, 50, 1000, *(2**e + d for e in (16, 24, 36, 48, 60) for d in (0, 1))]
HALF = Fraction(1, 2)
SLACKS = [(HALF, HALF), (Fraction(2), Fraction(1)), (Fraction(1, 10), Fraction(1, 3))]
PLANS = {
    "near-linear-coloring": proper_coloring.near_linear_plan,
    "linear-coloring": proper_coloring.linear_plan,
    "mis": mis.mis_plan,
}
EVERY = [Parameters(a, epsilon, mu) for a in ARBORICITIES for epsilon, mu in SLACKS]


def setting(params, congest=False):
    return Setting(N, params.a * N, N - 1, congest, params)


@pytest.mark.parametrize("name", PLANS)
def test_a_recursion_is_that_of_the_checkers(name):
    for params in EVERY:
        ours, theirs = PLANS[name](params), getattr(paper, PLANS[name].__name__)(setting(params))
        assert (ours.p ** len(ours.levels), ours.alpha) == (theirs.subgraphs, theirs.alpha), params
        shapes = [(level.params.a, level.params.k) for level in theirs.levels]
        assert [(level.a, level.k) for level in ours.levels] == shapes, params


@pytest.mark.parametrize("congest", [False, True])
def test_the_peelings_are_those_of_the_checkers(congest):
    for params in EVERY:
        s, plan = setting(params, congest), plan_peeling(N, congest, params)
        assert (plan.threshold, min(plan.peels, s.levels)) == (s.degree, s.peels), params


@pytest.mark.parametrize(("name", "root"), [("fast-forests", 1), ("fast-coloring", 2)])
def test_the_slack_of_section_6_is_that_of_the_checkers(name, root, monkeypatch):
    class Planner:
        shared = staticmethod(lambda function, *arguments: function(*arguments))

    for slow in "forests", "quadratic_coloring":
        monkeypatch.setattr(paper, slow, lambda s: s.params.epsilon)
    for slow in "forests_program", "arb_coloring":
        monkeypatch.setattr(fast, slow, lambda node, params: params.epsilon)
    for params in EVERY:
        slack = getattr(fast, name.replace("-", "_"))(Planner, params)
        assert slack == bounds_of(name, setting(params))
        power = params.mu / root
        assert (
            slack**power.denominator <= params.a**power.numerator < (slack + 1) ** power.denominator
        )


@pytest.mark.parametrize("rivals", [0, 2, 17, 2**10, 2**20, 2**40, 2**60])
def test_the_recolorings_are_those_of_the_checkers(rivals):
    for defect in 0, rivals // 10, rivals // 2:
        if rivals // (defect + 1) <= 2**20:  # A larger prime takes long to find.
            plan = plan_recoloring(N, rivals, defect)
            assert (plan.palette, len(plan.steps)) == setting(EVERY[0]).recoloring(rivals, defect)


@pytest.mark.parametrize("mu", [Fraction(1), HALF, Fraction(1, 3)])
@pytest.mark.parametrize("a", [2**36, 2**48, 2**60])
def test_theorem_8_1_splits_into_a_to_the_third_of_mu(a, mu):
    """Then a level's O(p² log a) rounds are within a^μ, and O(1/μ) levels leave O(a) colors."""
    plan = proper_coloring.linear_plan(Parameters(a=a, mu=mu))
    root = int(3 / mu)
    assert (plan.p - 1) ** root < a <= plan.p**root
    assert len(plan.levels) <= 2 * root and plan.alpha <= plan.p


@pytest.mark.parametrize("a", [2**36, 2**48, 2**60])
def test_algorithm_9_makes_the_root_of_a_subgraphs_in_four_levels(a):
    plan = mis.mis_plan(Parameters(a=a))
    assert (plan.p - 1) ** 8 < a <= plan.p**8 and len(plan.levels) == 4
    assert plan.alpha**2 <= Fraction(7, 2) ** 8 * a


@pytest.mark.parametrize("a", [2**36, 2**48, 2**60])
def test_theorem_7_8_wastes_at_most_a_to_the_mu(a):
    plan = proper_coloring.near_linear_plan(Parameters(a=a))
    assert plan.p == 43
    assert (plan.p ** len(plan.levels) * plan.alpha) ** 2 <= a**3


@pytest.mark.parametrize(
    ("name", "check", "exponent"),
    [
        ("forests", "forests", 1),
        ("fast-forests", "forests", 1.5),
        ("near-linear-coloring", "colors", 1.5),
        ("linear-coloring", "rounds", 0.5),
        ("mis", "rounds", 0.5),
    ],
)
def test_a_bound_grows_no_faster_than_its_theorem(name, check, exponent):
    """From a = 2^36 to 2^60, with n so large that it caps nothing; within a factor of 4."""
    small, large = (
        bounds_of(name, Setting(2**128, a * 2**128, 2**127, False, Parameters(a=a)))[check]
        for a in (2**36, 2**60)
    )
    assert large <= 4 * small * 2 ** (24 * exponent)


def test_a_power_is_compared_exactly_without_being_spelled_out():
    for base in Fraction(1), Fraction(2), Fraction(5, 4), Fraction(10_001, 10_000):
        for exponent in range(70):
            power = base**exponent
            for value in int(power) - 1, int(power), int(power) + 1:
                assert reaches(base, exponent, value) == (power >= value)
    base = 1 + Fraction(11, 2 * 9973)
    j = ceil_log(base, 2**64)
    assert base ** (j - 1) < 2**64 <= base**j
