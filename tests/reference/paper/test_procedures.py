"""Run every procedure on random graphs, on degenerate ones, and down its deep paths."""

from dataclasses import replace
from fractions import Fraction

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from icontract import ViolationError

from symbreak import strategies
from symbreak.checkers.parameters import Parameters
from symbreak.inputs import load_graph
from symbreak.reference.beyond.learn_everything import run_learn_everything
from symbreak.reference.contracts import BrokenTheoremError
from symbreak.reference.errors import InputError
from symbreak.reference.model.engine import Network
from symbreak.reference.paper import arbdefective_coloring
from symbreak.reference.registry import PROCEDURES
from tests.support import FORMS, failure, outcome_of, verified


@pytest.mark.parametrize("name", PROCEDURES)
@settings(max_examples=40)
@given(data=st.data())
def test_the_theorem_holds_and_strict_mode_gives_the_same_run(name, data):
    graph = data.draw(strategies.graphs(max_vertices=30, max_arboricity=6))
    options = data.draw(strategies.parameters(name, graph))
    shared = verified(name, graph, **{**options, "strict": False})
    alone = verified(name, graph, **{**options, "strict": True})
    assert (alone.solution, alone.cost, alone.reached) == (
        shared.solution,
        shared.cost,
        shared.reached,
    )


@pytest.mark.parametrize(("name", "model"), FORMS)
def test_degenerate_graphs_work(name, model):
    many = networkx.disjoint_union_all([networkx.complete_graph(n) for n in (1, 2, 5, 1, 9, 3)])
    for graph in "empty:0", "empty:1", "empty:9", "path:2", many:
        verified(name, graph, model=model)
        if model == "clique":
            verified(name, graph, arboricity="estimate", routing="lenzen")


DEEP = [
    ("h-partition", "layered:2,6,3", {"peels": 2}, {"levels": 4, "sparse_vertices": 1}),
    ("h-partition", "layered:2,7,3", {}, {"levels": 5, "sparse_vertices": 1}),
    ("h-partition", "ary:4,341", {"model": "congest"}, {"levels": 5}),
    ("forests", "ary:4,341", {"routing": "lenzen"}, {"levels": 5, "sparse_vertices": 341}),
    ("quadratic-coloring", "tree:300", {}, {"linial_steps": 2}),
    ("quadratic-coloring", "karate", {"palette": 2**40}, {"linial_steps": 2}),
    ("fast-coloring", "tree:3000", {"model": "congest"}, {"linial_steps": 2}),
    ("defective-coloring", "complete:17", {"p": 2, "palette": 2**48}, {"defective_steps": 2}),
    ("partial-orientation", "ary:4,341", {}, {"defective_steps": 2, "levels": 5}),
    ("arbdefective-coloring", "layered:2,6,3", {"peels": 2}, {"sparse_vertices": 20, "levels": 4}),
    ("near-linear-coloring", "complete:60", {"mu": 1, "epsilon": "1/10", "p": 7}, {"depth": 2}),
    ("near-linear-coloring", "complete:40", {"mu": 1}, {"depth": 1}),
    ("linear-coloring", "complete:40", {}, {"depth": 2}),
    ("linear-coloring", "complete:40", {"model": "congest"}, {"depth": 2}),
    ("mis", "complete:110", {}, {"depth": 2}),
    (
        "mis",
        "gnp:60,0.5",
        {"depth": 2, "peels": 0, "routing": "lenzen"},
        {"depth": 2, "sparse_vertices": 60},
    ),
    ("tight-coloring", "ary:4,341", {}, {"linial_steps": 2, "levels": 5}),
]


@pytest.mark.parametrize(("name", "graph", "options", "at_least"), DEEP)
def test_the_deep_paths_are_reached(name, graph, options, at_least):
    reached = verified(name, graph, **options).reached
    assert {path: reached[path] for path in at_least if reached[path] < at_least[path]} == {}


def test_the_rounds_of_forests_do_not_grow_with_the_levels_but_those_of_congest_do():
    small, large = verified("forests", "ary:4,85"), verified("forests", "ary:4,87381")
    assert (small.reached["levels"], large.reached["levels"]) == (4, 9)
    assert small.cost.rounds == large.cost.rounds == 4
    assert verified("forests", "ary:4,87381", model="congest").cost.rounds == 16


@pytest.mark.parametrize(
    "name", ["h-partition", "forests", "quadratic-coloring", "arbdefective-coloring"]
)
def test_the_clique_and_congest_reach_one_solution(name):
    """So the top levels, colored locally, get what messages would have given them."""
    clique = verified(name, "layered:3,5,3", peels=1, k=2, t=2)
    assert clique.reached["sparse_vertices"] > 50
    assert clique.solution == verified(name, "layered:3,5,3", model="congest", k=2, t=2).solution


def test_subgraphs_run_side_by_side():
    """Seven classes learn themselves in the rounds that one would take."""
    outcome = verified("linear-coloring", "complete:70", depth=1)
    rounds = {phase.name: phase.rounds for phase in outcome.cost.phases}
    assert rounds["learn-forests"] == 70 // 7 - 1


def test_lenzen_routing_changes_the_rounds_and_nothing_else():
    direct = verified("sparse-partition", "karate")
    routed = verified("sparse-partition", "karate", routing="lenzen")
    assert (direct.cost.rounds, routed.cost.rounds) == (5, 20)
    assert routed.solution == direct.solution


@settings(max_examples=60)
@given(strategies.graphs(max_vertices=60, max_arboricity=8))
def test_the_estimate_is_within_its_factor_and_its_rounds_count(graph):
    a, outcome = (
        outcome_of("forests", graph).params.a,
        verified("forests", graph, arboricity="estimate"),
    )
    assert a <= outcome.params.a <= Fraction(5, 2) * a
    assert outcome.cost.phases[0].name == "estimate"
    told = verified("forests", graph, arboricity=outcome.params.a)
    assert outcome.cost.rounds == told.cost.rounds + outcome.cost.phases[0].rounds


def test_the_hashed_mis_tries_every_hash_function_when_the_first_batch_fails(monkeypatch):
    """The first candidate is v mod 3, and here every edge lies inside one of its classes."""
    monkeypatch.setattr("symbreak.reference.beyond.hashing.BATCH", 1)
    graph = networkx.empty_graph(75)
    graph.add_edges_from((u, v) for u in range(75) for v in range(u % 3, u, 3))
    run = verified("hashed-mis", graph)
    assert run.cost.phases[0].rounds == 5


def test_the_hashed_mis_beats_learning_everything_on_a_dense_graph():
    graph = load_graph("gnp:2000,0.5").graph
    assert PROCEDURES["hashed-mis"].run(Network(graph), Parameters()).cost.rounds <= 60


def test_learning_everything_takes_two_rounds_and_one_for_each_n_edges():
    assert run_learn_everything(Network(load_graph("complete:60").graph)).cost.rounds == 32


@pytest.mark.parametrize(
    ("name", "model"), [form for form in FORMS if "a" in PROCEDURES[form[0]].parameters]
)
def test_an_a_that_is_too_small_is_an_error_and_not_a_hang(name, model):
    graph = load_graph("complete:12").graph
    with pytest.raises(ViolationError, match="a forests hold all the edges"):
        PROCEDURES[name].run(Network(graph, model), Parameters(a=1))
    diluted = replace(graph, neighbors=graph.neighbors + ((),) * 60)
    with pytest.raises(InputError, match="a is below the arboricity"):
        PROCEDURES[name].run(Network(diluted, model), Parameters(a=1))


def test_a_broken_procedure_trips_its_contract_and_fails_its_check(monkeypatch):
    monkeypatch.setattr(arbdefective_coloring, "least_used_color", lambda colors, k: 1)
    network = Network(load_graph("karate").graph)
    with pytest.raises(BrokenTheoremError, match=r"Lemma 7\.5: arbdefect"):
        PROCEDURES["arbdefective-coloring"].run(network, Parameters(a=3))
    assert failure(outcome_of("arbdefective-coloring", "karate").checks).name == "arbdefect"
