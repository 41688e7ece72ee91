"""The commands: what they print, where, and with which exit status."""

import os
import subprocess
import sys

import pytest

from symbreak.cli import SUMMARIES, main
from symbreak.output import progress
from symbreak.reference.paper import arbdefective_coloring
from symbreak.reference.registry import AUDITED, PROCEDURES
from symbreak.reference.sequential.least_used import least_used_color
from tests.support import cli, cli_json


def test_audit_prints_a_row_for_each_procedure_with_the_optimum():
    lines = cli("audit", "petersen").stdout.splitlines()
    rows = {line.split()[1]: line for line in lines if line.startswith("ok")}
    assert list(rows) == list(AUDITED)
    assert rows["forests"].split("  ")[-1].strip() == "forests 2"
    assert rows["mis"].endswith("members 3 to 4")
    assert lines[-1].startswith("VERIFIED: 16 of 16")


def test_a_congest_audit_says_what_it_leaves_out():
    result = cli("audit", "tree:50", "--model", "congest")
    assert "no CONGEST form: sparse-partition, general-coloring" in result.stderr
    assert "12 of 12" in result.stdout


def test_a_failed_audit_shows_its_witness(monkeypatch):
    def one_color_unless_recursing(colors, k):
        return least_used_color(colors, k) if k == 7 else 1

    monkeypatch.setattr(arbdefective_coloring, "least_used_color", one_color_unless_recursing)
    printed = cli("audit", "les-miserables", status=1).stdout
    assert "edges have one color at both ends, among them: (Napoleon" in printed
    assert printed.splitlines()[-1].startswith("FAILED: 14 of 16")


def test_a_procedure_that_stalls_is_a_failure_and_not_bad_input(monkeypatch):
    monkeypatch.setattr(arbdefective_coloring, "least_used_color", lambda colors, k: 1)
    assert "mis stalled" in cli("run", "mis", "les-miserables", status=1).stderr


def test_info_reads_standard_input_and_keeps_notices_out_of_the_json():
    result = cli("info", "-", "--json", stdin="a b\nb a\nc c\n")
    assert result.stdout == (
        '{"vertices":3,"edges":1,"self_loops":1,"max_degree":1,"degeneracy":1,'
        '"read_as":"an edge list, from columns 1 and 2; first edge (a, b)","doubts":[]}\n'
    )
    assert "dropped 1 self-loop" in result.stderr


def test_a_certificate_has_the_documented_keys():
    certificate = cli_json("run", "mis", "path:2")
    assert certificate["format"] == "symbreak-certificate/3"
    assert certificate["graph"] == {"labels": ["0", "1"], "edges": [[0, 1]]}
    assert certificate["parameters"] == {"a": 1, "epsilon": "1/2"}
    assert certificate["solution"] == {"members": [0]}
    assert {"levels", "sparse_vertices", "linial_steps", "depth"} <= certificate["reached"].keys()
    rounds = {"name": "rounds", "holds": True, "measured": 7, "bound": 7, "witness": None}
    assert rounds | {"trivial": True} in certificate["checks"]


@pytest.mark.parametrize(("given", "a"), [("exact", 3), ("degeneracy", 4), ("3", 3), ("50", 50)])
def test_the_sources_of_a(given, a):
    assert cli_json("run", "forests", "karate", "--arboricity", given)["parameters"]["a"] == a


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("run mis karate --arboricity 2", "dense set of 5 vertices has 10 edges"),
        ("run mis karate --arboricity 0", "arboricity must be"),
        ("run mis karate --arboricity many", "arboricity must be"),
        ("run mis karate --arboricity 99999999999999999999999", "a must be"),
        ("run mis karate --epsilon 0", "epsilon must be from"),
        ("run mis karate --epsilon 2.5", "epsilon must be from"),
        ("run mis karate --epsilon nan", "must be a number"),
        ("run mis karate --epsilon 1e-999999999", "must be a number"),
        ("run mis karate --epsilon 0.123456", "four decimals"),
        ("run mis karate --mu 1/0", "must be a number"),
        ("run mis karate --mu 2", "mu must be from"),
        ("run mis karate -k 0", "k must be"),
        ("run mis karate -p 3", "may never end"),
        ("run mis karate --depth -1", "depth must be"),
        ("run mis karate --palette 5", "hold the 34 IDs"),
        ("run hashed-mis karate --model congest", "no CONGEST form"),
        ("run mis karate --model congest --arboricity estimate", "no CONGEST form"),
        ("run sorting karate", "choose from sparse-partition"),
        ("run mis karate --out no/such/folder/out.json", "cannot write"),
        ("run mis karate --out same --trace same", "would overwrite"),
        ("audit karate -p 2", "may never end"),
        ("audit no-such-file.txt", "no-such-file.txt"),
        ("verify no-such-file.json", "no-such-file.json"),
        ("verify x --replay 3", "give --trace too"),
        ("bounds --n 2^65 --arboricity 1", "2^64"),
        ("bounds --n 10 --arboricity 0", "at least 1"),
        ("bounds --n ten --arboricity 1", "whole number"),
    ],
)
def test_bad_input_is_status_2_with_its_cause(arguments, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = cli(*arguments.split(), status=2)
    assert (result.stdout, list(tmp_path.iterdir())) == ("", [])
    assert cause in result.stderr


def test_an_output_may_not_replace_the_graph(tmp_path):
    (tmp_path / "graph.txt").write_text("a b\n")
    cli("run", "mis", tmp_path / "graph.txt", "--out", tmp_path / "graph.txt", status=2)
    assert (tmp_path / "graph.txt").read_text() == "a b\n"


def test_labels_cannot_steer_the_terminal(tmp_path):
    graph = tmp_path / "\x1b[2J.csv"
    graph.write_text("source,target\n[red],a\u202eb\n", encoding="utf-8")
    printed = cli("arboricity", graph).stdout
    assert "\\x1b[2J.csv" in printed and "[red], a\\u202eb" in printed


def test_long_work_reports_progress_on_stderr(monkeypatch):
    clock = iter(range(0, 10**6, 6))
    monkeypatch.setattr(progress, "monotonic", lambda: next(clock))
    assert "forests: round 1, h-partition" in cli("run", "forests", "karate").stderr


def test_compare_measures_both_models_and_the_simple_methods():
    found = cli_json("compare", "ary:4,341")
    forests, *_, hashed = found["rows"]
    assert (forests["clique"]["rounds"], forests["congest"]["rounds"]) == (4, 8)
    assert (forests["fewest_rounds"], hashed["congest"]) == ("learning", None)
    assert found["learn_everything"] == {"rounds": 3, "colors": 2}
    assert found["networkx_greedy"] == {"colors": 2}
    assert "every row in 5 rounds" in cli("compare", "karate", "--arboricity", "estimate").stdout


def test_bounds_finds_where_a_procedure_overtakes_learning_everything():
    def at(a):
        found = cli_json("bounds", "--n", "10^4", "--arboricity", a)
        return found["learn_everything"]["rounds"], {p["procedure"]: p for p in found["procedures"]}

    learning, rows = at(15)
    assert rows["forests"]["bounds"] == {"forests": 37, "rounds": 13 + 3 + 1}
    assert rows["general-mis"]["beats_learning_from"] is None
    crossover = rows["forests"]["beats_learning_from"]
    for a, wins in (crossover - 1, False), (crossover, True):
        learning, rows = at(a)
        assert (rows["forests"]["bounds"]["rounds"] < learning) == wins


def test_the_list_of_commands_repeats_the_first_sentence_of_each():
    for name, command in main.commands.items():
        assert SUMMARIES[name] == command.get_short_help_str(limit=200)


def test_help_loads_no_heavy_library():
    code = "import sys, symbreak.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"networkx", "z3", "rich", "icontract", "hypothesis", "jinja2"} & set(loaded)
    assert cli("--version").stdout.startswith("symbreak 0.")
    assert all(name in cli("run", "--help").stdout for name in PROCEDURES)


def test_a_certificate_may_come_down_a_pipe():
    certificate = cli("run", "forests", "petersen", "--json").stdout
    command = [sys.executable, "-m", "symbreak", "verify", "-"]
    assert "VERIFIED" in subprocess.check_output(command, input=certificate, text=True)


def test_a_worker_that_is_killed_gets_a_clear_error(monkeypatch):
    monkeypatch.setattr(arbdefective_coloring, "least_used_color", lambda colors, k: os._exit(9))
    assert "worker process was killed" in cli("audit", "karate", "--jobs", 2, status=2).stderr


def test_an_audit_counts_trivial_bounds_apart_and_names_the_paths_that_it_missed():
    said = cli("audit", "karate").stdout
    assert "34 ≤ 34 (trivial)" in said and "Did not reach a Linial step" in said
    report = cli_json("audit", "karate")
    trivial = sum(check["trivial"] for run in report["procedures"] for check in run["checks"])
    assert trivial and f"{trivial} of them against a trivial bound" in said.splitlines()[-1]
    assert len(report["procedures"]) == 16 and len(report["unreached"]) == 4


@pytest.mark.parametrize("model", ["clique", "congest"])
def test_a_deep_audit_reaches_every_path(model):
    report = cli_json("audit", "gnp:45,0.2", "--deep", "--model", model)
    assert report["verified"] and report["unreached"] == {}
    assert all(run["unreached"] == [] for run in report["procedures"] if run["forced"])
