"""A campaign does not pass a claim on the rounds that it never put to the test."""

from itertools import repeat
from random import Random

import networkx
import pytest

import symbreak
from symbreak.fuzzing import mean_rounds
from symbreak.fuzzing.cases import Measurement, Observation
from symbreak.fuzzing.long_graphs import long_cases
from symbreak.fuzzing.random_graphs import Sizes
from symbreak.reference.graph_families import family_of
from symbreak.testing import assert_solves
from tests.support import cli


def greatest_id_joins(node):
    """Find an MIS in n rounds on a path with sorted IDs, and in O(log n) on most other graphs."""
    while True:
        node.multicast(node.neighbors, (0,))
        if all(node.id > sender for sender, _ in (yield node.next_round())):
            node.multicast(node.neighbors, (1,))
            return True
        if (yield node.next_round()):
            return False


def mis(**options):
    return symbreak.algorithm("mis", model="congest", **options)(greatest_id_joins)


@symbreak.algorithm("coloring", only_if=lambda g: g.m == 0)
def edgeless_only(node):
    yield node.next_round()
    return 0


@pytest.mark.parametrize(
    "options",
    [
        {},
        pytest.param({"ids": lambda n: n**2}, marks=pytest.mark.large),
        pytest.param({"graphs": "cycles"}, marks=pytest.mark.large),
    ],
)
def test_linear_time_is_caught_on_a_long_path(options):
    with pytest.raises(AssertionError, match=r"wrong-answer \(rounds\) with n = 1[5-9]\d,"):
        assert_solves(mis(rounds=lambda g: 20 * g.n.bit_length(), **options))


def test_sizes_that_are_given_are_kept_and_a_claim_that_they_cannot_test_is_named():
    with pytest.warns(UserWarning, match="the claim on the rounds"):
        assert_solves(mis(rounds=lambda g: 40 * g.n.bit_length()), vertices=(1, 9), cases=20)


def test_linear_time_is_caught_under_a_claim_in_the_diameter():
    with pytest.raises(AssertionError, match=r"wrong-answer \(rounds\)"):
        assert_solves(mis(rounds=lambda g: 10 * g.diameter + 20), cases=20)


@pytest.mark.parametrize("option", ["rounds", "expected_rounds"])
def test_a_claim_that_no_graph_was_large_enough_for_is_named_unless_it_is_linear(option, recwarn):
    assert_solves(mis(**{option: lambda g: 2 * g.n}), cases=5)
    assert not [it for it in recwarn if "the claim on" in str(it.message)]
    with pytest.warns(UserWarning, match=f"the claim on the {option}"):
        assert_solves(mis(**{option: lambda g: 1000 * g.n.bit_length()}), cases=5)


def sizes_drawn(claim, batch=0, graphs=None, takes=lambda graph: True):
    cases, drawn = long_cases(Random(0), batch, Sizes(1, 5000), family_of(graphs)), []
    seen = None
    while True:
        try:
            graph = cases.send(seen).graph
        except StopIteration:
            return drawn
        assert graph in family_of(graphs)
        seen = Observation(measures={"rounds": Measurement(0, claim(graph.n))})
        if takes(graph):
            drawn.append(graph.n)
        else:
            seen = Observation(skipped=True)


@pytest.mark.parametrize("graphs", [None, "trees", "cycles,bipartite", "regular,planar"])
@pytest.mark.parametrize(("batch", "factor"), [(0, 1), (1, 2), (2, 4), (8, 4), (16, 2)])
def test_graphs_grow_until_they_have_more_vertices_than_the_claim(graphs, batch, factor):
    *_, n = sizes_drawn(lambda n: 10 * n.bit_length(), batch, graphs)
    assert factor * 10 * n.bit_length() < n < 1.3 * factor * 10 * n.bit_length()


def test_another_shape_is_tried_if_paths_are_not_taken():
    assert sizes_drawn(lambda n: 100, takes=lambda graph: graph.max_degree == 3) == [32, 104]


@pytest.mark.parametrize("claim", [lambda n: None, lambda n: n + 200, lambda n: n * n])
def test_graphs_do_not_grow_without_a_claim_that_they_could_outgrow(claim):
    assert len(sizes_drawn(claim)) <= 3


def test_a_campaign_without_an_edge_is_undecided(tmp_path):
    with pytest.raises(AssertionError, match="undecided: no graph with an edge"):
        assert_solves(edgeless_only, cases=10)
    target = f"{__file__}:edgeless_only"
    done = cli("fuzz", "--target", target, "--cases", 5, "--campaign", tmp_path / "c", status=3)
    assert "UNDECIDED" in done.stdout and "no graph with an edge" in done.stdout


def without_edges(random, n):
    return networkx.empty_graph(n)


on_no_edges = mis(graphs=without_edges, ids=lambda n: n**2)


def test_a_campaign_names_its_network_and_a_family_without_edges_is_undecided(tmp_path):
    with pytest.raises(AssertionError, match="undecided: no graph with an edge"):
        assert_solves(set, "mis", graphs=without_edges, cases=5)
    target = f"{__file__}:on_no_edges"
    done = cli("fuzz", "--target", target, "--cases", 3, "--campaign", tmp_path / "c", status=3)
    assert "network: IDs from a range of its own; only the graphs of without_edges" in done.stdout


def waiting(draw, **options):
    @symbreak.algorithm("coloring", **options)
    def program(node):
        yield node.sleep_until(0 if node.id else draw(node))
        return node.id

    return program


def rarely_slow(node):
    """Take 10 rounds in the mean."""
    return 100 * (node.random.randrange(10) == 0)


@pytest.mark.filterwarnings("ignore:.*(too little to be sure|n rounds meet it)")
def test_a_true_mean_passes_although_single_runs_exceed_it():
    assert_solves(waiting(rarely_slow, expected_rounds=10), cases=40, vertices=(1, 3))


def test_a_false_mean_is_refuted_with_its_chance_of_a_false_alarm():
    program = waiting(lambda node: node.random.randrange(41), expected_rounds=lambda g: 9.5)
    with pytest.raises(AssertionError, match=r"n = 1, m = 0\n.*claim is 9.5.*below one in 10\^9"):
        assert_solves(program)


def test_without_chance_one_run_refutes_the_mean():
    with pytest.raises(AssertionError, match="no random choice, and takes 11 rounds"):
        assert_solves(waiting(lambda node: 11, expected_rounds=10.9))


@pytest.mark.filterwarnings("ignore:.*n rounds meet it")
def test_a_mean_that_is_only_a_little_too_high_is_reported_as_unchecked():
    program = waiting(lambda node: 101 + node.random.randrange(2), expected_rounds=100)
    with pytest.warns(UserWarning, match="by too little to be sure"):
        assert_solves(program, cases=2)


@pytest.mark.parametrize(
    "draw", [lambda rng: rng.expovariate(1), lambda rng: 1.25 * (rng.random() < 0.8)]
)
def test_false_alarms_are_no_more_frequent_than_stated(draw, monkeypatch):
    monkeypatch.setattr(mean_rounds, "FALSE_ALARM", 0.05)
    rng = Random(0)
    tests = (mean_rounds.bet_against(1, 9, map(draw, repeat(rng, 100))) for _ in range(1000))
    assert 0 < sum(refuted for refuted, _ in tests) <= 50
