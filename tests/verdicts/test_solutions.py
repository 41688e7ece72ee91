"""Other programs' solutions, through `symbreak.check` and `symbreak check`."""

import json
import subprocess
import sys

import networkx
import pytest
from hypothesis import given, settings

import symbreak
from symbreak import strategies
from symbreak.reference.registry import PROCEDURES
from tests.support import cli, cli_json

TRIANGLE = networkx.complete_graph("abc")


@settings(max_examples=40)
@given(strategies.graphs())
def test_the_solutions_of_networkx_pass(graph):
    graph = networkx.relabel_nodes(graph, lambda v: ("v", v))
    colors = networkx.greedy_color(graph)
    count = len(set(colors.values()))
    assert symbreak.check("coloring", graph, colors, bound=count)
    assert not symbreak.check("coloring", graph, colors, bound=count - 1)
    assert symbreak.check("mis", graph, networkx.maximal_independent_set(graph, seed=1))


@pytest.mark.parametrize("name", PROCEDURES)
def test_our_own_solutions_pass_as_their_kind(name, tmp_path):
    graph, kind = networkx.les_miserables_graph(), PROCEDURES[name].kind
    result = symbreak.run(name, graph)
    assert symbreak.check(kind, graph, result.solution)
    result.save(tmp_path / "certificate.json")
    cli("check", kind, "les-miserables", tmp_path / "certificate.json")


def test_arbdefect_is_decided_exactly():
    """K5 has arboricity 3 and degeneracy 4, so peeling alone would not decide."""
    graph = networkx.complete_graph("abcde")
    assert symbreak.check("arbdefective", graph, dict.fromkeys(graph, "red"), bound=3)
    [failed] = symbreak.check("arbdefective", graph, dict.fromkeys(graph, "red"), bound=2).failures
    assert (failed.holds, failed.measured, failed.witness.vertices) == (False, 3, tuple("abcde"))


@pytest.mark.parametrize(
    ("kind", "solution", "said"),
    [
        ("coloring", None, "expected a dict"),
        ("coloring", {"a": 0, "b": 1}, "has no color"),
        ("coloring", {"a": 0, "b": 1, "c": None}, "has no color"),
        ("coloring", {v: float("nan") for v in "abc"}, "have no color"),
        ("coloring", {"a": 0, "b": 1, "c": []}, "a number or a name"),
        ("coloring", {"a": 0, "b": 1, "c": 2, "d": 0}, "'d' is not a vertex"),
        ("coloring", {"a": 0, "b": 1, "c": -1}, "has no color (-1 marks none)"),
        ("coloring", [1, 2, -99], "has no color"),
        ("coloring", [1, 2, 2**32 - 1], "has no color"),
        ("coloring", [1, 2, 3, 4], "expected 3 colors"),
        ("coloring", [("a", 1), ("a", 2)], "two colors"),
        ("coloring", {0: 0, 1: 1, 2: 2}, "does not fit the graph"),
        ("h-partition", [1, 1, -1], "has no level"),
        ("forests", [("a", "b", 0), ("b", "c", 0), ("a", "c", -1)], "has no forest"),
        ("mis", [True, False], "expected 3 flags"),
        ("mis", {"a": "in", "b": "out"}, "a flag must be"),
        ("matching", {"a": "b", "b": None}, "one of them has none"),
        ("h-partition", {"a": 0, "b": 1, "c": "2"}, "has no level"),
        ("mis", "a", "a collection of vertices"),
        ("mis", [["a"]], "not a vertex"),
        ("forests", [("a", "b")], "(u, v, forest)"),
        ("orientation", [("a", "b"), ("a", "c")], "unoriented"),
    ],
)
def test_what_is_no_solution_is_a_failed_check(kind, solution, said):
    [failed] = symbreak.check(kind, TRIANGLE, solution).failures
    assert said in failed.witness.reason


def test_a_partial_orientation_passes_once_its_deficit_is_allowed():
    assert symbreak.check("orientation", TRIANGLE, [("a", "b"), ("a", "c")], deficit=1)


@pytest.fixture
def check(tmp_path):
    (tmp_path / "graph.txt").write_text(
        "Ann Bo\nBo [red]\n[red] Ann\n[red] Zoë\n", encoding="utf-8"
    )

    def run(kind, solution, *options, status, call=cli):
        (tmp_path / "solution").write_text(solution, encoding="utf-8")
        files = tmp_path / "graph.txt", tmp_path / "solution"
        return call("check", kind, *files, *options, status=status)

    return run


@pytest.mark.parametrize(
    "solution",
    [
        "Ann 0\nBo 1\n[red] 2\nZoë 0\n",
        "vertex,color\nAnn,1\nBo,2\n[red],3\nZoë,1\n",
        "Ann;teal\nBo;pink\n[red];navy blue\nZoë;teal\n",
        json.dumps({"Ann": 5, "Bo": 7, "[red]": 9, "Zoë": 5}),
    ],
)
def test_colors_may_count_from_0_or_1_or_have_names(check, solution):
    check("coloring", solution, "--bound", 3, status=0)
    check("coloring", solution, "--bound", 2, status=1)


@pytest.mark.parametrize(
    ("kind", "solution", "options", "said"),
    [
        ("coloring", "Ann 0\nBo 1\n[red] 2\nZoë 2\n", [], "one color: ([red], Zoë)"),
        ("mis", "Ann\n", [], "could still join: Zoë"),
        ("defective", "Ann 0\nBo 0\n[red] 0\nZoë 0\n", ["--bound", 2], "color: [red]"),
        ("defective", "Ann 0\nBo 1\n[red] 7\nZoë 0\n", ["--colors", 2], "in color 7, this vertex"),
        ("h-partition", "Ann 1\nBo 1\n[red] 0\nZoë 1\n", ["--bound", 2], "or above: [red]"),
        ("forests", "Ann Bo x\nBo [red] x\nAnn [red] x\nZoë [red] y\n", [], "form a cycle: (Ann"),
        ("orientation", "Ann Bo\nBo [red]\n[red] Ann\nZoë [red]\n", [], "a cycle: (Ann, Bo)"),
    ],
)
def test_a_witness_is_in_the_labels_of_the_file(check, kind, solution, options, said):
    assert said in check(kind, solution, *options, status=1).stdout


def test_a_witness_in_json_is_in_labels_too(check):
    found = check("mis", "Ann\nBo\nZoë\n", status=1, call=cli_json)
    assert found["verdict"] == "failed"
    assert found["checks"][0]["witness"]["edges"] == [["Ann", "Bo"]]


def test_a_limit_that_does_not_apply_is_refused(check):
    assert "does not apply" in check("mis", "Ann\nZoë\n", "--bound", 3, status=2).stderr


def test_booleans_are_flags_and_not_the_vertices_1_and_0():
    assert symbreak.check("mis", networkx.path_graph(2), [True, False])
    assert not symbreak.check("mis", networkx.empty_graph(2), [True, False])
    assert symbreak.check("mis", networkx.empty_graph(2), [1, 0])


def test_a_list_goes_by_the_numbers_of_the_vertices_and_says_so(caplog):
    assert symbreak.check("coloring", networkx.path_graph([1, 0, 2]), [5, 6, 6])
    assert "not by their order in the graph" in caplog.text


def test_minus_one_is_a_color_on_request(check):
    signs = "Ann +1\nBo 0\n[red] -1\nZoë +1\n"
    assert "--allow-negative" in check("coloring", signs, status=1).stdout
    check("coloring", signs, "--allow-negative", "--bound", 3, status=0)
    clash = check("coloring", signs.replace("Zoë +", "Zoë -"), "--allow-negative", status=1)
    assert "in color -1, " in clash.stdout
    path = networkx.path_graph(3)
    assert symbreak.check("coloring", path, [-1, 1, -1], 2, allow_negative=True)
    assert symbreak.check("h-partition", path, [-1, 0, -1], 1, allow_negative=True)
    assert not symbreak.check("coloring", path, [-1, 1, None], allow_negative=True)
    assert symbreak.check("coloring", path, [-0.5, 0.5, -0.5])


@pytest.mark.parametrize(
    ("kind", "solution", "status", "names"),
    [
        ("coloring", "Ann 0\nBo 40\n[red] <b>\nZoë 0\n", 0, ["color 40", "color &lt;b&gt;"]),
        ("coloring", "Ann 70\nBo 40\n[red] 40\nZoë 70\n", 1, ["color 40", "color 70"]),
        ("forests", "Ann Bo x\nBo [red] x\nAnn [red] y\nZoë [red] y\n", 0, ["forest x"]),
    ],
)
def test_the_drawing_names_values_as_the_user_did(check, tmp_path, kind, solution, status, names):
    check(kind, solution, "--html", tmp_path / "page.html", status=status)
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert all(f"{name}:" in page for name in names)
    assert "color 1:" not in page


def test_colors_that_are_all_negative_are_colors():
    assert symbreak.check("coloring", TRIANGLE, [-1, -2, -3])


@pytest.mark.parametrize(
    ("kind", "solution", "bound", "opening"),
    [
        ("coloring", {"a": 40, "b": 0, "c": 7}, 2, "in color 40, "),
        ("coloring", {"a": "red", "b": "red", "c": "tan"}, 2, "in color 'red', "),
        ("h-partition", {"a": 30, "b": 20, "c": 30}, 1, "at level 20, "),
        ("forests", {"x": [("a", "b"), ("b", "c")], "y": [("a", "c")]}, 1, "in forest 'y', "),
    ],
)
def test_a_failure_names_values_as_the_user_did(kind, solution, bound, opening):
    [failed] = symbreak.check(kind, TRIANGLE, solution, bound).failures
    assert failed.witness.reason.startswith(opening)


def test_many_uncolored_vertices_are_counted_and_a_few_shown():
    [failed] = symbreak.check("coloring", networkx.path_graph(20), [0] + [-1] * 19).failures
    assert "19 vertices" in failed.witness.reason
    assert failed.witness.vertices == (1, 2, 3, 4, 5)


def test_many_clashes_are_counted_and_the_colors_of_a_few_named():
    colors = [10 * (v // 2) for v in range(20)]
    [failed] = symbreak.check("coloring", networkx.path_graph(20), colors).failures
    assert failed.witness.reason.startswith("10 edges")
    assert failed.witness.reason.endswith("(in colors 0, 10, 20, 30, 40)")


def test_a_bound_may_be_a_formula(check):
    colors = "Ann 0\nBo 1\n[red] 2\nZoë 0\n"
    found = check("coloring", colors, "--bound", "degree+1", status=0, call=cli_json)
    assert found["checks"][1]["bound"] == 4
    check("coloring", colors, "--bound", "arboricity", status=1)
    assert "formula" in check("coloring", colors, "--bound", "delta", status=2).stderr
    assert not symbreak.check("coloring", TRIANGLE, [0, 1, 2], "degeneracy")


@pytest.mark.parametrize("solution", ["Ann Bo\n[red] Zoë\n", "Ann [red]\n[red] Ann\nBo -1\n"])
def test_matchings_as_pairs_or_mates(check, solution):
    check("matching", solution, status=0)
    check("matching", solution + "Bo [red]\n", status=1)


def test_a_solution_for_other_labels_is_not_judged(check):
    result = check("coloring", "1 0\n2 1\n3 2\n4 0\n", status=2)
    assert "does not fit the graph" in result.stderr
    assert "'Ann', 'Bo', '[red]'" in result.stderr
    assert not result.stdout


def test_the_reading_is_shown(check):
    read_as = check("mis", '["Bo", "Zoë"]', status=0, call=cli_json)["read_as"]
    assert read_as["graph"].endswith("first edge (Ann, Bo)")
    assert read_as["solution"].endswith("member Bo")
    printed = check("mis", '["Bo", "Zoë"]', status=0).stdout
    assert all(line in printed for line in read_as.values())


@pytest.mark.parametrize(
    "name", ['<data key="k">{}</data>', '<data key="g"><y:NodeLabel>{}<y:M/></y:NodeLabel></data>']
)
def test_a_solution_may_use_the_names_or_the_ids_of_graphml(tmp_path, name):
    nodes = "".join(f'<node id="n{v}">{name.format(tree)}</node>' for v, tree in enumerate("xy"))
    graph, solution = tmp_path / "graph", tmp_path / "solution"
    graph.write_text(
        f'<graphml><key id="k" attr.name="name"/><graph>{nodes}'
        '<edge source="n0" target="n1"/></graph></graphml>'
    )
    for text, witness in ("x 1\ny 1\n", "(x, y)"), ("n0 1\nn1 1\n", "(n0, n1)"):
        solution.write_text(text)
        assert witness in cli("check", "coloring", graph, solution, status=1).stdout


def test_a_check_imports_nothing_once_it_is_at_hand():
    """An import in the middle of a test would count against Hypothesis's deadline."""
    script = (
        "import sys, networkx; from symbreak import check; graph = networkx.path_graph(3)\n"
        "before = set(sys.modules)\n"
        "check('arbdefective', graph, [0, 0, 0], 'arboricity'); check('mis', graph, ['x'])\n"
        "assert before == set(sys.modules) and 'symbreak.inputs.graphs.load' not in before"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    ("kind", "solution"),
    [
        ("mis", [(0, 1), (0, 0), (2, 1), (3, 0)]),
        ("matching", {0: 1, 1: 0, 2: 3}),
        ("matching", [(0, 1), (1, 0), (2, 3)]),
    ],
)
def test_a_solution_that_contradicts_itself_fails(kind, solution):
    failures = symbreak.check(kind, networkx.path_graph(4), solution).failures
    assert [check.name for check in failures] == ["well-formed"]


HUGE = 10**5000


@pytest.mark.parametrize(
    ("kind", "solution", "verified"),
    [
        ("coloring", [HUGE, 0], True),
        ("coloring", [HUGE, HUGE], False),
        ("coloring", [-HUGE, 0], False),
        ("coloring", [(0, HUGE), (0, 1)], False),
        ("mis", {0: HUGE, 1: 0}, True),
        ("mis", [HUGE], False),
        ("mis", [(0, HUGE), (1, 0)], False),
        ("matching", [(0, HUGE)], False),
        ("forests", [(0, 1, HUGE)], True),
    ],
    ids=range(9),
)
def test_a_number_too_long_to_print_gets_a_verdict(kind, solution, verified):
    verdict = symbreak.check(kind, networkx.path_graph(2), solution)
    assert str(verdict).startswith("VERIFIED") is verified


@pytest.mark.parametrize(
    ("colors", "outside"),
    [
        ([0, 1, 2], None),
        ([3, 1, 2], None),
        ([0, 1, 5], (2,)),
        ([0, 3, 1], (1,)),
        ([1, 2, "a"], (2,)),
    ],
)
def test_a_palette_starts_at_0_or_at_1(colors, outside):
    failures = symbreak.check("coloring", networkx.path_graph(3), colors, palette=3).failures
    assert [(c.name, c.witness.vertices) for c in failures] == [("palette", outside)] * bool(
        outside
    )
