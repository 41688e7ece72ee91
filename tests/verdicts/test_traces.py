"""A trace is counted again by the checker, and its nodes are replayed alone."""

import gzip
import json
from collections import Counter

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import symbreak
from symbreak.checkers.certificate import load
from symbreak.checkers.trace import check_trace, read_trace
from symbreak.reference.graph import Graph
from symbreak.reference.model.engine import Network, simulate
from symbreak.reference.model.replay import Replay
from symbreak.reference.model.transcript import trace_rounds_of, tracing
from tests.support import FORMS, cli, cli_json


class Recorded:
    """A run on disk, whose records a test can change."""

    def __init__(self, folder, name="mis", **options):
        self.certificate, self.trace = folder / "run.json", folder / "run.trace"
        graph = networkx.wheel_graph(6)
        symbreak.run(name, graph, trace=self.trace, **options).save(self.certificate)
        self.records = [*read_trace(self.trace), ["end"]]

    def save(self):
        lines = "".join(json.dumps(record) + "\n" for record in self.records)
        self.trace.write_bytes(gzip.compress(lines.encode()))

    def mend_the_cost(self):
        document = json.loads(self.certificate.read_text())
        cost, phases, sent = document["cost"], Counter(), False
        cost |= {"busy_rounds": 0}
        for record in self.records[1:]:
            if record[0] == "tick":
                phases[record[2]] += record[1]
                cost["busy_rounds"] += sent
            sent = record[0] != "tick" and (sent or record[0] in ("send", "broadcast"))
        cost["rounds"] = phases.total()
        cost["phases"] = [{"name": name, "rounds": rounds} for name, rounds in phases.items()]
        self.certificate.write_text(json.dumps(document))

    def faults(self):
        self.save()
        checks = check_trace(self.trace, load(self.certificate))
        return {check.name: check.witness.reason for check in checks if not check.holds}


def test_a_broadcast_is_one_record(tmp_path):
    run = Recorded(tmp_path, "sparse-partition")
    kinds = [record[0] for record in run.records[1:]]
    assert (kinds.count("clique"), kinds.count("broadcast")) == (1, 6 + 10)


@settings(max_examples=150)
@given(data=st.data())
def test_every_change_to_the_records_is_rejected(tmp_path_factory, data):
    """The forger mends the certificate's cost to fit, and no node is replayed alone."""
    name, model = data.draw(st.sampled_from(FORMS))
    run = Recorded(tmp_path_factory.mktemp("trace"), name, model=model, palette=1000)
    kind = data.draw(st.sampled_from(sorted({record[0] for record in run.records[1:-1]})))
    places = [i for i, record in enumerate(run.records[1:], start=1) if record[0] == kind]
    place = data.draw(st.sampled_from(places))
    record = run.records[place]
    match data.draw(st.sampled_from(["alter", "rename", "drop", "repeat"])), record:
        case "drop", _:
            del run.records[place]
        case _, ["clique", members]:
            members.pop()
        case "repeat", _:
            run.records.insert(place, record)
        case _, ["send" | "broadcast", _, _, message]:
            message[data.draw(st.integers(0, len(message) - 1))] += 1
        case "rename", ["tick", _, _]:
            record[2] = data.draw(st.sampled_from(["learning", record[2] + " "]))
        case _, ["halt", _, output]:
            record[2] = not output
        case _:
            record[1] += 1
    run.save()
    run.mend_the_cost()
    verdict = symbreak.verify(run.certificate, trace=run.trace, replay=0)
    assert not verdict and not verdict.cost_verified


@pytest.mark.parametrize("edit", [lambda tick: [tick[1] + 3, tick[2]], lambda tick: [tick[1], "x"]])
def test_a_forged_clock_passes_the_recount_and_fails_the_run(edit, tmp_path):
    run = Recorded(tmp_path)
    tick = next(record for record in run.records[1:] if record[0] == "tick")
    tick[1:] = edit(tick)
    run.mend_the_cost()
    assert run.faults() == {}
    verdict = symbreak.verify(run.certificate, trace=run.trace, replay=0)
    assert [check.name for check in verdict.failures] == ["phase-rounds"]
    older = json.loads(run.certificate.read_text()) | {"format": "symbreak-certificate/1"}
    run.certificate.write_text(json.dumps(older))
    verdict = symbreak.verify(run.certificate, trace=run.trace, replay=0)
    assert [check.name for check in verdict.failures] == ["reproduced"]


def test_the_verdict_says_what_it_covers(tmp_path):
    run = Recorded(tmp_path, "linear-coloring", p=1, depth=64, k=9)
    alone, traced = (
        cli_json("verify", run.certificate, *more) for more in ([], ["--trace", run.trace])
    )
    assert (alone["procedure"], alone["model"]) == ("linear-coloring", "clique")
    assert alone["forced"] == {"p": 1, "depth": 64} and alone["verified"]
    assert (alone["cost_verified"], traced["cost_verified"]) == (False, True)
    assert {check["name"] for check in alone["checks"] if check["trivial"]} == {"colors", "rounds"}
    said = cli("verify", run.certificate).stdout
    assert all(words in said for words in ("Theorem 8.1", "forced: p = 1", "only held against"))
    assert said.splitlines()[-1] == "VERIFIED: 8 checks, 2 of them against a trivial bound"


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([b"[" + b"0," * 2**20 + b"0]"], "longer than"),
        ([b'["clique",[]]'] * 3000, "unpack to over"),
    ],
)
def test_a_small_trace_cannot_cost_much(lines, cause, tmp_path, monkeypatch):
    monkeypatch.setattr("symbreak.checkers.trace.MAX_LINES", 100)
    run = Recorded(tmp_path)
    run.trace.write_bytes(gzip.compress(b"\n".join([json.dumps(run.records[0]).encode(), *lines])))
    files = run.certificate, "--trace", run.trace
    assert cause in cli("verify", *files, status=2).stderr
    assert cause not in cli("verify", *files, "--unlimited", status=2).stderr


def test_a_trace_of_another_run_is_rejected(tmp_path):
    run = Recorded(tmp_path)
    symbreak.run("mis", networkx.path_graph(6)).save(run.certificate)
    assert list(run.faults()) == ["trace-subject"]


def test_another_right_solution_is_not_that_of_the_run(tmp_path):
    run = Recorded(tmp_path, "general-mis")
    document = json.loads(run.certificate.read_text())
    document["solution"]["members"] = [1, 3]
    run.certificate.write_text(json.dumps(document))
    assert symbreak.verify(run.certificate)
    assert list(run.faults()) == ["trace-outputs"]


def test_the_replay_confirms_an_estimate(tmp_path):
    run = Recorded(tmp_path, "h-partition", arboricity="estimate")
    assert symbreak.verify(run.certificate, trace=run.trace)
    document = json.loads(run.certificate.read_text())
    document["parameters"]["a"] += 1
    run.certificate.write_text(json.dumps(document))
    failures = symbreak.verify(run.certificate, trace=run.trace).failures
    assert ["estimate is 4, not 5" in failed.witness.reason for failed in failures] == [True] * 2


def test_a_damaged_trace_is_bad_input(tmp_path):
    run = Recorded(tmp_path)
    run.trace.write_bytes(run.trace.read_bytes()[:-12])
    assert "cut off" in cli("verify", run.certificate, "--trace", run.trace, status=2).stderr


def test_a_large_graph_has_a_stated_sample_replayed(tmp_path):
    files = tmp_path / "run.json", "--trace", tmp_path / "run.trace"
    cli("run", "forests", "tree:201", "--out", *files)
    assert "a sample of 16 of the 201 nodes" in cli("verify", *files).stderr
    found = [cli_json("verify", *files, "--replay", 3) for _ in range(3)]
    assert found[0]["checks"][-1]["measured"] == 3 and len({each["seed"] for each in found}) > 1


@pytest.mark.parametrize("peeks_at", [min, max, None])
def test_a_node_that_peeks_at_shared_state_is_caught(tmp_path, peeks_at):
    """Each node outputs a neighbor's degree. The honest one reads it from its mail."""
    degrees = {}

    def program(node):
        degrees[node.id] = len(node.neighbors)
        node.multicast(node.neighbors, (0, len(node.neighbors)))
        mail = yield node.next_round()
        return degrees.get(peeks_at(node.neighbors)) if peeks_at else mail[0][1][1]

    graph = Graph.from_edges(4, [(0, 1), (1, 2), (2, 3)])
    with (tmp_path / "trace").open("wb") as file, tracing(file, "") as observer:
        simulate(program, Network(graph, observers=(observer,)))
    replay = Replay(
        program, Network(graph), trace_rounds_of(read_trace(tmp_path / "trace"), range(4))
    )
    expected = "it has another output after round 1" if peeks_at else None
    for v in range(4):
        degrees.clear()  # as in the fresh process that each node is given
        assert replay.difference(v) == expected
