"""A LOCAL message may be any immutable data: in a run, a trace, a replay and on the page."""

import gzip
import json
from dataclasses import dataclass
from enum import Enum, IntEnum
from fractions import Fraction
from typing import NamedTuple

import networkx
import pytest

import symbreak
from symbreak import ModelError, steps
from symbreak.reference.model.local_data import DataCopier, from_json, to_json
from symbreak.testing import assert_solves

PATH = networkx.path_graph(3)


class Offer(NamedTuple):
    color: int
    final: bool


@dataclass(frozen=True, eq=False)
class View:
    edges: frozenset
    note: str = "é"


class Mood(Enum):
    CALM = "calm"


class Kind(IntEnum):
    ASK = 1


DATA = (
    *(None, "text", "", b"\x00\xff", -(2**70), 0.5, float("inf"), 1 + 2j, Fraction(1, 3)),
    *((), (300, -1), (0, True), range(1, 9, 2), frozenset({8, 0, ("a", None)})),
    *(Offer(3, False), (Kind.ASK, 2), Mood.CALM, View(frozenset({(0, 1)}))),
)


def described(message):
    return json.dumps(to_json(message))


@symbreak.algorithm("coloring", model="local")
def every_type(node):
    """Send each value in a round of its own, then all in one, and insist on their types."""
    for value in *DATA, DATA:
        node.multicast(node.neighbors, value)
        for _, message in (yield node.next_round()):
            assert type(message) is type(value) and described(message) == described(value)
    return node.id


@symbreak.algorithm("coloring", model="local", bound=lambda g: g.degree + 1)
def color_the_view(node):
    view = frozenset(frozenset({node.id, u}) for u in node.neighbors)
    for _ in range(node.n):
        node.multicast(node.neighbors, view)
        view = view.union(*(theirs for _, theirs in (yield node.next_round())))
    component = networkx.Graph(sorted(map(sorted, view)))
    return networkx.greedy_color(component).get(node.id, 0)


def stored(folder, algorithm):
    certificate, trace = folder / "run.json", folder / "run.trace"
    symbreak.run(algorithm, PATH, trace=trace).save(certificate)
    return certificate, trace, gzip.decompress(trace.read_bytes()).decode()


def test_every_type_is_delivered_recounted_reproduced_and_replayed(tmp_path):
    certificate, trace, text = stored(tmp_path, every_type)
    assert text.startswith('{"format":"symbreak-trace/3"')
    verdict = symbreak.verify(certificate, trace=trace, algorithm=every_type)
    assert verdict and {"trace-cost", "reproduced", "replay"} <= {c.name for c in verdict.checks}


@pytest.mark.parametrize(
    ("old", "new", "check"),
    [
        ("symbreak-trace/3", "symbreak-trace/2", "trace-bandwidth"),
        ('"text"', "0.5", "trace-bandwidth"),
        ('"text"', '"next"', "reproduced"),
    ],
)
def test_a_forged_message_is_noticed(tmp_path, old, new, check):
    certificate, trace, text = stored(tmp_path, every_type)
    trace.write_bytes(gzip.compress(text.replace(old, new).encode()))
    verdict = symbreak.verify(certificate, trace=trace, algorithm=every_type, replay=0)
    assert check in {failure.name for failure in verdict.failures}


def test_a_class_that_only_the_trace_names_is_not_imported():
    with pytest.raises(ValueError, match="no such class"):
        from_json({"this:Zen": []})


def test_a_local_run_with_plain_messages_keeps_version_2(tmp_path):
    def plain(node):
        return len((yield from steps.exchange(node, 2**100))) + node.id * 3

    assert (
        "symbreak-trace/2"
        in stored(tmp_path, symbreak.algorithm("coloring", model="local")(plain))[2]
    )


def test_simulate_writes_data_to_a_trace(tmp_path):
    symbreak.simulate(every_type, PATH, trace=tmp_path / "trace")
    assert b"symbreak-trace/3" in gzip.decompress((tmp_path / "trace").read_bytes())


def test_the_page_shows_data(tmp_path):
    symbreak.run(every_type, PATH).save_html(tmp_path / "page.html")
    assert "Mood(" in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_a_campaign_replays_nodes_that_gather_their_views():
    assert_solves(color_the_view, cases=30, vertices=(1, 7))


def test_a_set_is_iterated_in_one_order_in_the_run_and_in_the_replay():
    one, other = frozenset([0, 8]), frozenset([8, 0])
    assert list(one) != list(other)
    arrived = [DataCopier(8).deliver(one).received, DataCopier(8).deliver(other).received]
    assert list(arrived[0]) == list(arrived[1]) == list(from_json(to_json(other)))


def test_a_view_that_grows_for_many_rounds_is_not_walked_again():
    def unfold(node):
        view = node.id
        for _ in range(1200):
            node.multicast(node.neighbors, view)
            view = tuple(theirs for _, theirs in (yield node.next_round()))

    assert symbreak.simulate(unfold, PATH, model="local").cost.max_message_bits > 2**500


def test_a_step_can_exchange_data_beside_other_data():
    def program(node):
        heard = yield from steps.exchange(node, frozenset({node.id}))
        node.multicast(node.neighbors, "done")
        return heard, (yield node.next_round())

    assert symbreak.simulate(program, PATH, model="local").outputs[0] == ({1: {1}}, [(1, "done")])


@pytest.mark.parametrize(
    ("message", "advice"),
    [
        ([1], "send a tuple"),
        ((0, {1}), "send a frozenset"),
        (View({1: 2}), "a tuple of its items"),
        (frozenset({object()}), "frozen dataclasses"),
        (float("nan"), "send None"),
    ],
)
def test_what_could_change_is_refused(message, advice):
    def program(node):
        node.multicast(node.neighbors, message)
        yield node.next_round()

    with pytest.raises(ModelError, match=advice):
        symbreak.simulate(program, PATH, model="local")


def test_other_models_still_take_only_numbers():
    with pytest.raises(ModelError, match="not a message"):
        symbreak.simulate(every_type, PATH, model="congest")
