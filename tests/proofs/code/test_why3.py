"""The driver reads other versions of Why3, and says which provers it found or missed."""

import json
import shutil
import sys
from pathlib import Path

import pytest
import z3
from click.testing import CliRunner

from symbreak.cli.prove import prove
from symbreak.proofs.code import why3

needs_why3 = pytest.mark.skipif(not why3.is_installed(), reason=f"no Why3: {why3.INSTALL}")

# The same goal's location, as Why3 1.5.1 and Why3 1.8.0 printed it.
LOCATIONS = [
    {"end-char": 20, "filename": "t.py", "line": 3, "start-char": 14},
    {"end-char": 20, "end-line": 3, "file-name": "t.py", "start-char": 14, "start-line": 3},
]


@pytest.mark.parametrize("location", LOCATIONS)
def test_a_goal_keeps_its_line(location):
    term = {"explanations": ["assertion"], "goal_name": "main'vc", "loc": location}
    record = {"prover-result": {"answer": "Valid", "step": 5578}, "term": term}
    assert why3.read_goal(record, "Z3") == ("main'vc", 3, "assertion", "Z3", 5578)


def only_these_programs(folder, monkeypatch, **paths):
    for name, path in paths.items():
        (folder / name).write_text(f'#!/bin/sh\nexec {path} "$@"\n')
        (folder / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(folder))


def test_the_missing_prover_is_named(tmp_path, monkeypatch):
    only_these_programs(tmp_path, monkeypatch, why3="false", z3="false")
    result = CliRunner().invoke(prove, ["--only", "kernel-meets"])
    assert result.exit_code == 3
    assert "as CVC4 is missing" in result.stdout


@needs_why3
def test_a_z3_that_why3_does_not_list_is_used_and_its_version_printed(tmp_path, monkeypatch):
    wheel = shutil.which("z3", path=Path(z3.__file__).parents[4] / "bin")
    if not wheel or sys.platform == "win32":
        pytest.skip("the z3-solver package brings no program")
    found = {name: shutil.which(name) for name in ("why3", "cvc4")}
    only_these_programs(tmp_path, monkeypatch, z3=wheel, **found)
    result = CliRunner().invoke(prove, ["--only", "kernel-meets", "--json"])
    document = json.loads(result.stdout)
    assert (result.exit_code, document["provers"]["Z3"]) == (0, z3.get_version_string())
