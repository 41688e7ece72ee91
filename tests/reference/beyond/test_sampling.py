"""Test the retries, fallbacks and probabilities of sampled coloring and sampled MIS."""

from fractions import Fraction
from itertools import product
from statistics import mean, pvariance

import pytest

from symbreak.inputs import load_graph
from symbreak.reference.model.node import Node
from symbreak.reference.sequential.learned import LearnedGraph, greedy_mis
from tests.support import failure, outcome_of, verified

DENSE = "gnp:60,0.7"
NAMES = ["sampled-coloring", "sampled-mis"]


@pytest.fixture
def unlucky(monkeypatch):
    """Make each node's first draws 0: all join the sample, or the same class."""

    def rig(draws):
        honest, drawn = Node.random.fget, {}

        class Dice:
            def __init__(self, node):
                self.node = node

            def randrange(self, stop):
                drawn[self.node.id] = drawn.get(self.node.id, 0) + 1
                return 0 if drawn[self.node.id] <= draws else honest(self.node).randrange(stop)

        monkeypatch.setattr(Node, "random", property(Dice))

    return rig


@pytest.mark.parametrize("name", NAMES)
def test_the_seed_decides_the_run(name):
    first, again, other = (verified(name, DENSE, seed=seed).solution for seed in (1, 1, 2))
    assert first == again != other


def test_an_overfull_class_is_drawn_again(unlucky):
    unlucky(15)
    outcome = verified("sampled-coloring", DENSE)
    assert outcome.reached["draws"] == 16 and "fallback" not in outcome.reached


def test_after_sixteen_bad_draws_one_leader_colors_all_and_only_the_rounds_fail(unlucky):
    """This is the event whose probability is below 10⁻⁹."""
    unlucky(16)
    outcome = outcome_of("sampled-coloring", DENSE)
    assert outcome.reached["fallback"] == 1
    assert failure(outcome.checks).name == "rounds"


def test_an_overfull_sample_is_not_learned(unlucky):
    unlucky(2)
    outcome = verified("sampled-mis", DENSE)
    assert outcome.reached["samples"] == 3 and "fallback" not in outcome.reached


def test_the_mis_keeps_its_bound_with_the_worst_luck(unlucky):
    unlucky(100)
    outcome = verified("sampled-mis", DENSE)
    assert outcome.reached["fallback"] == 1 and "samples" not in outcome.reached


@pytest.mark.parametrize(
    ("name", "same_as"), [("sampled-coloring", "general-coloring"), ("sampled-mis", "hashed-mis")]
)
def test_with_no_tries_the_result_is_the_deterministic_one(name, same_as):
    outcome = verified(name, DENSE, tries=0)
    assert outcome.reached["fallback"] == 1 and outcome.forced == {"tries": 0}
    assert outcome.solution == verified(same_as, DENSE).solution


def test_the_hashed_mis_finishes_what_a_sample_leaves():
    reached = verified("sampled-mis", "gnp:150,0.1", tries=1).reached
    assert (reached["samples"], reached["fallback"]) == (1, 1)


@pytest.mark.parametrize("name", NAMES)
def test_the_rounds_stay_flat_as_the_graph_grows_dense(name):
    """The checkers' bounds allow for bad luck, so they would miss a sample of the wrong size."""
    for graph in "gnp:40,0.5", "gnp:200,0.5":
        assert mean(verified(name, graph, seed=seed).cost.rounds for seed in range(3)) <= 13


@pytest.mark.parametrize("name", ["complete:6", "star:6", "cycle:6", "gnm:6,10"])
def test_the_two_facts_of_probability_over_all_draws(name):
    """With q = k = 3: the mean active degree after a sample, and the variance of a class."""
    graph = load_graph(name).graph
    whole, n, m = LearnedGraph.of(range(6), graph.edges), graph.n, graph.m
    inside, degrees = [], []
    for draw in product(range(3), repeat=n):
        members = greedy_mis(whole, frozenset(v for v in range(n) if draw[v]))
        left = set(range(n)).difference(members, *(graph.neighbors[v] for v in members))
        degrees.append([len(left & set(graph.neighbors[v])) * (v in left) for v in range(n)])
        inside.append(Fraction(sum(draw[u] == draw[v] == 0 for u, v in graph.edges)))
    assert max(map(mean, zip(*degrees, strict=True))) <= 3 - 1
    assert mean(inside) == Fraction(m, 9)
    assert pvariance(inside) <= Fraction(m, 9) + Fraction(2 * m * (n - 2), 27)
