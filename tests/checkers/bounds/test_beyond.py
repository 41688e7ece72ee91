"""The bounds of docs/theory/beyond-the-paper.md, in cases worked out by arithmetic."""

from fractions import Fraction

import pytest

from symbreak.checkers.bounds import Setting, beyond
from symbreak.checkers.parameters import Parameters


def setting(n, m, max_degree=None, **params):
    return Setting(n, m, max_degree or max(n - 1, 0), False, Parameters(**params))


@pytest.mark.parametrize(
    ("case", "colors", "rounds"),
    [
        (setting(0, 0), 0, 2),
        (setting(100, 400, a=5), 2 * 5, 1 + 6),
        (setting(100, 300, max_degree=6, a=4), 6 + 1, 1 + 5),
        (setting(100, 10, a=9), 5, 1 + 3),
        (setting(100, 401, a=5), 8 * 3 * 3 + 10, 11 + 7),
        (setting(1000, 5000, a=6, mu=Fraction(1, 8)), 8 * 2 * 3 + 12, 11 + 7),
        (setting(10_000, 90_000, a=100), 8 * 10 * 5 + 6075 + 200, 2 * 11 + 7),
        (setting(100, 150, a=2, depth=2), 1 + 2 + 4, 2 * 5 + 5),
        (setting(1000, 5000, a=6, depth=1), 3 + 112 + 12, 2 * 11 + 7),
    ],
)
def test_hashed_coloring(case, colors, rounds):
    assert beyond.hashed_coloring(case) == {"colors": colors, "rounds": rounds}


@pytest.mark.parametrize(
    ("case", "colors", "rounds"),
    [
        (setting(0, 0), 0, 5),
        (setting(100, 300, a=4), 8, 4 + 1 + 3),
        (setting(100, 800, a=9), 2 * 18, 4 + 2 + 8),
        (setting(100, 801, a=9), 2 * 18, 4 + 32 + 8),
        (setting(2**20, 300 * 2**20, a=400), 10 * (120 + 24 + 31), 4 + 32 + 8),
        (setting(100, 150, a=2, tries=3), 2 * 4, 4 + 7 + 2),
        (setting(2**20, 300 * 2**20, a=400, tries=0), 10 * (120 + 20 + 31), 4 + 1 + 300),
    ],
)
def test_sampled_coloring(case, colors, rounds):
    assert beyond.sampled_coloring(case) == {"colors": colors, "rounds": rounds}


@pytest.mark.parametrize(
    ("case", "rounds"),
    [
        (setting(0, 0), 2),
        (setting(100, 400), 1 + 6),
        (setting(100, 401), 3 * 10 + 14),
        (setting(100, 1600), 6 * 10 + 21),
        (setting(100, 3500), 6 * 10 + 26),
        (setting(100, 150, tries=2), 2 * 8 + 6),
    ],
)
def test_sampled_mis(case, rounds):
    assert beyond.sampled_mis(case) == {"rounds": rounds}


def test_the_fallback_of_the_sampled_mis_is_bounded_for_any_number_of_edges_left():
    worst = 0
    for m in range(1226):
        worst = max(worst, beyond.hashed_mis(setting(50, m))["rounds"])
        assert beyond.sampled_mis(setting(50, m, tries=0))["rounds"] == worst
