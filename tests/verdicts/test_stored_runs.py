"""`verify` and `python -m checkers` trust nothing that a certificate says of itself."""

import json
import os
import subprocess
import sys
from pathlib import Path

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import symbreak
from symbreak import strategies
from symbreak.checkers.__main__ import main as checkers_main
from symbreak.checkers.certificate import check_certificate, parse
from symbreak.checkers.verdict import verdict
from symbreak.output.files import atomic_write
from tests.support import FORMS, cli, cli_json

ROOT = Path(__file__).parents[2]


def accepted(document):
    return verdict(check_certificate(parse(document))) is True


@pytest.mark.parametrize(("name", "model"), FORMS)
def test_every_certificate_and_trace_verifies(name, model, tmp_path):
    out, trace = tmp_path / "out.json", tmp_path / "trace.gz"
    options = ["--model", model, "--peels", 0, "--palette", 10**6, "--depth", 1]
    printed = cli_json("run", name, "petersen", "--out", out, "--trace", trace, *options)
    assert json.loads(out.read_text()) == printed
    checks = cli_json("verify", out, "--trace", trace, "--graph", "petersen")["checks"]
    assert checks[: len(printed["checks"])] == printed["checks"]
    assert (checks[-1]["name"], checks[-1]["measured"]) == ("replay", 10)
    assert checkers_main([str(out), "--trace", str(trace)]) == 0


def change_a_color(document, draw):
    colors = document["solution"]["colors"]
    colors[draw(st.integers(0, len(colors) - 1))] = draw(st.sampled_from(colors))
    return all(colors[u] != colors[v] for u, v in document["graph"]["edges"])


def change_a_member(document, draw):
    v = draw(st.integers(0, len(document["graph"]["labels"]) - 1))
    document["solution"]["members"] = sorted({v} ^ set(document["solution"]["members"]))
    return False


def change_a_forest_label(document, draw):
    triples = document["solution"]["forests"]
    draw(st.sampled_from(triples))[2] = label = draw(st.sampled_from(triples))[2]
    forest = networkx.DiGraph([(u, v) for u, v, other in triples if other == label])
    return networkx.is_branching(forest.reverse())


def drop_a_forest_edge(document, draw):
    triples = document["solution"]["forests"]
    triples.remove(draw(st.sampled_from(triples)))
    return False


def drop_a_graph_edge(document, draw):
    edges = document["graph"]["edges"]
    edges.remove(draw(st.sampled_from(edges)))
    return False  # The evidence for `a` still covers it.


def change_the_rounds(document, draw):
    document["cost"]["rounds"] += draw(st.sampled_from([-1, 1, 10**6]))
    return False


def exceed_the_round_bound(document, draw):
    [bound] = [check["bound"] for check in document["checks"] if check["name"] == "rounds"]
    rounds = bound + draw(st.integers(0, 2))
    document["cost"].update(rounds=rounds, phases=[{"name": "all", "rounds": rounds}])
    document["format"] = "symbreak-certificate/1"  # Version 3 would also hold each phase.
    return rounds == bound


def change_a(document, draw):
    document["parameters"]["a"] += draw(st.sampled_from([-1, 1, 5]))
    return False  # It is claimed to be exact.


def lower_a_and_hide_the_evidence(document, draw):
    document["parameters"]["a"] -= 1
    del document["evidence"]
    return False


CORRUPTIONS = [
    ("linear-coloring", change_a_color),
    ("quadratic-coloring", change_a_color),
    ("mis", change_a_member),
    ("forests", change_a_forest_label),
    ("forests", drop_a_forest_edge),
    ("mis", drop_a_graph_edge),
    ("h-partition", change_the_rounds),
    ("mis", exceed_the_round_bound),
    ("mis", change_a),
    ("general-mis", lower_a_and_hide_the_evidence),
]


@pytest.mark.parametrize(("name", "corrupt"), CORRUPTIONS)
@settings(max_examples=30)
@given(strategies.graphs(max_vertices=14).filter(lambda graph: graph.edges), st.data())
def test_a_corrupt_certificate_passes_exactly_if_its_claims_are_still_true(
    name, corrupt, graph, data
):
    document = symbreak.run(name, graph).certificate()
    assert accepted(document)
    still_true = corrupt(document, data.draw)
    assert document["verified"] is True
    assert accepted(document) == still_true


@pytest.fixture
def document():
    return symbreak.run("mis", networkx.karate_club_graph()).certificate()


def verify_both(tmp_path, capsys, content, status):
    """Both verifiers must agree. Returns all that they printed."""
    path = tmp_path / "certificate.json"
    path.write_text(content if isinstance(content, str) else json.dumps(content))
    assert checkers_main([str(path)]) == status
    alone = capsys.readouterr()
    return cli("verify", path, status=status).output, alone.out + alone.err


def test_its_own_verdict_is_ignored(document, tmp_path, capsys):
    document.update(verified=False, checks="nonsense")
    assert all("VERIFIED" in text for text in verify_both(tmp_path, capsys, document, 0))


def test_evidence_may_be_left_out_at_the_price_of_an_undecided_a(document, tmp_path, capsys):
    del document["evidence"]
    assert all("UNDECIDED" in text for text in verify_both(tmp_path, capsys, document, 3))


def test_a_malformed_certificate_gets_its_cause(document, tmp_path, capsys):
    for content, cause in [
        (json.dumps(document)[:-1], "cut off"),
        (document | {"format": "symbreak-certificate/4"}, "newer"),
        (document | {"solution": None}, "`solution`"),
    ]:
        assert all(cause in text for text in verify_both(tmp_path, capsys, content, 2))


@pytest.mark.parametrize(("change", "status"), [(0, 0), (-1, 1), (1, 1)])
def test_a_certificate_of_arboricity_holds_from_both_sides(change, status, tmp_path, capsys):
    document = cli_json("arboricity", "les-miserables")
    assert document["arboricity"] == 6
    document["arboricity"] += change
    verify_both(tmp_path, capsys, document, status)


@pytest.mark.parametrize(
    ("lines", "status", "said"),
    [
        ("c b\nb a\n", 0, "VERIFIED"),
        ("a b\nb c\na c\n", 1, "lacks this edge of the graph: (a, c)"),
        ("a b\nc c\n", 1, "not in the graph: (b, c)"),
        ("a b\n", 1, "not in the graph: c"),
        ("a b\nb d\n", 1, "vertex 'd'"),
    ],
)
def test_the_graph_is_compared_by_label(lines, status, said, tmp_path):
    symbreak.run("mis", networkx.path_graph("abc")).save(tmp_path / "mis.json")
    (tmp_path / "graph.txt").write_text(lines)
    result = cli("verify", tmp_path / "mis.json", "--graph", tmp_path / "graph.txt", status=status)
    assert said in result.stdout


def test_the_checkers_run_with_no_installed_package(tmp_path):
    symbreak.run("forests", networkx.petersen_graph()).save(tmp_path / "forests.json")
    command = [sys.executable, "-S", "-m", "checkers", tmp_path / "forests.json"]
    assert "VERIFIED" in subprocess.check_output(command, cwd=ROOT, text=True)


def test_runs_are_equal_byte_for_byte_under_any_hash_seed_and_without_contracts(tmp_path):
    def run(seed, *flags):
        command = [sys.executable, *flags, "-m", "symbreak", "run", "mis", "les-miserables"]
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        command += ["--json", "--trace", tmp_path / seed]
        printed = subprocess.check_output(command, env=environment, cwd=ROOT)
        return printed, (tmp_path / seed).read_bytes()

    assert run("1") == run("2", "-O")


def test_a_write_that_fails_leaves_the_old_file_and_nothing_else(tmp_path):
    (tmp_path / "kept").write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_write(tmp_path / "kept") as file:
        file.write(b"new")
        raise KeyboardInterrupt
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("kept", "old")]
