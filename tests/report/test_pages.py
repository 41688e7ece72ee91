import os
import re
import subprocess
import sys
from dataclasses import replace

import pytest
from click.testing import CliRunner

from symbreak.checkers.verdict import Check, Witness
from symbreak.cli import main
from symbreak.inputs import LabelledGraph, load_graph
from symbreak.reference.graph import Graph
from symbreak.report.comparison import comparison_page
from symbreak.report.pages import audit_page, solution_page
from symbreak.runs.audit import audit_graph
from symbreak.runs.checked_solution import CheckedSolution
from symbreak.runs.compare import compare_models
from symbreak.runs.request import Request
from tests.report.support import AWKWARD_LABELS, SHOWN, numbered, parse, section, text


@pytest.fixture(scope="module")
def karate():
    return audit_graph(load_graph("karate"), Request())


def rows(root, name):
    return [row for row in section(root, name).iter("tr") if row.find("td") is not None]


def test_an_audit_gives_the_verdict_first_then_each_value_against_its_bound(karate):
    root = parse(audit_page("karate", karate, None))
    assert text(root.find("body")).startswith("✓ Verified 16 of 16 procedures pass")
    assert section(root, "findings") is None
    for outcome, row in zip(karate.outcomes, rows(root, "checks"), strict=True):
        for check in outcome.checks:
            figures = "" if check.bound is None else f" {check.measured} ≤ {check.bound}"
            assert f"✓ {check.name}{figures}" in text(row)
    for outcome, row in zip(karate.outcomes, rows(root, "results"), strict=True):
        assert text(row[2]).startswith(f"rounds {outcome.cost.rounds} ≤ ")


def test_the_rounds_are_broken_down_by_phase(karate):
    root = parse(audit_page("karate", karate, None))
    for outcome, row in zip(karate.outcomes, rows(root, "phases"), strict=True):
        phases = [f"{phase.name} {phase.rounds} ≤ {phase.bound}" for phase in outcome.phase_bounds]
        assert list(map(text, row.iter("li"))) == phases


def test_an_audit_draws_levels_forests_colors_and_the_set(karate):
    drawings = section(parse(audit_page("karate", karate, None)), "drawings").findall(".//figure")
    assert [len(figure.findall(".//circle")) for figure in drawings] == [34] * 4
    totals = [sum(int(b.text) for b in figure.iter("b")) for figure in drawings]
    members = next(outcome.solution for outcome in karate.outcomes if outcome.name == "mis")
    assert totals == [34, 78, 34, len(members)]


def test_a_fault_of_every_run_is_reported_once_and_before_what_is_undecided(karate):
    unknown = Check("arbdefect", None, 2, 1, Witness("the evidence is thin"))
    fault = Check("arboricity", False, 4, 3, Witness("too dense", [0, 1, 2]))
    outcomes = [replace(o, checks=[unknown, fault, *o.checks]) for o in karate.outcomes]
    root = parse(audit_page("karate", replace(karate, plain=outcomes), None))
    assert text(root.find("body")).startswith("✗ Failed 0 of 16")
    failed, undecided = section(root, "findings").iter("article")
    assert text(failed).startswith("✗ arboricity 4 > 3 sparse-partition, h-partition")
    assert len(failed.findall(".//circle[@class='ring']")) == 3
    assert text(undecided).startswith("? arbdefect")


@pytest.mark.parametrize("n", [0, 1, 2])
def test_graphs_without_edges(n):
    labelled = numbered(Graph.from_edges(n, []))
    for page in (
        audit_page("g", audit_graph(labelled, Request()), None),
        comparison_page("g", compare_models(labelled, Request())),
        solution_page(
            "g", CheckedSolution(labelled, "mis", list(range(n)), [Check("maximal", True)])
        ),
    ):
        root = parse(page)
        assert text(root.find(".//h1")) == "✓ Verified"
        assert {len(svg.findall("g")) for svg in root.iter("svg")} == ({n} if n else set())


@pytest.mark.parametrize("name", AWKWARD_LABELS, ids=ascii)
def test_labels_and_file_names_stay_text(name):
    n = len(AWKWARD_LABELS)
    labelled = LabelledGraph(Graph.from_edges(n, [(0, 1)]), tuple(AWKWARD_LABELS))
    fault = Check("maximal", False, witness=Witness(name, range(n)))
    root = parse(solution_page(name, CheckedSolution(labelled, "mis", [], [fault])))
    shown = AWKWARD_LABELS[name] or name
    assert root.find(".//bdi").text == shown
    assert root.find("head/title").text == f"Failed: {shown}"
    assert root.find(".//p[@class='witness']").text == f"{shown}: {', '.join(SHOWN)}"
    assert [title.text for title in root.findall(".//g/title")] == SHOWN
    assert not {"script", "img"} & {element.tag for element in root.iter()}


def test_the_command_writes_the_same_self_contained_page_under_any_hash_seed(tmp_path):
    pages = []
    for seed in "12":
        command = [sys.executable, "-m", "symbreak", "audit", "petersen", "--html", tmp_path / seed]
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        subprocess.run(command, env=environment, check=True, capture_output=True)
        pages.append((tmp_path / seed).read_bytes())
    assert pages[0] == pages[1]
    assert "colors 3" in text(section(parse(pages[0]), "results"))  # the optimum
    assert not re.search(rb'//|url\(|@import|src=|href=(?!"data:,")', pages[0])


def test_verify_and_check_write_a_page(tmp_path):
    certificate, members, page = (str(tmp_path / name) for name in ("c.json", "m.txt", "p.html"))
    (tmp_path / "m.txt").write_text("0\n1\n")
    CliRunner().invoke(main, ["run", "partial-orientation", "petersen", "--out", certificate])
    for command, status, heading in (
        (["verify", certificate], 0, "✓ Verified"),
        (["check", "mis", "petersen", members], 1, "✗ Failed"),
    ):
        assert CliRunner().invoke(main, [*command, "--html", page]).exit_code == status
        assert text(parse((tmp_path / "p.html").read_bytes()).find(".//h1")) == heading
