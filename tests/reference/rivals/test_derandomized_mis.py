"""Compare the expectations with a count over all seeds, and test each step of the bound."""

from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest

from symbreak.inputs import load_graph
from symbreak.reference.rivals.derandomized_mis import ODDS, estimator_of, pick_joiners
from symbreak.reference.rivals.desire import total_desire
from symbreak.reference.rivals.expectations import Expectation, HashFamily
from tests.reference.rivals.support import noted, rounds_in

FAMILY = HashFamily(id_bits=3, rows=4)
SEEDS = range(2**FAMILY.offset.stop)


def test_the_marks_have_their_probabilities_and_are_pairwise_independent():
    marking = {
        (v, level): {seed for seed in SEEDS if FAMILY.marks(seed, v, level)}
        for v, level in product(range(8), range(1, 5))
    }
    for ((u, j), first), ((w, k), second) in combinations(marking.items(), 2):
        assert len(first) << j == len(SEEDS)
        assert u == w or len(first & second) << j + k == len(SEEDS)


@pytest.mark.parametrize("case", range(12))
def test_each_gain_is_the_difference_of_two_averages_over_all_seeds(case):
    dice = Random(case)
    v, *others = dice.sample(range(8), 6)
    levels = {u: dice.randint(1, 4) for u in (v, *others)}
    picks, weight, support = dice.sample(list(levels), 4), 37, 100 * (case % 3)

    def estimate(seed):
        marked = {u for u, level in levels.items() if FAMILY.marks(seed, u, level)}
        hits = len(marked.intersection(picks))
        return support * (v in marked) * (2 - len(marked)) - weight * hits * (hits - 1) // 2

    values = list(map(estimate, SEEDS))
    share, seed = estimator_of(v, FAMILY, levels, picks, weight, support), 0
    for bits, scale in (FAMILY.matrix, 4**FAMILY.rows), (FAMILY.offset, 2**FAMILY.rows):
        terms = share.over_the_offset(seed) if bits.start else share.over_the_matrix()
        expectation = Expectation(terms, FAMILY.rows)
        for bit in bits:
            zero, one = values[seed :: 2 << bit], values[seed | 1 << bit :: 2 << bit]
            assert expectation.gain(bit, seed) == Fraction(sum(one) - sum(zero), len(one)) * scale
            seed |= (dice.random() < 0.25) << bit  # Zeros keep more terms alive.
            expectation.fix(bit, seed)


def test_golden_picks_pay_for_the_weight_that_they_add():
    dice = Random(0)
    for _ in range(200):
        light = {u: dice.randint(dice.randint(2, 8), 8) for u in range(dice.randint(1, 12))}
        s = total_desire(light[u] for u in pick_joiners(light))
        if total_desire(light.values()) >= Fraction(1, 16):
            assert (1 + Fraction(1, ODDS)) * (1 - s * (1 - s) / 2) <= 1
        else:
            assert s == total_desire(light.values())


@pytest.mark.parametrize("name", ["karate", "complete:40", "gnm:120,1500", "grid:12,12"])
def test_the_total_weight_never_grows_and_the_phases_are_few(name):
    graph = load_graph(name).graph
    run, notes = noted("derandomized-mis", graph)
    weights, totals = dict.fromkeys(range(graph.n), ODDS), {}
    for clock, v, values in notes:
        weights[v] = values.get("weight", weights[v])
        if "desire" in values:
            totals[clock] = totals.get(clock, 0) + weights[v]
    assert list(totals.values()) == sorted(totals.values(), reverse=True)
    assert max(weights.values()) > ODDS
    assert 1 <= run.reached["seeds"] <= 2 * graph.max_degree.bit_length()
    assert rounds_in(run, "learn") <= 3


def test_the_widest_gains_fit_the_narrowest_words():
    assert noted("derandomized-mis", load_graph("complete:256").graph)[0].holds("bandwidth")
