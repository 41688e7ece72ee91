"""A verdict in the clique says what learning the whole graph takes."""

import networkx
import pytest

import symbreak
from symbreak.inputs import load_graph
from symbreak.reference.beyond.learn_everything import run_learn_everything
from symbreak.reference.model.network import Network
from tests.support import cli_json


@pytest.mark.parametrize("graph", ["empty:3", "petersen", "complete:12"])
def test_the_baseline_is_what_learning_takes(graph):
    rounds = run_learn_everything(Network(load_graph(graph).graph)).cost.rounds
    assert cli_json("run", "forests", graph)["learning_rounds"] == rounds
    assert symbreak.run("forests", symbreak.read_graph(graph)).learning_rounds == rounds


def test_an_audit_counts_the_bounds_below_the_baseline():
    found = cli_json("audit", "complete:41")
    checks = [check for run in found["procedures"] for check in run["checks"]]
    below = sum(check["bound"] < 22 for check in checks if check["name"] == "rounds")
    assert found["learning_rounds"] == 22 and 1 < below < 16
    assert f"takes 22 rounds; {below} of the 16 bounds on rounds are below" in found["scope"][-1]


def test_a_run_says_whether_its_bound_is_below_the_baseline(tmp_path):
    dense = symbreak.run("forests", networkx.complete_graph(41))
    assert dense.scope[-1].endswith(" is below that")
    assert (
        symbreak.run("forests", networkx.path_graph(99), peels=9)
        .scope[-1]
        .endswith("not below that")
    )
    dense.save(tmp_path / "run.json")
    assert dense.scope[-1] in symbreak.verify(tmp_path / "run.json").scope
    assert dense.certificate()["scope"] == list(dense.scope)


def test_congest_has_no_baseline():
    found = cli_json("run", "forests", "petersen", "--model", "congest")
    assert found["learning_rounds"] is None and "baseline" not in str(found["scope"])
