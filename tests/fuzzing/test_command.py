"""`--persistent`: a program that starts once and answers graph after graph."""

import shlex
import sys

import pytest

from symbreak.testing import assert_solves
from tests.fuzzing.support import TARGETS, report, shell, size, survivors


def server(fault):
    return shlex.join([sys.executable, "-S", str(TARGETS / "server.py"), fault])


def fuzz(folder, fault, *more, status):
    command = ["--command", server(fault), "--persistent", "--kind", "matching", "--seed", 1]
    found = report(folder, "fuzz", *command, "--fail-fast", *more, status=status)
    assert not survivors(folder)
    return found


@pytest.mark.parametrize(("color", "status"), [("c$v", 0), ("red", 1)])
def test_a_doubt_about_the_output_is_reported(tmp_path, color, status):
    (tmp_path / "solve.sh").write_text(
        f'read n m; echo Done; for v in $(seq 0 $((n - 1))); do echo "$v {color}"; done'
    )
    command = ["--command", "sh solve.sh", "--kind", "coloring", "--seed", 1, "--cases", 5]
    found = report(tmp_path, "fuzz", *command, "--fail-fast", status=status)
    if status:
        assert "Doubt: its output: assumed that line 1" in found["failures"][0]["detail"]
    else:
        assert any("read in two ways" in reason for reason in found["unchecked"])


def test_a_program_starts_once_for_graphs_of_every_size_and_shape(tmp_path):
    found = fuzz(tmp_path, "none", "--cases", 320, "--shapes", "empty,loops,weights", status=0)
    assert found["cases"] == 320 and found["largest"]["edges"] > 30_000
    assert (tmp_path / "starts").read_text() == "x"


@pytest.mark.parametrize(
    ("fault", "cause", "words"),
    [
        ("dies", "exit status 1", "out of luck"),
        ("goes-on", "unreadable", "goes on after"),
        pytest.param("hangs", "no answer in time", "flush it", marks=pytest.mark.large),
        pytest.param("babbles", "endless output", "", marks=pytest.mark.large),
    ],
)
def test_each_fault_is_a_finding(tmp_path, fault, cause, words):
    timeout = 2 if fault == "hangs" else 100
    [finding] = fuzz(tmp_path, fault, "--cases", 20, "--timeout", timeout, status=1)["failures"]
    assert (finding["cause"], size(finding), finding["reproduced"]) == (cause, (3, 3), True)
    assert words in finding["detail"] and "--persistent" in finding["reproduce"]


@pytest.mark.large
def test_loops_and_weights_reach_a_program_and_are_shrunk(tmp_path):
    [finding] = fuzz(tmp_path, "heavy-loops", "--shapes", "loops,weights", status=1)["failures"]
    assert finding["graph"] == {"labels": ["0"], "edges": [[0, 0]], "nodes": [0], "weights": [7]}
    assert shell(tmp_path, finding["reproduce"]).returncode == 1


def test_a_program_that_ends_between_two_graphs_is_started_again(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert_solves(server("leaves"), "matching", cases=5, persistent=True)
    assert (tmp_path / "starts").read_text() == "xxxxx"
