import gzip
import hashlib
import json

import pytest

from symbreak.checkers.certificate import Certificate, parse
from symbreak.checkers.trace import TRACE, check_trace, subject
from symbreak.checkers.verdict import MalformedError
from tests.checkers.support import EDGES, N, apart, certificate, nested

HALTS = [["halt", v, v in (2, 4)] for v in range(N)]
TICK = ["tick", 1, "x"]
# Words are 8 bits. The longest message has 1 + 1 + 2 of them, and 2 + 3 + 1 links are used.
RUN = [
    ["send", 2, [0, 3], [255, 0, 256]],
    ["clique", [0, 1, 2, 3]],
    ["broadcast", 1, 0, [0]],
    ["tick", 300, "x"],
    ["tick", 3, "y"],
    ["send", 2, [0], [0]],
    *HALTS,
    TICK,
]
COST = {
    "rounds": 304,
    "busy_rounds": 2,
    "messages": 6,
    "max_message_bits": 32,
    "bandwidth_bits": 64,
    "phases": [{"name": "x", "rounds": 301}, {"name": "y", "rounds": 3}],
}


def packed(records, model="clique", n=N, edges=EDGES):
    header = {"format": TRACE, "subject": subject("mis", model, n, edges)}
    return gzip.compress("".join(json.dumps(r) + "\n" for r in [header, *records]).encode())


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("trace") / "file"


def faults(path, records, **changes):
    claimed = parse(certificate(**changes))
    about = claimed.document["model"], len(claimed.labels), claimed.edges
    path.write_bytes(packed([*records, ["end"]], *about))
    return {c.name[6:]: c.witness for c in check_trace(path, claimed) if not c.holds}


def test_the_subject_is_a_digest_of_compact_json():
    digest = hashlib.sha256(b'["mis","clique",3,[[0,1],[1,2]]]').hexdigest()
    assert subject("mis", "clique", 3, [(1, 2), (0, 1)]) == digest


def test_true_traces_pass(path):
    assert faults(path, [], graph={"labels": [], "edges": []}, solution__members=[]) == {}
    assert faults(path, HALTS) == {}
    assert faults(path, RUN, cost=COST) == {}


@pytest.mark.parametrize("field", COST)
def test_a_cost_that_the_trace_does_not_show_fails(path, field):
    true = COST[field]
    deep = [{"name": "x", "rounds": 304, "note": nested()}]
    for false in (true[::-1], deep) if field == "phases" else (true - 1, true + 1):
        found = faults(path, RUN, cost=COST | {field: false})
        assert list(found) == ["cost"]
        assert found["cost"].reason.startswith(f"{field}: the trace has {true}")


def test_the_clock_stops_with_the_nodes(path):
    def reason(*records):
        return faults(path, records)["cost"].reason

    assert reason(*HALTS, TICK) == "the clock stops at 1 and the nodes at 0"
    assert reason(["send", 0, [1], [0]], *HALTS) == "the clock stops at 0 and the nodes at 1"
    assert reason(TICK, *HALTS).startswith("rounds: the trace has 1,")
    assert reason(*[TICK] * 3, *HALTS, HALTS[0]) == "round 4: this node halts twice"


def send(*targets, message=(0,)):
    return ["send", 1, targets, message]


CLIQUES = [["clique", [0, 1, 2]], ["clique", [1, 3]], ["clique", [0, 2]]]


def broadcast(index):
    return ["broadcast", 1, index, [0]]


@pytest.mark.parametrize(
    ("model", "records", "check", "reason", "vertices"),
    [
        ("clique", [send(0, 3), send(3)], "bandwidth", "carries two messages", [1, 3]),
        ("clique", [send(0, 0, 3)], "bandwidth", "carries two messages", [1, 0]),
        ("clique", [send(0, 2, 3, 4, 4)], "bandwidth", "carries two messages", [1, 4]),
        ("clique", [broadcast(0), send(2)], "bandwidth", "carries two messages", [1, 2]),
        ("clique", [broadcast(1)] * 3, "bandwidth", "carries two messages", [1, 3]),
        ("clique", [send(3, message=[0] * 9)], "bandwidth", "9 words", [1]),
        ("clique", [send(3, message=[0, 2**56])], "bandwidth", "9 words", [1]),
        ("clique", [send(3, message=[256, 0])], "bandwidth", "not a message", [1]),
        ("clique", [send(3, message=[257])], "bandwidth", "not a message", [1]),
        ("clique", [send(3, message=[0, -1])], "bandwidth", "not a message", [1]),
        ("clique", [send(3, message=[])], "bandwidth", "not a message", [1]),
        ("clique", [send(1)], "links", "no such link", [1, 1]),
        ("clique", [broadcast(2)], "links", "no such clique", [1]),
        ("clique", [broadcast(3)], "links", "no such clique", [1]),
        ("clique", [broadcast(4)], "links", "no such clique", [1]),
        ("clique", [HALTS[1], send(0)], "links", "after it has halted", [1]),
        ("congest", [send(0, 2, 3)], "links", "no such link", [1, 3]),
        ("congest", [broadcast(0)], "links", "no such clique", [1]),
    ],
)
def test_a_breach_of_the_model_is_named(path, model, records, check, reason, vertices):
    witness = faults(path, [*CLIQUES, *records, TICK], model=apart(model))[check]
    assert witness.reason.startswith("round 1: ") and reason in witness.reason
    assert witness.vertices == vertices


def test_each_link_may_be_full_in_each_round(path):
    full = [*CLIQUES, broadcast(0), broadcast(1), send(4, message=[0, 2**56 - 1]), TICK]
    assert faults(path, full * 2).keys() == {"cost", "outputs"}


def test_a_large_graph(path):
    graph = {"labels": list(map(str, range(301))), "edges": []}
    cliques = [["clique", [0, 300]], ["clique", [1, 300]]]
    both = [["broadcast", 300, index, [0]] for index in (0, 1)]
    many = ["send", 0, list(range(1, 301)), [0, 2**63 - 1]]
    assert faults(path, [*cliques, *both, many, TICK], graph=graph).keys() == {"cost", "outputs"}
    assert "links" in faults(path, [["send", 300, [apart(300)], [0]]], graph=graph)


@pytest.mark.parametrize(
    ("key", "outputs", "claimed", "reason"),
    [
        ("mis", [True, False], [1], "not the certificate's solution"),
        ("mis", [False, True], [0], "not the certificate's solution"),
        ("mis", [False, True], [True], "not the certificate's solution"),
        ("mis", [True], [0], "no output"),
        ("mis", [True, False], nested(), "not the certificate's solution"),
        ("mis", ["no", False], [0], "this node returned"),
        ("forests", [[], ""], [], "this node returned"),
        ("forests", [[], [3]], [], "this node returned"),
        ("forests", [[], [[0]]], [], "this node returned"),
    ],
    ids=range(9),
)
def test_the_outputs_are_the_solution(path, key, outputs, claimed, reason):
    graph, solution = {"labels": ["a", "b"], "edges": []}, {"members": claimed}
    records = [
        {"format": TRACE, "subject": subject(key, "clique", 2, [])},
        *(["halt", v, output] for v, output in enumerate(outputs)),
        ["end"],
    ]
    path.write_bytes(gzip.compress("\n".join(map(json.dumps, records)).encode()))
    checks = check_trace(path, parse(certificate(procedure=key, graph=graph, solution=solution)))
    assert reason in checks[-1].witness.reason


@pytest.mark.parametrize("digest", ["", "z"])
def test_a_trace_of_another_run_fails(path, digest):
    path.write_bytes(gzip.compress(json.dumps({"format": TRACE, "subject": digest}).encode()))
    [check] = check_trace(path, parse(certificate()))
    assert (check.name, check.holds) == ("trace-subject", False)


WHOLE = packed([*HALTS, ["end"]])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (WHOLE[:-12], "file: cut off"),
        (WHOLE[:10] + b"\xff" * 20, "file: cut off"),
        (b"", "file: expected the format"),
        (b"plain text", "not a trace"),
        (gzip.compress(b"plain text"), "not a trace"),
        (gzip.compress(b"[" * 100_000), "not a trace"),
        (packed(HALTS), "no end mark"),
        (packed([["clique", []]]), "no end mark"),
        (WHOLE + gzip.compress(b"\n"), "line 7: not a record"),
        (gzip.compress(b'{"format": "symbreak-trace/4"}\n'), "newer"),
    ],
    ids=range(10),
)
def test_a_damaged_trace_is_bad_input(path, content, cause):
    path.write_bytes(content)
    with pytest.raises(MalformedError, match=cause):
        check_trace(path, parse(certificate()))


def test_a_missing_trace_is_bad_input(path):
    with pytest.raises(MalformedError, match="absent: No such file"):
        check_trace(path.with_name("absent"), parse(certificate()))
    with pytest.raises(MalformedError, match="records no run"):
        check_trace(path, Certificate([], [], {}))


@pytest.mark.parametrize(
    "record",
    [
        *(send(5), send(6), send(-1), ["send", 5, [0], [0]], ["clique", [5]], ["halt", 5, True]),
        *(broadcast(-1), ["broadcast", 5, 0, [0]], ["tick", 0, ""], ["tick", 10**1000, ""]),
        *(["halt"], {}, 3),
    ],
    ids=range(13),
)
def test_a_record_of_no_known_form_is_named_by_line(path, record):
    with pytest.raises(MalformedError, match="line 3: not a record"):
        faults(path, [TICK, record])
