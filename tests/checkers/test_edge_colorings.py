import inspect

import networkx
import pytest

import symbreak
from examples.edge_coloring import edge_coloring
from symbreak.testing import assert_solves
from tests.support import cli

PATH = networkx.path_graph("abc")


@pytest.mark.parametrize(
    ("solution", "failed"),
    [
        ([("a", "b", 0), ("c", "b", 1)], {}),
        ({("a", "b"): "red", ("b", "c"): "blue"}, {}),
        ({"a": {"b": 1}, "b": {"a": 1, "c": 2}, "c": {"b": 2}}, {}),
        ([[("a", "b")], [("b", "c")]], {}),
        ({("a", "b"): 1, ("c", "b"): 1}, {"proper": (("a", "b"), ("c", "b"))}),
        ({("a", "b"): 1}, {"partition": (("b", "c"),)}),
        ({("a", "b"): 1, ("b", "a"): 3, ("b", "c"): 2}, {"partition": (("a", "b"),)}),
        ({("a", "b"): 1, ("b", "c"): 2, ("a", "c"): 3}, {"partition": (("a", "c"),)}),
    ],
)
def test_an_edge_coloring_is_checked_in_each_form(solution, failed):
    failures = symbreak.check("edge-coloring", PATH, solution, "degree").failures
    assert {check.name: check.witness.edges for check in failures} == failed


def test_a_bound_is_trivial_only_with_a_color_for_each_edge():
    graph = networkx.complete_graph(5)
    colors = {(u, v): (u + v) % 5 for u, v in graph.edges}
    found = [symbreak.check("edge-coloring", graph, colors, k).checks[-1] for k in (4, 9, 10)]
    assert [(c.holds, c.trivial) for c in found] == [(False, False), (True, False), (True, True)]


def test_both_ends_of_an_edge_must_give_it_one_color():
    @symbreak.algorithm("edge-coloring")
    def by_own_id(node):
        yield node.next_round()
        return dict.fromkeys(node.neighbors, node.id)

    [failure] = symbreak.run(by_own_id, PATH).failures
    assert (failure.name, failure.witness.vertices) == ("outputs", ("a", "b"))


def test_a_stored_run_verifies_and_is_a_solution_file(tmp_path):
    path, trace = tmp_path / "run.json", tmp_path / "trace"
    symbreak.run(edge_coloring, symbreak.read_graph("petersen"), trace=trace).save(path)
    assert symbreak.verify(path, trace=trace)
    cli("check", "edge-coloring", "petersen", path, "--bound", 5, "--html", tmp_path / "p.html")
    cli("check", "edge-coloring", "petersen", path, "--bound", 3, status=1)


def test_the_example_passes_a_campaign():
    assert_solves(edge_coloring, cases=40, vertices=(1, 20))


def test_a_slip_in_the_example_is_caught_and_shrunk():
    source = inspect.getsource(inspect.getmodule(edge_coloring.function))
    slipped = {"__name__": "slipped"}
    exec(source.replace("count[tried[u]] == count_there == 1", "True"), slipped)
    with pytest.raises(AssertionError, match=r"\(proper\) with n = 3,"):
        assert_solves(slipped["edge_coloring"], vertices=(1, 20))
