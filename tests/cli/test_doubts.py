"""What was guessed in reading a file stands beside every verdict on it, in the same words."""

import html
import json

import networkx as nx
import pytest

import symbreak
from tests.support import cli, cli_json


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text("<who>,whom\nann,bo\n")
    (tmp_path / "set.txt").write_text("ann\nwhom\n")
    (doubt,) = cli_json("info", "g.csv")["doubts"]
    assert doubt.startswith("g.csv: ") and doubt.endswith("use --header")
    return tmp_path, doubt


@pytest.mark.parametrize(
    "command",
    ["check mis g.csv set.txt", "run mis g.csv", "audit g.csv", "compare g.csv --seeds 1"],
)
def test_a_doubt_is_in_the_last_line_and_on_the_page(files, command):
    folder, doubt = files
    last = cli(*command.split(), "--html", "page.html").stdout.splitlines()[-1]
    assert last.startswith("VERIFIED") and last.endswith(f". Doubt: {doubt}")
    assert doubt in html.unescape((folder / "page.html").read_text())


def test_a_doubt_is_in_json(files):
    _, doubt = files
    assert cli_json("check", "mis", "g.csv", "set.txt")["doubts"] == [doubt]
    cli("run", "mis", "g.csv", "--out", "run.json")
    assert cli_json("verify", "run.json", "--graph", "g.csv")["doubts"] == [doubt]
    assert cli_json("info", "g.csv", "--header")["doubts"] == []


@pytest.mark.parametrize("command", ["run mis", "arboricity"])
def test_a_certificate_has_doubts_only_if_there_are_any(files, command):
    folder, doubt = files
    printed = cli_json(*command.split(), "g.csv", "--out", "out.json")
    assert printed["doubts"] == [doubt]
    assert printed == json.loads((folder / "out.json").read_text())
    assert cli_json("verify", "out.json")["verified"]
    assert "doubts" not in cli_json(*command.split(), "g.csv", "--header")


def test_the_doubts_of_both_files_are_shown(files):
    folder, _ = files
    (folder / "set.txt").write_text("pupil\nann\n")
    doubts = cli_json("check", "mis", "g.csv", "set.txt", status=1)["doubts"]
    assert [doubt.split(":")[0] for doubt in doubts] == ["g.csv", "set.txt"]


def test_a_graph_carries_its_doubts_into_python(files):
    folder, doubt = files
    graph = symbreak.read_graph("g.csv")
    nx.write_graphml(graph, folder / "again.graphml")
    checked = symbreak.check("mis", graph, ["ann", "whom"])
    for verdict in checked, symbreak.run("mis", graph), symbreak.arboricity(graph):
        assert verdict and verdict.doubts == (doubt,)
    assert str(checked).splitlines()[0].endswith(doubt)
    assert symbreak.read_graph("g.csv", header=True).graph == {}
