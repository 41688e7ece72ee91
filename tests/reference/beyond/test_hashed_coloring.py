"""Test hashed coloring's later passes, natural and forced, and its search for a hash."""

from itertools import combinations

import networkx
import pytest

from symbreak.reference.beyond import hashing
from tests.support import verified


def rounds_of(outcome, phase):
    return sum(each.rounds for each in outcome.cost.phases if each.name == phase)


def clique_among(n, size):
    graph = networkx.empty_graph(n)
    graph.add_edges_from(combinations(range(size), 2))
    return graph


def test_a_sparse_graph_is_learned_at_once():
    outcome = verified("hashed-coloring", "karate")
    assert (outcome.cost.rounds, max(outcome.solution)) == (1 + 2 + 3, 5)
    assert "passes" not in outcome.reached


def test_a_random_graph_takes_one_pass():
    outcome = verified("hashed-coloring", "gnp:120,0.5")
    assert (outcome.reached["passes"], outcome.cost.rounds) == (1, 7)


def test_a_clique_among_isolated_vertices_needs_a_second_pass():
    """With g = 2 a class has 16 colors at first, and the clique puts 20 vertices in each of 3."""
    outcome = verified("hashed-coloring", clique_among(300, 60), mu="1/8")
    assert (outcome.reached["passes"], outcome.forced) == (2, {})
    assert max(outcome.solution) == 1 * 3 + 60  # the isolated vertices' color in each class


@pytest.mark.parametrize("routing", ["direct", "lenzen"])
def test_forced_passes_leave_a_rest_that_gets_fresh_colors(routing):
    outcome = verified("hashed-coloring", "les-miserables", depth=3, routing=routing)
    assert outcome.reached["passes"] == 3 and outcome.forced == {"depth": 3}
    assert rounds_of(outcome, "learn-rest") > 1


def test_every_hash_is_tried_when_the_first_batch_fails(monkeypatch):
    """The first batch has only v mod 3, and every edge lies inside one of its classes."""
    monkeypatch.setattr(hashing, "BATCH", 1)
    graph = networkx.empty_graph(36)
    graph.add_edges_from((u, v) for u, v in combinations(graph, 2) if u % 3 == v % 3)
    assert rounds_of(verified("hashed-coloring", graph), "choose-hash") == 4
