"""The bounds against docs/theory/bounds.md: cases worked out by arithmetic, and then its tables."""

from dataclasses import FrozenInstanceError, replace
from fractions import Fraction
from itertools import count
from math import ceil, floor

import pytest

from symbreak.checkers import bounds
from symbreak.checkers.arithmetic import ceil_power, floor_power, next_prime
from symbreak.checkers.bounds import beyond, paper
from symbreak.checkers.bounds.setting import estimate_rounds
from symbreak.checkers.parameters import Parameters
from tests.checkers.support import apart


def setting(n, m=0, max_degree=0, congest=False, **params):
    return bounds.Setting(n, m, max_degree, congest, Parameters(**params))


def changed(s, **params):
    return replace(s, params=replace(s.params, **params))


SETTINGS = [
    setting(10**6, 37 * 10**6 + 1, 900, a=41, t=3, k=7),
    setting(10**6, 10**7, 77, True, a=13, p=5, mu=Fraction(1), epsilon=Fraction(2, 3)),
    setting(10**9, 10**10, 50, a=5000, mu=Fraction(5, 7), epsilon=Fraction(1), routing="lenzen"),
    setting(2**50, 2**52, 5, a=2**30, mu=Fraction(2, 3), epsilon=Fraction(5, 4)),
    setting(5000, 9000, 19, a=7, p=3, depth=2, peels=2),
    setting(5000, 9000, 19, a=20, peels=1, epsilon=Fraction(2)),
    setting(300, 500, 9, a=2, depth=3, peels=0, palette=10**6),
    setting(40, 90, 9, True, a=3, depth=2),
    setting(900, 2000, 9, a=49),
    setting(900, 2000, 9, a=7),
    setting(6, 15, 5, a=4),
    setting(2, 1, 1),
    setting(1, palette=10**4),
    setting(0),
]


def test_the_degree():
    assert [setting(0, a=a).degree for a in (1, 2, 7)] == [2, 5, 17]


def test_levels():
    """With a = 2, A = 5, and s ≤ (n - 2)/2: 7 → 2, 15 → 6, 16 → 7 and 34 → 16."""
    found = [setting(n, a=2).levels for n in (0, 1, 6, 7, 15, 16, 33, 34)]
    assert found == [0, 1, 1, 2, 2, 3, 3, 4]
    # With a = 3, A = 7, and s ≤ 3(n - 2)/5: 9 → 4, 16 → 8 and 17 → 9.
    assert [setting(n, a=3).levels for n in (8, 9, 16, 17)] == [1, 2, 2, 3]


def test_peelings():
    """1.25³ < 2 ≤ 1.25⁴, and 2³ = 8."""
    assert [setting(10**6, a=a).peels for a in (1, 2)] == [0, 4]
    assert setting(10**6, a=8, epsilon=Fraction(2)).peels == 3
    assert [setting(16, a=2, peels=peels).peels for peels in (None, 0, 2, 9)] == [3, 0, 2, 3]
    assert setting(16, congest=True, a=2, peels=0).peels == 3


def test_a_setting_is_frozen():
    with pytest.raises(FrozenInstanceError):
        setting(1).n = 2


def test_learning():
    loads = Fraction(0), Fraction(1), Fraction(5, 2)
    assert list(map(setting(9).learning, loads)) == [1, 3, 5]
    assert list(map(setting(9, routing=apart("lenzen")).learning, loads)) == [1, 18, 20]


def test_the_waiting_rounds():
    """16 vertices with a = 2 have 3 levels."""
    found = [
        setting(16, a=2, peels=j).waiting_rounds(palette) for j, palette in [(0, 5), (2, 5), (3, 5)]
    ]
    assert found == [1, 1 + 9, 14]
    assert setting(16, a=2).waiting_rounds(6) == 15


def steps(palette, degree, budgets):
    taken = 0
    for budget in budgets:
        q = 2
        while q * q < palette:
            e = next(e for e in count(1) if q ** (e + 1) >= palette)
            if q * (budget + 1) > degree * e:
                palette, taken = q * q, taken + 1
                break
            q = next_prime(q + 1)
    return palette, taken


@pytest.mark.parametrize(
    "cases",
    [
        [
            (n, degree, 0)
            for n in (0, 4, 5, 9, 10, 25, 26, 27, 28, 125, 126)
            for degree in (0, 1, 2)
        ],
        [(49, 4, 1), (50, 6, 0), (300, 9, 2), (10**4, 12, 3), (10**4, 40, 40), (10**6, 30, 7)],
        [(100, 4, 0), (121, 4, 0), (122, 4, 0), (442552, 986, 443)],
        [(2**64, 3, 0), (2**64, 20, 5), (2**40, 300, 290), (2**64, 1000, 700), (2**20, 1, 99)],
    ],
)
def test_recoloring_takes_the_best_schedule(cases):
    for n, degree, defect in cases:
        halves = [defect // 2**i for i in (8, 7, 6, 5, 4, 3, 2, 1)]
        schedules = [[defect], *(halves[start:] for start in range(7))]
        best = min(steps(n, degree, budgets) for budgets in schedules)
        assert setting(n).recoloring(degree, defect) == best
        assert setting(0, palette=n).recoloring(degree, defect) == best


def test_no_prime_is_sought_for_a_field_that_is_too_large():
    assert setting(2**64).recoloring(2**61, 0) == (2**64, 0)


def test_nothing_is_left_to_learn_after_hundreds_of_peelings():
    s = setting(300_000, a=100_000, epsilon=Fraction(1, 1000))
    assert s.peels == s.levels > 256
    assert (paper.h_partition(s)["rounds"], s.waiting_rounds(1)) == (s.levels + 1, s.levels - 1)


def partition_rounds(s):
    if s.congest:
        return s.levels
    left = s.params.a * (2 / (2 + s.params.epsilon)) ** s.peels
    return s.peels + (1 if s.peels == s.levels else s.learning(left))


def general_rounds(s):
    return partition_rounds(s) + 1 + (min(s.degree, s.n - 1) if s.n else 0)


def test_partitions_and_forests():
    for s in SETTINGS:
        shape, rounds = {"degree": s.degree, "levels": s.levels}, partition_rounds(s)
        load = Fraction(s.m, s.n) if s.n else 0
        assert paper.sparse_partition(s) == {**shape, "rounds": s.learning(load)}
        assert paper.h_partition(s) == {**shape, "rounds": rounds}
        assert paper.forests(s) == {"forests": s.degree, "rounds": rounds + 1}
        assert paper.general_mis(s) == {"rounds": general_rounds(s)}
        colors = min(s.n, 2 * s.params.a)
        assert paper.general_coloring(s) == {"colors": colors, "rounds": general_rounds(s)}


def test_the_estimate():
    """Peelings until 1.25^j ≥ a, one more, and Λ(1) = 3."""
    assert [estimate_rounds(setting(9, a=a)) for a in (1, 2, 3, 64)] == [4, 8, 9, 23]
    assert estimate_rounds(setting(9, a=8, epsilon=Fraction(2))) == 3 + 4


def test_hashed_mis():
    """k = ⌊√(m/n)⌋ classes: 1 + 4[k > 1] + Λ(min(m, ⌊2m/k⌋)/n) + k rounds."""
    worked = {
        (0, 0): 1 + 1 + 1,
        (10, 39): 1 + (2 + 4) + 1,
        (10, 40): 5 + (2 + 4) + 2,
        (100, 1051): 5 + (2 + 7) + 3,
        (100, 2600): 5 + (2 + 11) + 5,
    }
    for (n, m), rounds in worked.items():
        assert beyond.hashed_mis(setting(n, m)) == {"rounds": rounds}


def test_colorings_by_polynomials():
    for s in SETTINGS:
        colors, rounds = s.recoloring(s.degree, 0)
        rounds += partition_rounds(s) + 1
        assert paper.quadratic_coloring(s) == {"colors": colors, "rounds": rounds}
        defect = s.max_degree // (4 if s.params.p is None else s.params.p)
        colors, rounds = s.recoloring(s.max_degree, defect)
        assert paper.defective_coloring(s) == {
            "colors": colors,
            "defect": defect,
            "rounds": rounds,
        }


def test_the_fast_procedures_widen_epsilon():
    for s in SETTINGS:
        wide, half = (Fraction(floor_power(s.params.a, s.params.mu / i)) for i in (1, 2))
        assert paper.fast_forests(s) == paper.forests(changed(s, epsilon=wide))
        assert paper.fast_coloring(s) == paper.quadratic_coloring(changed(s, epsilon=half))


def test_orientations_and_arbdefective_colorings():
    for s in SETTINGS:
        deficit, k = s.params.a // s.params.t, s.params.k
        palette, taken = s.recoloring(s.degree, deficit)
        rounds = partition_rounds(s) + taken + 1
        length = min(s.n, s.levels * palette) - 1 if s.n else 0
        arcs = {"out-degree": s.degree, "deficit": deficit, "length": length}
        assert paper.partial_orientation(s) == {**arcs, "rounds": rounds}
        classes = {"colors": k, "arbdefect": deficit + s.degree // k}
        assert paper.arbdefective_coloring(s) == {
            **classes,
            "rounds": rounds + s.waiting_rounds(palette),
        }


def test_the_tight_coloring():
    for s in *SETTINGS, *map(setting, range(3, 27)):
        (palette, taken), target = s.recoloring(s.degree, 0), s.degree + 1
        rounds = partition_rounds(s) + taken + 1 + s.waiting_rounds(min(palette, target))
        while palette > target:
            rounds += min(2 * target, palette, s.n) + (0 if s.congest else 1)
            palette -= palette // (2 * target) * target + max(palette % (2 * target) - target, 0)
        assert paper.tight_coloring(s) == {"colors": min(s.n, target), "rounds": rounds}


def descend(s, p, levels=None):
    """p^r, the last α, and the rounds of the r levels. With no `levels`, until α ≤ p."""
    levels = levels if s.params.depth is None else s.params.depth
    alpha, rounds = s.params.a, 0
    r = 0
    while alpha and (alpha > p if levels is None else r < levels):
        r += 1
        rounds += paper.arbdefective_coloring(changed(s, a=alpha, k=p, t=p))["rounds"] + 1
        alpha = alpha // p + floor((2 + s.params.epsilon) * alpha) // p
    return p**r, alpha, rounds


def branching(s, exponent):
    return s.params.p or max(ceil_power(s.params.a, exponent), ceil(6 + 2 * s.params.epsilon))


def test_mis():
    for s in SETTINGS:
        if s.congest:
            rounds = paper.tight_coloring(s)["rounds"] + min(s.n, s.degree + 1)
        else:
            p = branching(s, Fraction(1, 8))
            parts, alpha, rounds = descend(
                s, p, next(r for r in count() if p**r * p**r >= s.params.a)
            )
            rounds += general_rounds(changed(s, a=alpha or 1)) + 2 * min(s.n, parts)
        assert paper.mis(s) == {"rounds": rounds}


def test_recursive_colorings():
    for s in SETTINGS:
        wide = s.params.p or ceil_power(3 + s.params.epsilon, (s.params.mu + 1) / s.params.mu)
        narrow = branching(s, s.params.mu / 3)
        for found, p in (paper.near_linear_coloring(s), wide), (paper.linear_coloring(s), narrow):
            parts, alpha, rounds = descend(s, p)
            last = changed(s, a=alpha or 1)
            if s.congest:
                colors = parts * min(s.n, last.degree + 1)
                rounds += paper.tight_coloring(last)["rounds"]
            else:
                colors = min(s.n, parts * (2 * alpha or 1))
                rounds += general_rounds(last)
            assert found == {"colors": colors, "rounds": rounds}


def test_extreme_parameters_need_no_giant_powers():
    s = setting(5, a=2**64, p=1, depth=64, epsilon=Fraction(11, 10_000))
    assert paper.linear_coloring(s)["colors"] == 5
