"""`symbreak prove MODULE:NAME` proves what the decorator claims, and says what it leaves out."""

import json
from pathlib import Path

import networkx as nx
import pytest
from click.testing import CliRunner

import symbreak
from symbreak.cli import main
from symbreak.proofs.code import why3
from symbreak.proofs.nodes import solver
from symbreak.proofs.nodes.library import Library
from symbreak.proofs.nodes.verification import proof_of
from symbreak.proofs.users.symbolic_facts import UnsupportedClaimError, formula_of

EXAMPLES = Path(__file__).parents[3] / "examples"
HALTS_AT_ONCE = """\
#@ guarantee halted(u, r) and not sent(u, v, r) and not cast(u, r)
#@ assert forall u. vertex(u) -> halted(u, 0)"""


@pytest.fixture
def prove(written):
    """Prove a program that returns `output` at once, and give the exit status and the JSON."""

    def run(options, output="node.id", guarantee="out(u) == u", before="", body=""):
        algorithm = written(
            f"import symbreak\n{before}\n{HALTS_AT_ONCE}\n#@ guarantee {guarantee}\n"
            f"@symbreak.algorithm({options})\ndef f(node):\n{body}    return {output}\n    yield\n"
        )
        result = invoke(f"{algorithm.function.__code__.co_filename}:f", "--json")
        if result.exit_code == 2:
            return 2, result.stderr
        if result.exit_code == 0 and "only_if" not in options:
            assert symbreak.run(algorithm, nx.path_graph(3)).verified
        return result.exit_code, json.loads(result.stdout)["obligations"][0]

    return run


def invoke(*arguments):
    return CliRunner().invoke(main, ["prove", *map(str, arguments)], catch_exceptions=False)


@pytest.mark.large
def test_luby_is_proved_but_not_that_it_ends(provers, tmp_path):
    result = invoke(f"{EXAMPLES}/luby_mis.py:luby", "--export", tmp_path)
    assert result.exit_code == 0
    assert (
        "proved      if all nodes halt, the members are a maximal independent set" in result.stdout
    )
    assert "luby: PROVED, if all nodes halt" in result.stdout
    assert "not proved  that it ends, or its claim on rounds" in result.stdout
    assert "goal g0" in (tmp_path / "luby.mlw").read_text()


@pytest.mark.large
def test_the_greedy_example_is_proved_with_its_rounds(provers):
    result = invoke(f"{EXAMPLES}/greedy_mis.py:greedy", "--json")
    document = json.loads(result.stdout)
    (found,) = document["obligations"]
    assert (result.exit_code, document["verified"], found["status"]) == (0, True, "proved")
    assert (found["not_proved"], found["mutant_refuted"]) == ([], True)
    assert "all nodes halt, and the number of rounds is at most 2 * n" in found["proved"]


@pytest.mark.large
@pytest.mark.parametrize(
    ("options", "output", "guarantee"),
    [
        ("'coloring', bound=lambda g: g.n, rounds=0, weights=True", "node.id", "out(u) == u"),
        ("'coloring', palette=lambda g: g.n, graphs='trees'", "node.id + 1", "out(u) == u + 1"),
        ("'coloring', bound=1, only_if=lambda g: g.m == 0", "0", "out(u) == 0 and not adj(u, v)"),
        ("'defective', bound=lambda g: g.degree, colors=1", "0", "out(u) == 0"),
        ("'h-partition', bound=lambda g: max(g.degree, 1)", "0", "out(u) == 0"),
        ("'matching', only_if=lambda g: g.n == 1", "None", "out(u) is None"),
    ],
)
def test_each_kind_can_be_proved(prove, provers, options, output, guarantee):
    status, found = prove(options, output, guarantee)
    assert (status, found["status"]) == (0, "proved"), found["open_goals"]


@pytest.mark.large
@pytest.mark.parametrize(
    ("options", "output", "guarantee", "goal"),
    [
        ("'coloring', bound=lambda g: g.degree + 1", "node.id", "out(u) == u", "max_degree + 1"),
        ("'coloring', palette=lambda g: g.n", "node.id + 2", "out(u) == u + 2", "palette of n"),
        ("'defective', bound=1", "0", "out(u) == 0", "defect is at most 1"),
        ("'matching'", "None", "out(u) is None", "every edge has a matched end"),
        ("'mis'", "False", "not out(u)", "every other node is next to a member"),
    ],
)
def test_the_goal_comes_from_the_decorator(prove, provers, options, output, guarantee, goal):
    status, found = prove(options, output, guarantee)
    assert (status, found["status"], found["proved"]) == (1, "refuted", [])
    assert goal in found["open_goals"][0]["meaning"]
    assert "networkx.Graph(" in found["counterexample"]


@pytest.mark.large
def test_an_open_goal_of_a_right_program_is_refused_or_undecided(prove, provers, monkeypatch):
    status, found = prove("'coloring'", guarantee="out(u) >= 0")
    assert (status, found["status"], found["counterexample"]) == (1, "refused", None)
    assert (found["open_goals"][0]["line"], found["open_goals"][0]["file"][-3:]) == (7, ".py")
    monkeypatch.setattr(why3, "TESTED", {**why3.TESTED, "Z3": "0.1"})
    assert prove("'coloring'", guarantee="out(u) >= 0")[0] == 3


@pytest.mark.large
def test_what_is_left_out_is_named(prove, provers):
    status, found = prove("'coloring', expected_rounds=1")
    assert (status, len(found["not_proved"])) == (0, 2)
    assert "that it ends" in found["not_proved"][0] and "expected_rounds" in found["not_proved"][1]
    status, found = prove("'coloring', rounds=lambda g: g.diameter")
    assert (status, found["status"]) == (3, "unknown")
    assert "g.diameter" in found["not_proved"][-1]


@pytest.mark.large
def test_a_run_that_contradicts_the_proof_refutes_it(prove, provers):
    changing = "STEP = 1\ndef inputs(graph):\n    globals().update(STEP=0)\n    return {}"
    status, found = prove("'coloring', rounds=0, inputs=inputs", "STEP * node.id", before=changing)
    assert (status, found["status"], found["open_goals"]) == (1, "refuted", [])
    assert "contradicts the proof" in found["detail"]


@pytest.mark.large
def test_an_open_goal_comes_with_what_the_proof_could_not_use(written, provers):
    source = "import symbreak\n@symbreak.algorithm('mis', only_if=lambda g: g.arboricity < 1)\n"
    file = written(source + "def f(node):\n    return True\n    yield\n").function.__code__
    shown = invoke(f"{file.co_filename}:f").stdout
    assert "`only_if` is not assumed" in shown and "no `#@ guarantee` line" in shown


@pytest.mark.large
def test_a_condition_that_no_graph_meets_proves_nothing(prove, provers):
    status, found = prove("'coloring', rounds=0, only_if=lambda g: g.n < 0", "0", "out(u) == 0")
    assert (status, found["premises_satisfiable"]) == (1, False)


@pytest.mark.parametrize(
    ("options", "before", "reason"),
    [
        ("'coloring', ids=lambda n: n**3", "", "`ids=`"),
        ("'forests'", "", "takes the kinds"),
        (
            "mis",
            "@symbreak.problem\ndef mis(graph, outputs):\n    yield from ()",
            "takes the kinds",
        ),
    ],
)
def test_what_the_proofs_do_not_model_is_refused(prove, options, before, reason):
    status, error = prove(options, before=before)
    assert status == 2 and reason in error


def test_a_line_outside_the_subset_is_shown_by_file_and_line(written):
    source = "import symbreak\n@symbreak.algorithm('coloring')\ndef f(node):\n"
    file = written(
        source + "    yield node.listen(until=1)\n    return node.id\n"
    ).function.__code__.co_filename
    result = invoke(f"{file}:f")
    assert result.exit_code == 1
    assert f"{Path(file).name}:4: cannot be proved: `node.listen(until=1)`" in result.stdout


def test_what_the_code_prints_and_a_campaign_without_graphs_leave_the_json_whole(prove):
    printing = {"before": "print('loading')", "body": "    print('running')\n"}
    status, found = prove("'coloring'", **printing)
    assert (status, found["counterexample"]) == (1, None)
    status, found = prove("'coloring', only_if=lambda g: g.n > 100", **printing)
    assert status == 1 and found["campaign"].startswith("no campaign could look")


def test_bad_usage_and_a_missing_prover(monkeypatch):
    target = f"{EXAMPLES}/greedy_mis.py:greedy"
    assert [invoke(*each).exit_code for each in (["nodes"], [target, "--only=code"])] == [2, 2]
    monkeypatch.setattr(why3, "missing", lambda: ["CVC4"])
    result = invoke(target)
    assert result.exit_code == 3 and "CVC4 is missing" in result.stdout


@pytest.mark.parametrize(
    ("claim", "formula"),
    [
        (3, "3"),
        (
            lambda g: 40 * g.n.bit_length() - g.m % 2,
            "((40 * bit_length(abs(n))) - (edge_count % 2))",
        ),
        (lambda g: min(g.n, 2), "(if n > 2 then 2 else n)"),
    ],
)
def test_a_claim_becomes_a_formula(claim, formula):
    assert formula_of(claim) == formula


@pytest.mark.parametrize(
    "claim",
    [
        lambda g: g.n / 2,
        lambda g: g.n * 1.5,
        lambda g: g.m // g.n,
        lambda g: g.arboricity,
        lambda g: len(str(g.n)),
        lambda g: sum(range(g.n)),
        lambda g: 0 if isinstance(g.n, int) else g.n,
    ],
)
def test_a_claim_without_a_formula_is_not_guessed(claim):
    with pytest.raises(UnsupportedClaimError):
        formula_of(claim)


@pytest.mark.large
@pytest.mark.parametrize("name", ["facts", "kinds/classes"])
def test_the_lemmas_for_users_are_proved(provers, name):
    library = Library()
    with why3.started() as prover:
        assert not list(
            solver.open_goals(prover, proof_of(library, library.file(name).claims).goals)
        )
