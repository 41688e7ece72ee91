import json
from dataclasses import FrozenInstanceError
from fractions import Fraction

import pytest

from symbreak.checkers.certificate import check_certificate, load, parse, require_format
from symbreak.checkers.verdict import MalformedError
from tests.checkers.support import EDGES, FORESTS, apart, certificate, failures


def failed(document):
    return list(failures(*check_certificate(parse(json.loads(json.dumps(document))))))


def arboricity(**changes):
    claim = {"arboricity": 2, "forests": FORESTS, "dense_set": [0, 1, 2]}
    return {"graph": certificate()["graph"], **claim, **changes}


def test_the_setting_comes_from_the_document(tmp_path):
    turned = [[v, u] for u, v in EDGES]
    document = certificate(graph__edges=turned, model="congest", parameters__mu=0.25)
    (tmp_path / "file").write_text(json.dumps(document | dict.fromkeys(map(str, range(300)))))
    found = load(tmp_path / "file")
    setting = found.setting
    assert (found.procedure, found.edges) == ("mis", EDGES)
    assert (setting.n, setting.m, setting.max_degree, setting.congest) == (5, 5, 3, True)
    assert (setting.params.a, setting.params.mu) == (2, Fraction(1, 4))
    empty = parse(certificate(graph__edges=[], graph__labels=[])).setting
    assert (empty.max_degree, empty.congest) == (0, False)
    with pytest.raises(FrozenInstanceError):
        found.edges = []


def test_a_graph_may_be_large():
    edges = [[v, v + 1] for v in range(300)]
    document = certificate(graph={"labels": list(map(str, range(301))), "edges": edges})
    assert parse(document).setting.m == 300
    edges.append([300, apart(300)])
    with pytest.raises(MalformedError, match="is a loop"):
        parse(document)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"format": "symbreak-certificate/4"}, "newer"),
        ({"format": "symbreak-certificate/2"}, "mis is stored as symbreak-certificate/1"),
        ({"format": "symbreak-certificate/4", "procedure": ...}, "newer"),
        ({"format": "symbreak-arboricity/2", "procedure": ...}, "newer"),
        ({"format": "symbreak-certificate/0"}, "expected the format"),
        ({"format": "symbreak-arboricity/1"}, "expected the format symbreak-certificate/1"),
        ({"format": "zebra/1"}, "expected the format"),
        ({"format": ..., "procedure": ...}, "found None"),
        ({"procedure": ...}, "`procedure` is missing"),
        ({"procedure": "sorting"}, "unknown procedure"),
        ({"model": "local"}, "no form in the model"),
        ({"model": "congest", "procedure": "hashed-mis"}, "no form in the model"),
        ({"graph": []}, "`graph`"),
        ({"graph__labels": [*"abcd", 4]}, "must be strings"),
        ({"graph__labels": ["x"] * 5}, "one label"),
        ({"graph__edges": [[0, 5]]}, "names no vertex"),
        ({"graph__edges": [[0, 6]]}, "names no vertex"),
        ({"graph__edges": [[-1, 0]]}, "names no vertex"),
        ({"graph__edges": [[0, 1], [1, 0]]}, "twice"),
        ({"graph__edges": [[0, True]]}, "pairs of integers"),
        ({"parameters__a": "3"}, "whole number"),
        ({"parameters__epsilon": "1e999999999"}, "fraction"),
        ({"parameters__mu": "1/0"}, "fraction"),
        ({"parameters__estimated": 1}, "true or false"),
        ({"parameters__slack": 1}, r"unknown parameters \['slack'\]"),
        ({"solution": None}, "`solution`"),
        ({"evidence": []}, "`evidence`"),
        ({"cost__rounds": -1}, "rounds"),
        ({"cost__busy_rounds": True}, "busy_rounds"),
        ({"cost__phases": [3]}, "a phase has"),
        ({"cost__phases": [{"name": 1, "rounds": 1}]}, "a phase has"),
        ({"cost__phases": [{"name": "", "rounds": 10**4300 - 1}] * 2}, "a phase has"),
    ],
)
def test_a_malformed_certificate_gets_its_cause(changes, cause):
    with pytest.raises(MalformedError, match=cause):
        parse(certificate(**changes))


def test_an_older_version_is_not_called_newer():
    with pytest.raises(MalformedError, match="expected the format x/2, found 'x/1'"):
        require_format("x/1", "x/2")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "No such file"),
        ("", "cut off"),
        ('{"format": "symbreak-certificate/1", "proc', "cut off"),
        ("[" * 100_000, "cut off"),
        ("[]", "a certificate is a JSON object"),
        ('{"a": 1, "a": 2}', "an object repeats a key"),
    ],
    ids=range(6),
)
def test_what_is_no_certificate_gets_its_cause(content, cause, tmp_path):
    if content is not None:
        (tmp_path / "file").write_text(content)
    with pytest.raises(MalformedError, match=f"file: {cause}"):
        load(tmp_path / "file")


ESTIMATE = {"parameters__estimated": True, "evidence__exact": False}
NO_EDGE = {"graph__edges": [], "solution__members": [0, 1, 2, 3, 4], "evidence__forests": []}


@pytest.mark.parametrize(
    ("changes", "names"),
    [
        ({"verified": False, "checks": "nonsense"}, []),
        ({"parameters__epsilon": "3"}, ["parameters"]),
        ({"parameters__p": 2}, ["parameters"]),
        ({"parameters__depth": 10**9}, ["parameters"]),
        ({"parameters__max_degree": 2}, ["parameters"]),
        ({"parameters__max_degree": 3}, []),
        ({"parameters__max_degree": 4}, []),
        ({"cost__max_message_bits": 65}, ["bandwidth", "cost"]),
        ({"solution__members": ...}, ["well-formed"]),
        ({"parameters__a": 1}, ["arboricity"]),
        ({"parameters__a": 3}, ["dense-set"]),
        ({"evidence__dense_set": [0, 1]}, ["dense-set"]),
        ({"parameters__a": 3, "evidence": ...}, []),
        # An estimate is at most 2 + ε times the arboricity, which is 2.
        ({"parameters__a": 5, **ESTIMATE}, []),
        ({"parameters__a": 6, **ESTIMATE}, ["dense-set"]),
        ({"parameters__a": 3, "parameters__estimated": True}, ["dense-set"]),
        ({"parameters__a": 1, **NO_EDGE}, []),
    ],
)
def test_each_claim_is_worked_out_again(changes, names):
    assert failed(certificate(**changes)) == names


def test_a_certificate_of_arboricity_holds_from_both_sides():
    found = [failed(arboricity(arboricity=value)) for value in (1, 2, 3)]
    assert found == [["arboricity"], [], ["dense-set"]]
    assert failed(arboricity(format="symbreak-arboricity/1")) == []
    for key in "arboricity", "forests":
        with pytest.raises(MalformedError, match=f"`{key}`"):
            parse(arboricity(**{key: None}))


ONE_BUSY_ROUND = {
    "rounds": 1,
    "busy_rounds": 1,
    "messages": 20,
    "max_message_bits": 8,
    "bandwidth_bits": 64,
    "phases": [{"name": "x", "rounds": 1}],
}


@pytest.mark.parametrize(
    ("model", "changes", "reason"),
    [
        ("clique", {}, None),
        ("congest", {"messages": 10}, None),
        ("clique", {"busy_rounds": 2}, "2 of its 1 rounds"),
        ("clique", {"busy_rounds": 0}, "no busy round"),
        ("clique", {"max_message_bits": 0}, "messages of 0 bits"),
        ("clique", {"messages": 21}, "20 links cannot carry"),
        ("congest", {"messages": 11}, "10 links cannot carry"),
        ("congest", {"messages": 0}, "cannot keep"),
        ("clique", {"max_message_bits": 9}, "8-bit words"),
        ("clique", {"bandwidth_bits": 800}, "carries 64 bits"),
        ("clique", {"phases": [{"name": "x", "rounds": n} for n in (0, 1)]}, "listed twice"),
    ],
)
def test_a_cost_that_contradicts_itself_fails(model, changes, reason):
    checks = check_certificate(parse(certificate(model=model, cost=ONE_BUSY_ROUND | changes)))
    assert list(failures(*checks)) == ["cost"] * bool(reason)
    assert not reason or reason in checks[-1].witness.reason


def test_options_that_no_run_can_have_are_refused():
    with pytest.raises(MalformedError, match="only the clique model"):
        parse(certificate(model="congest", parameters__estimated=True))
    with pytest.raises(MalformedError, match="randomized"):
        parse(certificate(parameters__seed=1))
