import json
import pickle
import subprocess
import sys
from contextlib import suppress

import networkx
import pytest

import symbreak
from symbreak import InputError, Witness
from symbreak.testing import assert_solves
from tests.reference.users import problems
from tests.reference.users.problems import dominating
from tests.support import cli

HOME = problems.__name__
UNPROVED = f"checker: {HOME}:dominating is the user's own, and is not proved"
PATH = networkx.path_graph("abc")


def test_a_run_is_judged_by_the_checker_and_says_whose_it_is():
    result = symbreak.run(problems.all_but_some_leaves, PATH)
    assert result.verified and result.solution == {"a": False, "b": True, "c": False}
    assert UNPROVED in result.scope
    assert pickle.loads(pickle.dumps(dominating)) is dominating


def test_a_failed_run_has_the_witness_in_labels_and_on_its_page(tmp_path):
    result = symbreak.run(problems.all_but_leaves, networkx.path_graph("ab"))
    assert [(c.name, c.witness.vertices) for c in result.failures] == [("dominating", ("a",))]
    result.save_html(tmp_path / "page.html")
    assert "no member is next to this vertex: a" in (tmp_path / "page.html").read_text()


def test_a_certificate_gives_the_checker_the_same_inputs_and_outputs(tmp_path):
    path, trace = tmp_path / "run.json", tmp_path / "trace"
    symbreak.run(problems.echo, PATH, trace=trace).save(path)
    assert symbreak.verify(path, trace=trace, algorithm=problems.echo)
    document = json.loads(path.read_text())
    for outputs, failed in ([1, 2, 3], "echoed"), ([1], "well-formed"), ([{}] * 3, "well-formed"):
        path.write_text(json.dumps({**document, "solution": {"outputs": outputs}}))
        assert [c.name for c in symbreak.verify(path, algorithm=problems.echo).failures] == [failed]


def test_a_checker_that_only_a_file_names_is_not_imported(tmp_path):
    document = symbreak.run(problems.all_but_some_leaves, PATH).certificate()
    document["algorithm"]["kind"] = "planted:dominating"
    (tmp_path / "planted.py").write_text("raise SystemExit(77)")
    (tmp_path / "run.json").write_text(json.dumps(document))
    for command in ["symbreak", "verify"], ["symbreak.checkers"]:
        arguments = [sys.executable, "-m", *command, "run.json"]
        done = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 3 and "UNDECIDED" in done.stdout


def test_inputs_that_are_nested_too_deeply_are_bad_input(tmp_path):
    document = {**symbreak.run(problems.echo, PATH).certificate(), "inputs": ["deep", 1, 2]}
    deep = '{"a":' * 600 + "1" + "}" * 600
    (tmp_path / "run.json").write_text(json.dumps(document).replace('"deep"', deep))
    with suppress(InputError):  # How deep is too deep depends on the version of Python.
        assert not symbreak.verify(tmp_path / "run.json")


def test_a_checker_that_changes_its_arguments_changes_nothing_else():
    @symbreak.problem
    def consuming(graph, outputs):
        for v in graph:
            graph.nodes[v]["input"].clear()
            outputs[v][0].clear()
        return []

    @symbreak.algorithm(consuming, inputs=lambda graph: {v: {"list": 1} for v in graph})
    def program(node):
        return ([1],)
        yield

    result = symbreak.run(program, PATH)
    assert result.certificate()["inputs"] == [{"list": 1}] * 3 and result.solution["a"] == ([1],)
    graph, outputs = networkx.Graph(), {"a": ([1],)}
    graph.add_node("a", input={2})
    assert symbreak.check(consuming, graph, outputs)
    assert (graph.nodes["a"], outputs) == ({"input": {2}}, {"a": ([1],)})


@pytest.mark.parametrize("place", ["checker", "rounds", "only_if", "inputs", "ids"])
def test_a_function_that_calls_exit_does_not_end_the_run_as_a_success(place):
    def leave(*_):
        sys.exit(0)

    kind, options = (symbreak.problem(leave), {}) if place == "checker" else ("mis", {place: leave})
    algorithm = symbreak.algorithm(kind, **options)(problems.all_but_leaves.function)
    with pytest.raises(symbreak.ModelError, match="calls exit"):
        symbreak.run(algorithm, PATH)


def test_an_output_that_a_certificate_cannot_hold_fails():
    @symbreak.algorithm(dominating)
    def returns_an_object(node):
        yield node.next_round()
        return [[[[object()]]]]

    [failure] = symbreak.run(returns_an_object, PATH).failures
    assert str(failure).startswith("outputs: this node returned a value of the type object, not")


def test_the_page_shows_an_output_and_not_its_stored_form(tmp_path):
    @symbreak.algorithm(dominating)
    def returns_a_set(node):
        return {4321, 987}
        yield

    symbreak.run(returns_a_set, PATH).save_html(tmp_path / "page.html")
    assert "[987, 4321]" in (tmp_path / "page.html").read_text()


@pytest.mark.parametrize(
    ("outputs", "failed"),
    [
        ({"a": 0, "b": 1, "c": 0}, []),
        ([False, True, False], []),
        ({"a": 1, "b": 0, "c": 0}, ["dominating"]),
        ({"b": 1}, ["well-formed"]),
        ({"b"}, ["well-formed"]),
    ],
)
def test_check_takes_a_problem(outputs, failed):
    assert [check.name for check in symbreak.check(dominating, PATH, outputs).failures] == failed


def test_the_checker_sees_the_attributes_of_a_copy_of_the_graph():
    @symbreak.problem
    def as_wanted(graph, outputs):
        while graph:
            v, wanted = next(iter(graph.nodes(data="wanted")))
            graph.remove_node(v)
            if outputs[v] != wanted:
                yield Witness("wrong", [v, "no vertex"])

    graph = networkx.Graph()
    graph.add_node("a", wanted=3)
    assert symbreak.check(as_wanted, graph, {"a": 3})
    assert "no vertex" in str(symbreak.check(as_wanted, graph, {"a": 4}))


def _returns_its_witness(graph, outputs):
    return Witness("lost")
    yield


@pytest.mark.parametrize(
    "checker", [lambda g, o: False, lambda g, o: None, lambda g, o: [""], _returns_its_witness]
)
def test_a_checker_that_answers_in_another_way_never_passes(checker):
    with pytest.raises(InputError, match="yield a symbreak"):
        symbreak.check(symbreak.problem(checker), PATH, [1, 1, 1])


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ('{"0": false, "1": true, "2": false}', 0),
        ("{0: True, 1: False, 2: False}", 1),
        ("[0, 1, 0]", 0),
        ("0 false\n1 true\n2 False\n", 0),
        ("0,1\n1,0\n2,0\n", 1),
        ("vertex;output\n0;TRUE\n1;FALSE\n2;No\n", 1),
        ('"0","0.0"\n"1","0.5"\n"2","0"\n', 0),
        ("0 1\n0 0\n", 2),
        ("{0: ", 2),
    ],
)
def test_the_command_reads_outputs(tmp_path, text, status):
    (path := tmp_path / "outputs.txt").write_text(text)
    cli("check", f"{HOME}:dominating", "path:3", path, "--html", tmp_path / "p.html", status=status)


def test_a_problem_is_not_the_built_in_kind_of_its_name():
    def mis(graph, outputs):
        return []

    algorithm = symbreak.algorithm(symbreak.problem(mis))(problems.all_but_leaves.function)
    with pytest.raises(InputError, match="not mis"):
        assert_solves(algorithm, "mis")


@symbreak.problem
def mistyped(graph, outputs):
    yield outputs["x"]


badly_checked = symbreak.algorithm(mistyped)(problems.all_but_leaves.function)


def test_an_error_in_a_checker_shows_only_the_users_own_frames():
    [error, frame] = cli("run", f"{__name__}:badly_checked", "path:2", status=1).stderr.splitlines()
    assert "raised KeyError" in error and frame.endswith('in mistyped: yield outputs["x"]')


on_cycles = symbreak.algorithm(dominating, graphs="cycles")(problems.all_but_leaves.function)


def test_a_comparison_in_which_nothing_ran_is_undecided():
    assert (
        "UNDECIDED" in cli("compare", "path:3", "--with", f"{__name__}:on_cycles", status=3).stdout
    )


def test_compare_takes_an_algorithm_for_a_problem():
    assert UNPROVED in cli("compare", "petersen", "--with", f"{HOME}:all_but_some_leaves").output


@pytest.mark.parametrize(
    ("code", "kind", "message"),
    [
        (problems.all_but_leaves, None, r"\(dominating\) with n = 2, m = 1"),
        (problems.those_with_neighbors, dominating, r"\(dominating\) with n = 1, m = 0"),
        (problems.cheats, None, "isolation"),
    ],
)
def test_a_campaign_finds_and_shrinks_a_fault(code, kind, message):
    with pytest.raises(AssertionError, match=message):
        assert_solves(code, kind, vertices=(1, 12))


def test_a_campaign_says_if_the_checker_never_refuses(recwarn):
    assert_solves(problems.everyone, dominating, cases=30, vertices=(1, 12))
    assert not recwarn
    with pytest.warns(UserWarning, match="never refused"):
        assert_solves(problems.everyone, problems.forgets_to_yield, cases=30, vertices=(1, 12))


def test_fuzz_takes_a_problem_by_name():
    target = "--target", f"{HOME}:everyone", "--kind", f"{HOME}:dominating"
    output = " ".join(cli("fuzz", *target, "--cases", 20).output.split())
    assert UNPROVED in output and "spoiled outputs: the checker refused" in output


def test_a_checker_that_never_ends_on_spoiled_outputs_is_no_finding():
    @symbreak.problem
    def waits_for_true(graph, outputs):
        while not all(outputs.values()):
            pass
        return []

    with pytest.warns(UserWarning, match="none could be tried"):
        assert_solves(problems.everyone, waits_for_true, cases=2, vertices=(3, 4))


def test_the_checker_sees_the_ids_and_the_weights(tmp_path):
    @symbreak.problem
    def knows_its_edges(graph, outputs):
        for v in graph:
            if outputs[v] != (v, {u: edge["weight"] for u, edge in graph[v].items()}):
                yield Witness("these are other edges", [v])

    @symbreak.algorithm(knows_its_edges, ids=lambda n: n**9, weights=True)
    def reports(node):
        yield node.next_round()
        return node.id, dict(node.weights)

    (result := symbreak.run(reports, PATH)).save(tmp_path / "run.json")
    assert result.verified and symbreak.verify(tmp_path / "run.json", algorithm=reports)
