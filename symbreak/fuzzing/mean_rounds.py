"""Test a claim on the mean of an algorithm's rounds, with a known chance of a false alarm.

The test bets a share of its wealth on each run, and is paid in proportion to the run's rounds
divided by the claim. If the claim is true, no bet gains in expectation. By Ville's inequality, the
wealth then ever reaches 1/p with a probability of at most p, however the rounds are distributed.
"""

from collections.abc import Iterable, Iterator
from math import ceil
from random import Random
from statistics import fmean
from typing import Any

from symbreak.checkers.parameters import Parameters
from symbreak.fuzzing.cases import SEEDS, Fault, Measurement, Observation
from symbreak.reference.graph import Graph
from symbreak.reference.model.network import Network
from symbreak.reference.users.algorithm import Algorithm

MEAN_ROUNDS = "expected_rounds"
FALSE_ALARM, FALSE_ALARM_IN_WORDS = 1e-9, "one in 10^9"
MAX_RUNS, MAX_MESSAGES = 300, 1_000_000
_SHARES = (0.25, 0.5, 1)
"""The wealth is split between three bettors, since the best share depends on the variance."""


def bet_against(claim: float, first: int, more: Iterable[int]) -> tuple[bool, list[int]]:
    """Say whether the rounds of `more` runs refute a claim on their mean, and list all runs.

    The `first` run is not bet on, since a campaign may have chosen its seed for being slow. The
    test ends as soon as the mean is within the claim, which can only make an alarm less likely.

    >>> from itertools import repeat
    >>> refuted, runs = bet_against(10, 20, repeat(20))
    >>> refuted, len(runs), bet_against(10, 12, [7, 99])
    (True, 33, (False, [12, 7]))
    """
    runs, wealth = [first], [1.0] * len(_SHARES)
    if first <= claim or claim <= 0:
        return first > claim, runs
    for rounds in more:
        runs.append(rounds)
        wealth = [w * (1 - s + s * rounds / claim) for w, s in zip(wealth, _SHARES, strict=True)]
        if fmean(runs) <= claim:
            break
        if fmean(wealth) >= 1 / FALSE_ALARM:
            return True, runs
    return False, runs


def with_mean_rounds(
    seen: Observation,
    algorithm: Algorithm[Any, Any],
    graph: Graph,
    seed: int,
    *,
    claim: float,
    by_chance: bool,
) -> Observation:
    """Add the test of `claim` to a case that passed. Without `by_chance`, one run is the mean."""
    first = seen.measures["rounds"].measured
    refuted, runs = first > claim, [first]
    reason = f"the run uses no random choice, and takes {first:,} rounds"
    if by_chance:
        refuted, runs = bet_against(claim, first, _rounds_with_other_seeds(algorithm, graph, seed))
        reason = (
            f"the mean over {len(runs)} seeds is {fmean(runs):.4g} rounds; "
            f"the chance that this is a false alarm is below {FALSE_ALARM_IN_WORDS}"
        )
    mean = Measurement(ceil(fmean(runs)), ceil(claim), trivial=claim >= graph.n)
    seen = seen._replace(measures={**seen.measures, MEAN_ROUNDS: mean})
    if refuted:
        detail = f"{MEAN_ROUNDS}: the claim is {claim:g}, but {reason}"
        return seen._replace(fault=Fault("wrong-answer", MEAN_ROUNDS, detail))
    if fmean(runs) > claim:
        doubt = f"{MEAN_ROUNDS}, since the mean stayed above the claim by too little to be sure"
        return seen._replace(unchecked=(*seen.unchecked, doubt))
    return seen


def _rounds_with_other_seeds(
    algorithm: Algorithm[Any, Any], graph: Graph, seed: int
) -> Iterator[int]:
    """Yield the rounds of further runs. A case that shares only its seed gets other ones."""
    rng, messages = Random(f"{seed}/{graph.n}/{graph.edges}"), 0
    for _ in range(MAX_RUNS):
        params = Parameters(seed=rng.randrange(SEEDS))
        cost = algorithm.run(Network(graph, algorithm.model), params).cost
        yield cost.rounds
        if (messages := messages + cost.messages + graph.n) > MAX_MESSAGES:
            return
