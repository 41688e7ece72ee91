"""`compare`: the paper's whole table, a user's algorithm in it, and curves over several graphs."""

import csv
import io
import sys
from base64 import b64decode
from itertools import pairwise
from statistics import median
from xml.etree import ElementTree

import pytest

import symbreak
from symbreak.reference.registry import ORIGINS, PROCEDURES
from symbreak.runs.compare import TABLE
from tests.reference.users import mine
from tests.report.support import parse, section, text
from tests.support import cli, cli_json

TRIAL = "tests.reference.users.mine:trial"


@pytest.fixture(autouse=True)
def restore_the_path(monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path.copy())


def test_the_table_has_every_rival_and_all_of_ours():
    listed = {name for row in TABLE for name in (row.procedure, *row.others)}
    assert {name for name, origin in ORIGINS.items() if origin != "the paper"} <= listed


def test_the_best_of_each_row_is_marked_in_the_json_the_terminal_and_the_page(tmp_path):
    rows = cli_json("compare", "karate", "--seeds", 2)["rows"][:-1]
    said = cli("compare", "karate", "--seeds", 2, "--html", tmp_path / "page").stdout
    contests = section(parse((tmp_path / "page").read_bytes()), "results").findall("div")
    winners = 0
    for row, contest in zip(rows, contests, strict=True):
        least = min(method["rounds"] for method in row["methods"] if method["meets_bounds"])
        for method, line in zip(row["methods"], contest.findall("ol/li")[1:], strict=True):
            best = method["rounds"] == least and method["meets_bounds"]
            assert ("rounds" in method["best"]) == best == (line[1].get("class") == "best")
            assert text(line[1]).split()[0] == str(method["rounds"])
            winners += best
    table = said.split("\n\n")[1].splitlines()[2:]
    assert sum("rounds" in line for line in table) == winners


def test_a_coloring_by_id_wins_no_row_whose_bound_it_misses():
    arguments = "compare", "cycle:200", "--with", "tests.api.programs:by_id", "--seeds", 1
    rows = {row["problem"]: row for row in cli_json(*arguments)["rows"]}
    assert len(rows) == 6 and rows["A + 1 colors"]["bounds"] == {"colors": 6}
    assert rows["O(Δ) colors"]["bounds"] == {"colors": 7}
    for row in rows.values():
        [own] = [method for method in row["methods"] if method["by"] == "yours"]
        assert own["rounds"] <= min(method["rounds"] for method in row["methods"])
        assert (own["meets_bounds"], own["best"]) == (False, "")
        assert any("rounds" in method["best"] for method in row["methods"])
    assert cli(*arguments).stdout.count("over the bound") >= 6


def test_an_orientation_by_id_wins_no_row_if_its_paths_are_too_long():
    [row] = cli_json("compare", "path:300", "--with", "tests.reference.users.mine:upward")["rows"]
    [own] = [method for method in row["methods"] if method["by"] == "yours"]
    assert own["verdict"] == "verified" and row["bounds"]["length"] < 299
    assert (own["meets_bounds"], own["best"]) == (False, "")


def test_colors_are_plotted_against_the_degree_in_lines_that_differ(tmp_path):
    options = "--with", TRIAL, "--seeds", 1, "--against", "degree", "--html", tmp_path / "page"
    said = cli("compare", "star:5", "star:12", *options).stdout
    assert {line["degree"] for line in csv.DictReader(io.StringIO(said))} == {"4", "11"}
    files = (tmp_path / "page").read_text().split("base64,")[1:]
    plots = [ElementTree.fromstring(b64decode(file.split('"')[0])) for file in files]
    assert "coloring: colors used in the clique, against degree" in [
        p.get("aria-label") for p in plots
    ]
    for plot in plots:
        lines = plot.findall("{*}g")
        styles = {(g.get("stroke"), g.get("fill"), g[-1].get("d").split("m")[1]) for g in lines}
        heights = sorted(float(g[-2].get("d").split()[1].removesuffix("h28")) for g in lines)
        assert len(styles) == len(lines) <= 9
        assert all(lower - upper > 15 for upper, lower in pairwise(heights))


def test_an_algorithm_that_refuses_the_graph_is_skipped_and_named(monkeypatch):
    monkeypatch.setattr(PROCEDURES["beeping-mis"], "refusal", lambda graph: "too slow here")
    said = cli("compare", "path:4", "--seeds", 1).stdout
    assert "Skipped beeping-mis: too slow here." in said and said.count("beeping-mis") == 1


def test_a_users_algorithm_stands_beside_its_kind_with_its_spread():
    found = cli_json("compare", "karate", "--with", TRIAL, "--seed", 3, "--seeds", 3, "--jobs", 2)
    karate = symbreak.read_graph("karate")
    rounds = [symbreak.run(mine.trial, karate, seed=seed).cost.rounds for seed in (3, 4, 5)]
    assert all("colors" in row["problem"] for row in found["rows"])
    for row in found["rows"]:
        [own] = [method for method in row["methods"] if method["by"] == "yours"]
        figures = own["rounds_min"], own["rounds"], own["rounds_max"], own["model"]
        assert figures == (min(rounds), median(rounds), max(rounds), "congest")


def test_a_kind_outside_the_table_gets_a_row_and_a_failure_wins_nothing():
    [row] = cli_json("compare", "path:4", "--with", "tests.reference.users.mine:upward")["rows"]
    assert {method["algorithm"] for method in row["methods"]} >= {"partial-orientation"}
    [row] = cli_json("compare", "path:4", "--with", "tests.reference.users.mine:lonely", status=1)[
        "rows"
    ]
    assert [(m["verdict"], m["best"]) for m in row["methods"]] == [("failed", ""), (None, "rounds")]


def test_several_graphs_give_csv_and_a_plot(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "=<b>.txt").write_text("0 1\n1 2\n")
    graphs, forests = ["=<b>.txt", "tree:30", "tree:90"], "tests.reference.users.mine:told_forests"
    result = cli("compare", *graphs, "--with", forests, "--html", "page", "--csv", "sheet")
    assert result.stdout == (tmp_path / "sheet").read_text() and "VERIFIED" in result.stderr
    lines = list(csv.DictReader(io.StringIO(result.stdout)))
    assert [(line["graph"], line["n"]) for line in lines[::4]] == [
        ("'=<b>.txt", "3"),
        ("tree:30", "30"),
        ("tree:90", "90"),
    ]
    expected = symbreak.run("forests", symbreak.read_graph("tree:90"), model="congest").cost.rounds
    assert (lines[9]["model"], lines[9]["rounds"]) == ("congest", str(expected))
    page = (tmp_path / "page").read_text()
    assert "<h1>Rounds against n</h1>" in page and "=<b>" not in page
    plot = ElementTree.fromstring(b64decode(page.split("base64,")[1].split('"')[0]))
    assert [len(line.get("points").split()) for line in plot.findall(".//{*}polyline")] == [3] * 4
