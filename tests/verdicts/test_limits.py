import networkx
import pytest

import symbreak
from symbreak import InputError, check
from symbreak.api.graphs import numbered
from symbreak.verdicts import optimum
from symbreak.verdicts.solutions import judge
from tests.support import cli, cli_json

PATH = networkx.path_graph("abcd")
OWN_EDGES = [(*edge, i) for i, edge in enumerate(PATH.edges)]


@pytest.mark.parametrize(
    ("kind", "solution", "limits", "verified"),
    [
        ("coloring", [0, 1, 0, 1], {"bound": "optimum"}, True),
        ("coloring", [0, 1, 0, 1], {"bound": "optimum-1"}, False),
        ("coloring", [0, 1, 2, 0], {"bound": "optimum"}, False),
        ("coloring", [0, 1, 2, 0], {"bound": "optimum+1"}, True),
        ("coloring", [0, 1, 2, 3], {"bound": "1.9*optimum"}, False),
        ("edge-coloring", OWN_EDGES, {"bound": "optimum"}, False),
        ("edge-coloring", OWN_EDGES, {"bound": "3/2*optimum"}, True),
        ("forests", OWN_EDGES, {"bound": "2*optimum"}, False),
        ("forests", OWN_EDGES, {"bound": "3*optimum"}, True),
        ("matching", [("b", "c")], {"at_least": "optimum/2"}, True),
        ("matching", [("b", "c")], {"at_least": "0.6*optimum"}, False),
        ("matching", [("b", "c")], {"at_least": "n/3"}, False),
        ("matching", [("a", "b")], {}, False),
        ("matching", [("a", "b")], {"maximal": False}, True),
        ("mis", {"a", "b"}, {"maximal": False}, False),
        ("mis", {"a"}, {"maximal": False, "at_least": 1}, True),
        ("mis", set(), {"maximal": False, "at_least": "optimum/9"}, False),
        ("mis", {"a", "d"}, {"at_least": "optimum"}, True),
        ("mis", {"a", "d"}, {"at_least": "optimum+1"}, False),
        ("mis", {"a", "d"}, {"at_least": "optimum+3"}, False),
    ],
)
def test_a_claim_on_the_optimum_is_decided_exactly(kind, solution, limits, verified):
    assert [c.holds for c in check(kind, PATH, solution, **limits).failures] == [False][verified:]


def test_the_witness_is_a_better_solution_that_passes():
    graph = networkx.petersen_graph()
    [failure] = check("coloring", graph, list(range(10)), "optimum").failures
    better = dict(zip(failure.witness.vertices, failure.witness.values, strict=True))
    assert (failure.measured, failure.bound) == (10, 3)
    assert "unproved search" in str(verdict := check("coloring", graph, better, "optimum"))
    assert verdict.verified


def test_a_wrong_search_cannot_refute_a_claim(monkeypatch):
    monkeypatch.setitem(optimum.SEARCHES, "coloring", lambda *_: [[1, 1, 1, 1]])
    assert [c.holds for c in check("coloring", PATH, [0, 1, 0, 1], "optimum").failures] == [None]


@pytest.mark.parametrize("copies", [1, 20], ids=["by search", "by networkx"])
def test_a_matching_goes_by_weight(copies):
    graph = networkx.Graph()
    for i in range(0, 4 * copies, 4):
        graph.add_weighted_edges_from([(i, i + 1, 0.1), (i + 1, i + 2, 0.3), (i + 2, i + 3, 0.2)])
    middle = [(i + 1, i + 2) for i in range(0, 4 * copies, 4)]
    assert check("matching", graph, middle, at_least="optimum")
    graph[0][1]["weight"] = 0.11
    [failure] = check("matching", graph, middle, at_least="optimum").failures
    assert {0, 1} in map(set, failure.witness.edges) and "weight" in failure.witness.reason


def test_a_set_goes_by_the_weight_of_its_vertices():
    graph = networkx.path_graph("abc")
    graph.nodes["b"]["weight"] = 3
    assert check("mis", graph, {"b"}, at_least="optimum")
    assert check("mis", graph, {"a", "c"}, at_least="optimum").failures[0].witness.vertices == (
        "b",
    )
    graph.nodes["b"]["weight"] = "heavy"
    with pytest.raises(InputError, match="weight"):
        check("mis", graph, {"b"}, at_least="optimum")


@pytest.mark.parametrize(("bound", "holds"), [("optimum", None), ("3*optimum", True)])
def test_an_optimum_out_of_reach_leaves_only_a_tight_claim_undecided(bound, holds):
    labelled, nodes = numbered(graph := networkx.mycielski_graph(6))
    colors = networkx.greedy_color(graph)
    assert judge("coloring", labelled, nodes, colors, bound=bound).verdict is holds


@pytest.mark.parametrize(
    ("kind", "solution", "verified"),
    [
        ("mis", {0, 2}, True),
        ("mis", {2}, True),
        ("mis", {0}, False),
        ("matching", [(0, 0), (1, 2)], False),
        ("edge-coloring", {(0, 0): 1, (0, 1): 1, (1, 2): 2}, True),
        ("edge-coloring", {(1, 1): 3, (0, 1): 1, (1, 2): 2}, False),
    ],
)
def test_either_convention_on_self_loops_passes(kind, solution, verified):
    labelled, nodes = numbered(networkx.path_graph(3))
    limits = {"at_least": "optimum"} if kind == "mis" else {}
    assert judge(kind, labelled, nodes, solution, loops=[0], **limits).verdict is verified


@pytest.mark.parametrize(
    ("kind", "limits"),
    [
        ("mis", {"bound": "optimum"}),
        ("coloring", {"at_least": 1}),
        ("coloring", {"maximal": False}),
        ("coloring", {"palette": "optimum"}),
        ("defective", {"bound": "optimum"}),
        ("mis", {"maximal": "no"}),
    ],
)
def test_a_limit_that_does_not_suit_the_kind_is_refused(kind, limits):
    with pytest.raises(symbreak.InputError):
        check(kind, PATH, [], **limits)


def test_the_command_takes_the_same_limits(tmp_path):
    (path := tmp_path / "solution.json").write_text("[0]")
    assert "maximal: not checked" in cli("check", "mis", "path:3", path, "--not-maximal").output
    flags = "--not-maximal", "--at-least", "optimum", "--html", tmp_path / "page.html"
    found = cli_json("check", "mis", "path:3", path, *flags, status=1)
    assert found["checks"][-1]["witness"]["vertices"] == ["0", "2"]
    path.write_text("[0, 1, 2]")
    found = cli_json("check", "coloring", "path:3", path, "--bound", "optimum", status=1)
    assert found["checks"][-1]["witness"]["values"] in ([1, 2, 1], [2, 1, 2])
