"""Compare simulated phases with the same iterations, run one by one over the whole graph."""

from fractions import Fraction
from itertools import takewhile
from random import Random

import pytest

from symbreak.inputs import load_graph
from symbreak.reference.rivals import beeping_mis
from tests.reference.rivals.support import noted, rounds_in


def one_by_one(graph, seed, length, phases):
    """The members and the undecided after the phases. Only the coins are the procedure's."""
    dice = [Random(f"{seed}/{v}") for v in range(graph.n)]
    desire, members = dict.fromkeys(range(graph.n), Fraction(1, 2)), set()

    def draw(v):
        heads = takewhile(bool, iter(lambda: dice[v].getrandbits(1), None))
        return Fraction(1, 2 ** sum(heads))

    for _ in range(phases):
        heavy = {
            v for v in desire if sum(desire.get(u, 0) for u in graph.neighbors[v]) >= 4**length
        }
        coins = {v: [draw(v) for _ in range(length)] for v in desire}
        gone = set()
        for i in range(length):
            beeping = {v for v in desire if coins[v][i] <= desire[v]} - (gone - heavy)
            hearing = {u for v in beeping for u in graph.neighbors[v]}
            members |= (joining := beeping - hearing - heavy)
            gone |= joining.union(*(graph.neighbors[v] for v in joining))
            for v, p in desire.items():
                desire[v] = p / 2 if v in hearing or v in heavy else min(2 * p, Fraction(1, 2))
        desire = {v: p for v, p in desire.items() if v not in gone}
    return members, desire


def assert_same(name, length, seed):
    graph = load_graph(name).graph
    run, notes = noted("beeping-mis", graph, seed=seed, phase_length=length)
    members, desires = one_by_one(graph, seed, length, run.reached["phases"])
    decided = {v: values["member"] for _, v, values in notes if "member" in values}
    last = {v: Fraction(values["desire"]) for _, v, values in notes if "desire" in values}
    assert {v for v, member in decided.items() if member} == members
    assert {v: p for v, p in last.items() if v not in decided} == desires
    return run


@pytest.mark.parametrize("length", [1, 2, 3, 8])
@pytest.mark.parametrize("name", ["karate", "complete:36", "gnm:70,1100"])
def test_a_phase_gives_what_its_iterations_give_one_by_one(name, length):
    for seed in range(3):
        assert_same(name, length, seed)


@pytest.mark.parametrize(("length", "doublings"), [(2, 1), (3, 2), (4, 3)])
def test_a_node_works_out_the_same_phase_from_its_own_neighborhood(length, doublings, tmp_path):
    # A ring with chords: just over n edges, and surroundings that grow slowly.
    n = 90 * (length - 1)
    edges = [(v, (v + 1) % n) for v in range(n)] + [(v, v + 2) for v in range(0, n - 2, 30)]
    (tmp_path / "ring.txt").write_text("".join(f"{u} {w}\n" for u, w in edges))
    run = assert_same(str(tmp_path / "ring.txt"), length, seed=1)
    assert run.reached["doublings"] == doublings and rounds_in(run, "learn") <= 3
    assert rounds_in(run, "route") == 16 * doublings * run.reached["phases"]


def test_too_many_parcels_are_learned_instead(monkeypatch):
    routed = assert_same("grid:7,7", 2, seed=0)
    monkeypatch.setattr(beeping_mis, "MAX_PARCELS", 10)
    learned = assert_same("grid:7,7", 2, seed=0)
    assert rounds_in(routed, "route") > 0 == rounds_in(learned, "route")


@pytest.mark.parametrize("name", ["complete:100", "gnm:200,4000"])
def test_the_iterations_leave_at_most_n_edges(name):
    """The round bound cannot show this."""
    run, _ = noted("beeping-mis", load_graph(name).graph)
    assert "out_of_tries" not in run.reached and rounds_in(run, "learn") <= 3


def test_out_of_tries_the_rest_is_learned():
    run, _ = noted("beeping-mis", load_graph("complete:41").graph, tries=1)
    assert (run.reached["phases"], run.reached["out_of_tries"]) == (1, 1)
    assert rounds_in(run, "learn") == 2 + 20
