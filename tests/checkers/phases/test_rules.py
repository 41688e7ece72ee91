"""The bounds of the phases fit honest runs closely, and a certificate cannot talk them up."""

import copy
import json
from functools import cache
from pathlib import Path

import networkx
import pytest

import symbreak
from symbreak.checkers.__main__ import main as checkers_main
from symbreak.checkers.bounds import THEOREMS
from symbreak.checkers.certificate import check_certificate, parse
from symbreak.checkers.phases import PHASE_RULES
from symbreak.checkers.verdict import MalformedError
from symbreak.reference.registry import PROCEDURES
from tests.support import FORMS, cli, cli_json, failure, verified

RELEASED = Path(__file__).parents[2] / "released"
GRAPH = networkx.disjoint_union(
    networkx.gnp_random_graph(24, 0.8, seed=1), networkx.barabasi_albert_graph(12, 2, seed=1)
)
FORCED = {"depth": 2, "p": 3, "peels": 1, "palette": 2**30, "tries": 2, "phase_length": 3}
OPTIONS = [{}, FORCED, {"routing": "lenzen", "peels": 0, "tries": 0, "branch": "groups"}]


def test_every_procedure_has_a_rule():
    assert PHASE_RULES.keys() == THEOREMS.keys() == PROCEDURES.keys()


@pytest.mark.large
@pytest.mark.parametrize(("name", "model"), FORMS)
def test_no_phase_of_an_honest_run_has_three_rounds_to_spare(name, model):
    estimate = [{"arboricity": "estimate", "routing": "lenzen"}] * (model == "clique")
    for options in OPTIONS + estimate:
        outcome = verified(name, GRAPH, model=model, **options)
        assert sum(phase.rounds for phase in outcome.phase_bounds) == outcome.cost.rounds
        assert all(0 <= phase.bound - phase.rounds < 3 for phase in outcome.phase_bounds), options


def test_the_bounds_on_a_path_are_those_worked_out_by_hand():
    # A = 2, and a = 1 needs no peeling. All six vertices are in the top levels, with five edges.
    outcome = verified("arbdefective-coloring", networkx.path_graph(6))
    assert [(phase.name, phase.bound) for phase in outcome.phase_bounds] == [
        ("sparse-partition", 3),
        ("orientation", 1),
        ("simple-arbdefective", 1),
    ]
    # With one peeling, all are in level 1, and the IDs orient the whole path.
    outcome = verified("arbdefective-coloring", networkx.path_graph(6), peels=1)
    assert outcome.measures == {"simple-arbdefective": {"length": [5]}}
    assert [phase.bound for phase in outcome.phase_bounds] == [1, 1, 1, 5]


@cache
def _certificate(name, **options):
    return symbreak.run(name, GRAPH, **options).certificate()


def certificate(name, **options):
    return copy.deepcopy(_certificate(name, **options))


def reason_against(document):
    failed = failure(check_certificate(parse(document)))
    assert failed.name == "phase-rounds"
    return failed.witness.reason


def add_rounds(document, phase, rounds):
    document["cost"]["rounds"] += rounds
    next(p for p in document["cost"]["phases"] if p["name"] == phase)["rounds"] += rounds


@pytest.mark.parametrize("name", PROCEDURES)
def test_every_measure_has_a_limit_and_none_can_be_dropped_or_added(name):
    honest = certificate(name, **FORCED)
    for phase, named in honest["measures"].items():
        for measure, values in named.items():
            huge = [[*values[:i], GRAPH.size() + 99, *values[i + 1 :]] for i in range(len(values))]
            for forged in *huge, [], [*values, 0]:
                measures = honest["measures"] | {phase: named | {measure: forged}}
                assert reason_against(honest | {"measures": measures})
    assert "more often" in reason_against(
        honest | {"measures": honest["measures"] | {"other": {"length": [1]}}}
    )


def test_the_checkers_peel_the_graph_themselves():
    document = certificate("forests")
    assert document["measures"] == {}
    add_rounds(document, "h-partition", 1)
    assert reason_against(document) == (
        "the phase 'h-partition' took 2 rounds, and its bound is 1: "
        "a round for each level that is found by messages"
    )


def test_a_phase_that_the_procedure_does_not_have_fails():
    document = certificate("forests")
    document["cost"]["phases"][-1]["name"] = "learn-everything"
    assert "has a phase 'learn-everything', and forests has none" in reason_against(document)


def test_phases_out_of_order_fail():
    document = certificate("forests")
    document["cost"]["phases"].reverse()
    assert "not in the place" in reason_against(document)


def test_a_phase_that_is_left_out_fails():
    document = certificate("forests")
    document["cost"]["phases"][-2]["rounds"] += document["cost"]["phases"].pop()["rounds"]
    assert "lacks the phase 'forest-labels'" in reason_against(document)


def test_a_missing_phase_and_a_foreign_one_are_not_marked_as_holding():
    document = certificate("forests")
    document["cost"]["phases"][-1]["name"] = "other"
    document["cost"]["phases"].append({"name": "idle", "rounds": 0})
    _, phases = parse(document).phase_rounds
    assert [phase.name for phase in phases if not phase.holds] == ["forest-labels", "other", "idle"]


@pytest.mark.parametrize(
    "measures", [..., None, [], {"a": []}, {"a": {"b": 1}}, {"a": {"b": [-1]}}, {"a": {"b": [1.0]}}]
)
def test_malformed_measures_are_bad_input(measures):
    document = certificate("mis") | {"measures": measures}
    with pytest.raises(MalformedError, match="`measures`"):
        parse({key: value for key, value in document.items() if value is not ...})


def test_a_measure_is_the_runs_word_until_it_is_reproduced(tmp_path, capsys):
    out, trace = tmp_path / "out.json", tmp_path / "trace.gz"
    document = cli_json("run", "tight-coloring", "gnp:30,0.2", "--out", out, "--trace", trace)
    honest = symbreak.verify(out, trace=trace, replay=0)
    assert honest and honest.measures_verified and "measures: reproduced" in str(honest)
    assert [vars(phase) for phase in honest.phase_bounds] == document["phase_bounds"]

    document["measures"]["simple-arbdefective"]["length"][0] += 1
    out.write_text(json.dumps(document))
    alone = symbreak.verify(out)
    assert alone and not alone.measures_verified and "measures: the run's word" in str(alone)
    assert checkers_main([str(out), "--trace", str(trace)]) == 0
    assert "measures: the run's word" in capsys.readouterr().out
    refuted = symbreak.verify(out, trace=trace, replay=0)
    assert "measures: not confirmed: see the failed checks" in refuted.scope
    [failed] = refuted.failures
    assert failed.name == "reproduced" and "'simple-arbdefective'" in failed.witness.reason


@pytest.mark.parametrize("stored", ["1/mis.json", "2/sampled-mis.json"])
def test_an_older_certificate_verifies_and_says_that_it_lacks_the_check(stored):
    found = cli_json("verify", RELEASED / stored)
    assert "phase-rounds" not in [check["name"] for check in found["checks"]]
    assert any(line.startswith("phase-rounds: not checked") for line in found["scope"])


@pytest.mark.parametrize("command", [("audit",), ("run", "forests")])
def test_the_page_shows_each_phase_with_the_rule_for_its_bound(command, tmp_path):
    cli(*command, "petersen", "--html", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "a round to tell each parent its label" in page
    assert command != ("audit",) or "forest-labels <b>1 ≤ 1</b>" in page
