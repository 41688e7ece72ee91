import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import z3
from click.testing import CliRunner

from symbreak.cli.prove import prove
from symbreak.proofs import claims, pure_steps
from symbreak.proofs.catalog import OBLIGATIONS
from symbreak.proofs.code import why3
from symbreak.proofs.prove import export
from symbreak.reference.errors import InputError

ROOT = Path(__file__).parents[2]


def invoke(*arguments):
    return CliRunner().invoke(prove, list(map(str, arguments)), catch_exceptions=False)


def in_python(folder, code, *arguments):
    command = [sys.executable, "-c", code, *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def test_json_is_the_same_in_one_process_and_in_two():
    arguments = "--only", "palettes-disjoint", "--only", "oracle-published", "--json"
    alone, together = invoke(*arguments, "--jobs", 1), invoke(*arguments, "--jobs", 2)
    assert (alone.exit_code, together.exit_code, alone.stdout) == (0, 0, together.stdout)
    found = json.loads(alone.stdout)["obligations"]
    assert [(o["name"], o["scope"], o["status"], o["mutant_refuted"]) for o in found] == [
        ("palettes-disjoint", "unbounded", "proved", True),
        ("oracle-published", "exhaustive", "proved", True),
    ]


def test_export_writes_a_file_that_z3_decides(tmp_path):
    result = invoke("--only", "linial-step", "--export", tmp_path / "new" / "smt")
    assert result.exit_code == 0
    assert "1 of 1 obligations passed: 1 unbounded" in result.stdout
    (file,) = (tmp_path / "new" / "smt").iterdir()
    solver = z3.Solver()
    solver.from_file(str(file))
    assert (file.name, solver.check()) == ("linial-step.smt2", z3.unsat)


@pytest.mark.parametrize("name", [n for n, o in OBLIGATIONS.items() if o.scope not in why3.SCOPES])
def test_every_export_is_standard_smt_lib(name):
    text = export(OBLIGATIONS[name])
    assert text.isascii() and text.count("(check-sat)") == 1
    solver = z3.SolverFor("QF_BV", ctx=z3.Context())
    solver.from_string(text)
    # `symbreak prove` decides the other kinds from this text. The circuits' tables are slow.
    if OBLIGATIONS[name].scope == "exhaustive" and not name.startswith("model-"):
        assert solver.check() == z3.unsat
    cvc5 = pytest.importorskip("cvc5")
    other = cvc5.Solver(cvc5.TermManager())
    parser = cvc5.InputParser(other)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text.replace("(check-sat)", ""), name)
    while not (command := parser.nextCommand()).isNull():
        assert not command.invoke(other, parser.getSymbolManager())
    assert len(other.getAssertions()) == text.count("(assert ")


def test_undecided_exits_with_3(monkeypatch):
    monkeypatch.setitem(claims.RESOURCE_LIMIT, "QF_BV", 100)
    result = invoke("--only", "mis-loop")
    assert result.exit_code == 3
    assert "gave up" in result.stdout


def test_bad_usage_is_refused_before_any_proof(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="no obligation matches 'nothing'"):
        invoke("--only", "nothing")
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot make the folder"):
        invoke("--export", tmp_path / "file" / "smt")
    monkeypatch.setattr(pure_steps, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="pip install crosshair-tool"):
        invoke("--crosshair")


def test_reversing_the_orientation_between_levels_fails(tmp_path):
    shutil.copytree(ROOT / "symbreak", tmp_path / "symbreak")
    rules = tmp_path / "symbreak/reference/sequential/rules.py"
    source = rules.read_text(encoding="utf-8")
    assert source.count("level < other_level") == 1
    rules.write_text(source.replace("level < other_level", "level > other_level"), encoding="utf-8")

    names = "orientation-out-degree", "orientation-of-levels", "run-forests"
    arguments = [f"--only={name}" for name in names]
    code = "from symbreak.cli.prove import prove; prove()"
    result = in_python(tmp_path, code, *arguments, "--json", "--jobs=1")
    assert (result.returncode, result.stderr) == (1, "")
    found = {o["scope"]: o["status"] for o in json.loads(result.stdout)["obligations"]}
    assert found == dict.fromkeys(["unbounded", "bounded", "exhaustive"], "refuted")


CROSSHAIR = """
import json
from icontract import ensure
from symbreak.proofs.pure_steps import PureStep, search

@ensure(lambda x, result: result >= x)
def wraps_at_50(x):
    return x % 50

step = PureStep(wraps_at_50, "", {"x": (0, 9)}, lambda x: {"x": x})
print(json.dumps([search(step, wide=wide)[0] for wide in (False, True)]))
"""


def test_crosshair_confirms_a_range_and_refutes_beyond_it():
    if pure_steps.find_spec("crosshair") is None:
        pytest.skip("CrossHair is not installed")
    assert json.loads(in_python(ROOT, CROSSHAIR).stdout) == ["confirmed", "refuted"]
