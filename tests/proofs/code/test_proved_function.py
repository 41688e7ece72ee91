"""A function passes only with a proof of every goal, a refused bug and possible premises."""

import json
import shutil
from types import SimpleNamespace

import pytest
from click.testing import CliRunner

from symbreak.cli.prove import prove
from symbreak.proofs import catalog
from symbreak.proofs.code import modules, why3
from symbreak.proofs.code.proved_function import ProvedFunction
from symbreak.proofs.prove import decide, versions

needs_why3 = pytest.mark.skipif(not why3.is_installed(), reason=f"no Why3: {why3.INSTALL}")

TOTAL = """
#@ function total(xs: list[int], m: int) -> int = if m <= 0 then 0 else total(xs, m - 1) + xs[m - 1]
def f(xs: list[int]) -> int:
    #@ ensures result == total(xs, len(xs))
    found = 0
    for i in range(len(xs)):
        #@ invariant found == total(xs, i)
        found += xs[i]
    return found
"""


@pytest.fixture
def decided(tmp_path, monkeypatch):
    monkeypatch.setattr(modules, "ROOT", tmp_path)
    (tmp_path / "proved").mkdir()

    def run(source, bug=("return", "return 1 +")):
        (tmp_path / "proved" / "file.py").write_text(source)
        function = SimpleNamespace(__module__="proved.file", __name__="f")
        return decide(ProvedFunction(function, "", bug, steps=100_000).obligation)

    return run


def function(*lines):
    return "\n    ".join(["def f(xs: list[int], n: int) -> int:", *lines]) + "\n"


@needs_why3
def test_a_right_function_passes_whatever_the_users_configuration(decided, monkeypatch):
    monkeypatch.setenv("WHY3CONFIG", "/no/such/file")
    monkeypatch.setenv("WHY3LOADPATH", "/no/such/folder")
    outcome = decided(TOTAL, ("range(", "range(1, "))
    assert (outcome.status, outcome.passed, outcome.calls) == ("proved", True, ("proved.file.f",))


@needs_why3
@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        (["#@ ensures result > n", "return n"], "line 2: postcondition"),
        (["#@ requires len(xs) > 0", "#@ ensures True", "return xs[-1]"], "index in bounds"),
        (["#@ ensures True", "return n // -2"], "divisor is positive"),
        (["#@ ensures False", "return f(xs, n)"], "termination"),
        (["#@ ensures False", "while True:", "    continue", "return 0"], "termination"),
        (["#@ ensures result == 7 // (-2)", "return -3"], "line 2: postcondition"),
        (["#@ ensures result == 7 % (-2)", "return 1"], "line 2: postcondition"),
        (["#@ ensures result == 1", "return n and 1"], "Why3 says"),
    ],
)
def test_a_wrong_function_is_refused(decided, monkeypatch, lines, reason):
    monkeypatch.setattr(why3, "TESTED", versions({"code"}))
    outcome = decided(function(*lines))
    assert (outcome.status, outcome.passed) == ("refused", False)
    assert reason in outcome.detail


@needs_why3
def test_with_untested_versions_an_open_goal_is_undecided(decided, monkeypatch):
    monkeypatch.setitem(why3.TESTED, "Why3", "0.1")
    outcome = decided(function("#@ ensures result > n", "return n"))
    assert (outcome.status, outcome.passed) == ("unknown", None)
    assert "line 2: postcondition, but these versions are untested (Why3 " in outcome.detail


@needs_why3
def test_the_terms_of_a_specification_have_the_values_that_python_gives_them(decided):
    terms = [
        "-7 // 2",
        "-7 % 3",
        "7 - 2 - 3",
        "9 // 2 * 2",
        "2 * 7 % 4",
        "-2 * 3 // 4",
        "min(1, -1)",
    ]
    facts = [
        "not 1 == 2",
        "True or True and False",
        "not False or True",
        "1 < 2 == 2",
        "1 != 2 != 1",
    ]
    facts += [f"{term} == {eval(term)}" for term in terms]
    assert all(map(eval, facts))
    source = function("#@ ensures result == n", *(f"#@ assert {x}" for x in facts), "return n")
    assert decided(source).passed


@needs_why3
def test_impossible_preconditions_fail(decided):
    source = function("#@ requires n < 0 < n", "#@ ensures result == 5", "return n")
    outcome = decided(source, ("n < 0 < n", "0 < n"))
    assert (outcome.mutant_refuted, outcome.premises_satisfiable) == (True, False)
    assert outcome.passed is False


@needs_why3
@pytest.mark.parametrize("bug", [("return n", "return n + 0"), ("absent", ""), ("return n", "n")])
def test_a_bug_counts_only_if_a_solver_refuses_it(decided, bug):
    outcome = decided(function("#@ ensures result == n", "return n"), bug)
    assert (outcome.status, outcome.mutant_refuted, outcome.passed) == ("proved", False, False)


@needs_why3
@pytest.mark.parametrize(
    ("name", "module", "old", "new"),
    [
        ("sequential-least-used-color", "least_used.py", "return best", "return 1"),
        ("sequential-palette-offsets", "palettes.py", "offsets[k] + min", "min"),
    ],
)
@pytest.mark.large
def test_breaking_the_real_function_fails(tmp_path, monkeypatch, name, module, old, new):
    copy = shutil.copytree(modules.ROOT / "symbreak", tmp_path / "symbreak")
    file = copy / "reference/sequential" / module
    file.write_text(file.read_text("utf-8").replace(old, new), "utf-8")
    monkeypatch.setattr(modules, "ROOT", tmp_path)
    monkeypatch.setattr(why3, "TESTED", versions({"code"}))
    assert decide(catalog.OBLIGATIONS[name]).status == "refused"


def test_without_why3_the_scope_is_left_out_and_never_passes(monkeypatch):
    monkeypatch.setattr(why3, "missing", lambda: ["Why3"])
    few = {name: catalog.OBLIGATIONS[name] for name in ("linial-step", "code-subset")}
    monkeypatch.setattr(catalog, "OBLIGATIONS", few)
    for arguments, status in ([], 0), (["--only", "s"], 0), (["--only=s", "--only=code"], 3):
        result = CliRunner().invoke(prove, arguments)
        assert (result.exit_code, why3.INSTALL in result.stdout) == (status, True)
    found = json.loads(CliRunner().invoke(prove, ["--only", "code", "--json"]).stdout)
    assert (found["left_out"], found["verified"]) == (["code-subset"], None)
