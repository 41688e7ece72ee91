"""A verdict says the same in the terminal, in Python, in JSON and on the page."""

import html
import pickle
from pathlib import Path

import networkx
import pytest

import symbreak
from symbreak.reference.model.errors import origin_of
from symbreak.runs import compare
from tests.api import programs
from tests.support import cli, cli_json

PATH = networkx.path_graph(4)


def assert_shown(scope, *arguments, page):
    """The command prints each sentence of `scope`, and writes it on its page."""
    printed = cli(*arguments, "--html", page).stdout.splitlines()
    text = html.unescape(page.read_text())
    assert scope and [line for line in scope if line not in printed or line not in text] == []


@pytest.mark.parametrize(
    ("kind", "measure"),
    [("defective", "defect"), ("arbdefective", "arbdefect"), ("h-partition", "degree")],
)
def test_a_check_with_no_bound_says_that_it_only_measured(kind, measure, tmp_path):
    verdict = symbreak.check(kind, networkx.complete_graph(5), dict.fromkeys(range(5), 1))
    assert verdict and f"only measured, with no bound to meet: {measure}" in str(verdict)
    (tmp_path / "one.txt").write_text("".join(f"{v} 1\n" for v in range(5)))
    arguments = "check", kind, "complete:5", tmp_path / "one.txt"
    assert tuple(cli_json(*arguments)["scope"]) == verdict.scope
    assert_shown(verdict.scope, *arguments, page=tmp_path / "page.html")


def test_a_run_of_a_users_algorithm_says_that_isolation_was_not_checked(tmp_path):
    result = symbreak.run(programs.by_id, PATH)
    assert "isolation: not checked" in str(result) and "isolation: not checked" in repr(result)
    arguments = "run", "tests.api.programs:by_id", "path:4"
    assert_shown(result.scope, *arguments, page=tmp_path / "page.html")


def test_an_audit_names_the_runs_whose_bounds_were_loosened(tmp_path):
    results = symbreak.audit(PATH, arboricity=3, peels=0)
    assert "a: only an upper bound" in str(results) and "forced: peels = 0" in str(results)
    arguments = "audit", "path:4", "--arboricity", 3, "--peels", 0
    assert tuple(cli_json(*arguments)["scope"]) == results.scope
    assert_shown(results.scope, *arguments, page=tmp_path / "page.html")


def test_a_stored_run_has_one_scope(tmp_path):
    stored = tmp_path / "run.json"
    symbreak.run("forests", PATH, peels=0).save(stored)
    scope = symbreak.verify(stored).scope
    assert tuple(cli_json("verify", stored)["scope"]) == scope
    assert_shown(scope, "verify", stored, page=tmp_path / "page.html")


def test_a_failure_counts_the_checks_that_failed(tmp_path):
    (tmp_path / "one.txt").write_text("0 1\n1 1\n")
    printed = cli("check", "coloring", "path:2", tmp_path / "one.txt", "--bound", 2, status=1)
    assert printed.stdout.endswith("FAILED: 1 of 2 checks failed, 1 against a trivial bound\n")


def test_results_can_be_pickled():
    results = (
        symbreak.run("mis", PATH),
        symbreak.run(programs.by_id, PATH),
        symbreak.arboricity(PATH),
    )
    for result in results:
        copy = pickle.loads(pickle.dumps(result))
        assert copy == result and copy.certificate() == result.certificate()


@pytest.mark.parametrize("run", [symbreak.run, symbreak.simulate])
def test_a_nodes_own_os_error_is_not_taken_for_a_failure_to_write_the_trace(run, tmp_path):
    with pytest.raises(FileNotFoundError) as raised:
        run(programs.opens_a_missing_file, PATH, trace=tmp_path / "trace")
    origin = origin_of(pickle.loads(pickle.dumps(raised.value)))
    assert (origin.nodes, origin.round, list(tmp_path.iterdir())) == ((2,), 2, [])


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_in_the_middle_of_a_run_is_not_the_procedures_fault():
    with pytest.raises(symbreak.InputError, match="cannot write /dev/full"):
        symbreak.run("forests", networkx.gnm_random_graph(2000, 20000, seed=0), trace="/dev/full")


@pytest.mark.parametrize("option", [{"round_limit": "5"}, {"round_limit": -1}, {"strict": "no"}])
def test_simulate_refuses_a_malformed_option(option):
    with pytest.raises(symbreak.InputError, match=next(iter(option))):
        symbreak.simulate(programs.by_id, PATH, **option)


@pytest.mark.parametrize(
    ("function", "arguments", "flag"),
    [
        (symbreak.audit, [PATH], "deep"),
        (symbreak.audit, [PATH], "all"),
        (symbreak.verify, ["run.json"], "unlimited"),
        (symbreak.read_graph, ["karate"], "header"),
        (symbreak.check, ["coloring", PATH, [1, -1, 1, -1]], "allow_negative"),
    ],
)
def test_the_text_no_does_not_turn_a_flag_on(function, arguments, flag):
    with pytest.raises(symbreak.InputError, match=f"{flag} must be True or False"):
        function(*arguments, **{flag: "no"})


def test_a_flag_that_is_none_is_off():
    assert len(symbreak.audit(PATH, deep=None, strict=None)) == 16


def test_a_python_caller_is_not_told_of_a_flag():
    with pytest.raises(symbreak.InputError, match=r"^bound must be"):
        symbreak.check("coloring", PATH, [1, 2, 1, 2], bound="many")


def test_a_witness_from_a_trace_has_its_round(tmp_path):
    stored, trace = tmp_path / "run.json", tmp_path / "trace"
    symbreak.run(programs.by_id, PATH, trace=trace).save(stored)
    verdict = symbreak.verify(stored, trace=trace, algorithm=programs.speaks_in_round_2, replay=0)
    assert [(check.name, check.witness.round) for check in verdict.failures] == [("reproduced", 2)]


def test_compare_blames_only_the_algorithm_that_raised(monkeypatch):
    sound = "compare", "path:4", "--with", "tests.api.programs:by_id", "--seeds", 1
    said = cli(*sound, "--with", "tests.api.programs:opens_a_missing_file", status=1).stderr
    assert said.startswith("error: tests.api.programs:opens_a_missing_file raised FileNotFound")
    monkeypatch.setattr(compare, "run_learn_everything", lambda network: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        cli(*sound)


def test_a_trace_that_is_no_path_is_bad_input():
    with pytest.raises(symbreak.InputError, match="5 is not a file name"):
        symbreak.run("mis", PATH, trace=5)
