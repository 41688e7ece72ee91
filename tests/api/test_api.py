"""The Python API: networkx graphs in, their own labels out."""

import logging
import runpy
from pathlib import Path
from typing import get_args

import networkx
import pytest

import symbreak
from symbreak.reference import registry
from symbreak.reference.registry import AUDITED

EXAMPLES = Path(__file__).parents[2] / "examples"
GRID = networkx.grid_2d_graph(4, 5)


def test_every_public_name_resolves():
    assert all(getattr(symbreak, name) for name in symbreak.__all__)
    with pytest.raises(AttributeError):
        symbreak.find_arboricity_bound  # noqa: B018


def test_answers_are_in_the_labels_of_the_graph():
    results = symbreak.audit(GRID)
    assert results.verified and list(results) == list(AUDITED)
    assert networkx.is_dominating_set(GRID, results["mis"].solution)
    assert results["linear-coloring"].solution.keys() == set(GRID)
    covered = networkx.Graph([(u, v) for u, v, _ in results["forests"].solution])
    assert networkx.utils.edges_equal(covered.edges, GRID.edges)
    assert all(GRID.has_edge(*arc) for arc in results["partial-orientation"].solution)
    found = symbreak.arboricity(GRID)
    assert (
        GRID.subgraph(found.dense_set).size() > len(found.dense_set) - 1 and found.arboricity == 2
    )


def test_an_audit_in_processes_gives_the_same_certificates():
    one, two = symbreak.audit(GRID), symbreak.audit(GRID, jobs=2)
    assert [r.certificate() for r in one.values()] == [r.certificate() for r in two.values()]


def test_a_directed_multigraph_is_simplified_with_a_notice(caplog):
    graph = networkx.MultiDiGraph([(1, 2), (2, 1), (2, 2)])
    with caplog.at_level(logging.WARNING, "symbreak"):
        assert symbreak.run("forests", graph).solution == [(1, 2, 1)]
    assert "1 self-loop" in caplog.text and "1 repeated" in caplog.text


def test_a_float_means_what_it_reads():
    assert symbreak.run("forests", GRID, epsilon=0.1).parameters == {"a": 2, "epsilon": "1/10"}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: symbreak.run("sorting", GRID), "unknown procedure"),
        (lambda: symbreak.run("mis", [(1, 2)]), "expected a networkx graph"),
        (lambda: symbreak.run("mis", GRID, eps=1), "unknown option 'eps'"),
        (lambda: symbreak.run("mis", GRID, k=2.5), "k must be a whole number"),
        (lambda: symbreak.run("mis", GRID, k=None), "k must be a whole number"),
        (lambda: symbreak.run("mis", GRID, arboricity=True), "arboricity must be"),
        (lambda: symbreak.run("mis", GRID, arboricity=1), "dense set"),
        (lambda: symbreak.run("mis", GRID, model="pram"), "model must be"),
        (lambda: symbreak.run("mis", GRID, model="local"), "no LOCAL form"),
        (lambda: symbreak.run("mis", GRID, routing="post"), "routing must be"),
        (lambda: symbreak.audit(GRID, jobs=0), "jobs must be"),
        (lambda: symbreak.check("clique", GRID, []), "unknown kind"),
        (lambda: symbreak.check("coloring", GRID, {}, -1), "bound must be"),
        (lambda: symbreak.read_graph("karate", colour=1), "unknown option"),
        (lambda: symbreak.verify("no-such-file"), "no-such-file"),
        (lambda: symbreak.solve(len, GRID, weight="km"), "has the km None"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(symbreak.InputError, match=cause):
        call()


def test_section_4_solves_a_weighted_problem_in_the_rounds_of_an_unweighted_one():
    graph = networkx.les_miserables_graph()

    def spanning_weight(learned):
        assert learned is not graph
        return networkx.minimum_spanning_tree(learned).size(weight="weight")

    solved = symbreak.solve(spanning_weight, graph, weight="weight")
    assert solved.answer == networkx.minimum_spanning_tree(graph).size(weight="weight") == 105
    assert solved.cost.rounds == symbreak.run("general-mis", graph).cost.rounds


def test_section_4_carries_the_largest_weight_and_refuses_a_larger_one():
    def weights(learned):
        return [weight for _, _, weight in learned.edges(data="w")]

    largest = networkx.Graph([(0, 1, {"w": 2**48 - 1})])
    assert symbreak.solve(weights, largest, weight="w").answer == [2**48 - 1]
    with pytest.raises(symbreak.InputError, match=r"2\^48 - 1"):
        symbreak.solve(weights, networkx.Graph([(0, 1, {"w": 2**48})]), weight="w")
    assert symbreak.solve(weights, networkx.Graph()).answer == []


def test_a_users_program_may_route():
    def to_the_first(node):
        return (yield from symbreak.route(node, node.everyone, [(0, (1, len(node.neighbors)))]))

    run = symbreak.simulate(to_the_first, networkx.path_graph("abc"))
    assert run.outputs["a"] == [(0, (1, 1)), (1, (1, 2)), (2, (1, 1))]
    assert (run.vertices, run.cost.rounds) == (("a", "b", "c"), 16)


def test_the_example_audits_a_right_coloring_and_a_wrong_one(capsys):
    runpy.run_path(str(EXAMPLES / "audit_your_coloring.py"), run_name="__main__")
    right, wrong = capsys.readouterr().out.splitlines()[:2]
    assert right == "first_fit: verified"
    assert wrong.startswith("hasty_first_fit: in color 2, both ends of this edge have one")


@pytest.mark.parametrize("name", ["luby_mis", "cole_vishkin", "matching", "forest_coloring"])
def test_an_example_algorithm_is_short_public_and_verified(name, capsys):
    source = (EXAMPLES / f"{name}.py").read_text(encoding="utf-8")
    program = [line for line in source.splitlines() if "#@" not in line]
    assert len(program) < 40 and "from symbreak." not in source
    runpy.run_path(str(EXAMPLES / f"{name}.py"), run_name="__main__")
    assert "rounds. VERIFIED" in capsys.readouterr().out


def test_the_type_checkers_names_are_those_of_the_table():
    def names(union):
        return {name for literal in get_args(union) for name in get_args(literal)}

    for key, union in ("members", registry.GivesMembers), ("colors levels", registry.GivesNumbers):
        rows = {name for name, row in registry.PROCEDURES.items() if row.solution in key.split()}
        assert rows == names(union)


def test_every_procedure_runs_in_a_worker_process():
    found = symbreak.audit(networkx.path_graph(4), all=True, jobs=2)
    assert found and list(found) == list(registry.PROCEDURES)


def test_numpy_integers_are_integers():
    import numpy

    result = symbreak.run("forests", GRID, arboricity=numpy.int64(3), peels=numpy.int8(1))
    assert result.certificate()["parameters"] == {"a": 3, "epsilon": "1/2", "peels": 1}
