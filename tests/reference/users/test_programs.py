"""`simulate`: models, inputs, what nodes may share, and errors that teach."""

import gzip
import re
from collections import defaultdict
from dataclasses import dataclass
from types import MappingProxyType

import networkx
import pytest

import symbreak
from symbreak import BandwidthError, ModelError, steps

PATH = networkx.path_graph("abc")


def sending(message, times=1, **options):
    def program(node):
        for _ in range(times):
            node.multicast(node.neighbors, message)
        return len((yield node.next_round()))

    return symbreak.simulate(program, PATH, **options)


def test_the_bandwidth_can_be_chosen_and_local_has_none():
    assert sending((0,) * 12, words=12).cost.bandwidth_bits == 96
    with pytest.raises(BandwidthError, match=r"2 words of 8.*node 0 is 'a', node 1 is 'b'"):
        sending((0, 1, 2), words=2)
    run = sending((0, 2**999), times=2, model="local")
    assert (run.outputs["b"], run.cost.messages, run.cost.bandwidth_bits) == (4, 8, 0)


def test_local_has_only_the_graphs_links():
    def program(node):
        node.send((node.id + 2) % 3, (0,))
        yield node.next_round()

    with pytest.raises(ModelError, match=r"no link 0→2 \(node 0 is 'a', node 2 is 'c'\)"):
        symbreak.simulate(program, PATH, model="local")


def test_each_node_gets_its_own_copy_of_its_input_and_anything_can_be_traced(tmp_path):
    def program(node):
        if node.input is not None:
            node.input.append(node.id)
        yield node.next_round()
        return node.input or object()

    common = []
    run = symbreak.simulate(program, PATH, inputs={"a": common, "c": common}, trace=tmp_path / "t")
    assert (run.outputs["a"], run.outputs["c"], common) == ([0], [2], [])
    assert b'["halt",1,"<object>"]' in gzip.decompress((tmp_path / "t").read_bytes())


class Box:
    def __init__(self):
        self.items = []


@dataclass(frozen=True, eq=False)
class Frozen:
    items: list


class Loose(tuple):
    pass


def loose():
    value = Loose()
    value.items = []
    return value


def closure():
    items = []
    return lambda: items


HIDING_PLACES = {
    "list": (list, lambda made: made),
    "object": (Box, lambda made: made.items),
    "in a tuple": (lambda: (1, Box()), lambda made: made[1].items),
    "in a frozenset": (lambda: frozenset([Box()]), lambda made: next(iter(made)).items),
    "frozen dataclass": (lambda: Frozen([]), lambda made: made.items),
    "tuple subclass": (loose, lambda made: made.items),
    "closure": (closure, lambda made: made()),
    "proxy's value": (lambda: MappingProxyType({0: Box()}), lambda made: made[0].items),
    "proxy's key": (lambda: MappingProxyType({Box(): 0}), lambda made: next(iter(made)).items),
    "proxy's default": (lambda: MappingProxyType(defaultdict(list)), lambda made: made[0]),
    "graph": (networkx.Graph, lambda made: made.graph.setdefault("items", [])),
}


@pytest.mark.parametrize("place", HIDING_PLACES)
def test_nodes_cannot_talk_through_a_shared_result(place):
    make, items_of = HIDING_PLACES[place]

    def program(node):
        items = items_of(node.shared(make))
        items.append(node.id)
        yield node.next_round()
        return items

    assert symbreak.simulate(program, PATH, model="congest").outputs == {
        "a": [0],
        "b": [1],
        "c": [2],
    }


def test_a_result_does_not_outlive_a_change_to_its_argument():
    def size(box):
        return len(box.items)

    def program(node):
        box = Box()
        yield node.next_round()
        return node.shared(size, box), box.items.append(1), node.shared(size, box)

    assert symbreak.simulate(program, PATH).outputs["a"] == (0, None, 1)


def test_gathering_waits_for_each_member_unless_it_is_given_a_count():
    def program(node):
        if node.id == 0:
            yield node.gather(node.everyone, 1, 0, count=3)
            early = node.round
            node.broadcast(node.everyone, (1,))
            yield node.gather(node.everyone, 1, 0)
            return early, node.round
        yield node.sleep_until(0 if node.id == 1 else 9)
        for _ in range(3):
            node.broadcast(node.everyone, (1,))
            yield node.next_round()
        return None

    assert symbreak.simulate(program, PATH).outputs["a"] == (3, 10)


@pytest.mark.parametrize(
    ("message", "flaw"),
    [
        (("color", 3), "its tag is 'color'"),
        ((1, -1), "-1 is negative"),
        ((1, 0.5), "0.5 is a float"),
        ((1, None), "tag of its own"),
        ((1, (2, 3)), "each number by itself"),
        (7, "not a tuple"),
    ],
)
def test_a_bad_message_is_shown_with_its_flaw(message, flaw):
    with pytest.raises(ModelError, match=f"{re.escape(repr(message))}.*{flaw}"):
        sending(message)


def spins(node):
    while not (yield node.listen(until=3)):
        pass


def raises(node):
    yield node.sleep_until(4)
    return {}[node.id] if node.id == 1 else 0


def yields_a_step(node):
    yield steps.h_partition(node, a=1)


def uses_a_step_unrun(node):
    yield node.next_round()
    return steps.h_partition(node, a=1).level


def drops_a_step(node):
    steps.exchange(node, 1)
    yield node.next_round()


def returns_a_program(node):
    yield node.next_round()
    return raises(node)


def listens_for_a_broadcast(node):
    node.broadcast(node.everyone, (5,))
    yield node.listen()


def takes_a_broadcast_from_its_mail(node):
    node.broadcast(node.everyone, (5,))
    return max((yield node.next_round()))


def takes_a_tag_of_the_steps(node):
    if node.id == 0:
        node.send(1, (226, 7))
        return None
    return (yield from steps.exchange(node, 1, tell=[]))


def mails_into_a_step(node):
    node.multicast(node.neighbors, (6, 7))
    return (yield from steps.exchange(node, 1, tell=[]))


def begins_a_step_late(node):
    yield node.sleep_until(node.id)
    return (yield from steps.exchange(node, 1))


@pytest.mark.parametrize(
    ("program", "kind", "lesson"),
    [
        (spins, ModelError, "round 4: node 0 keeps waiting"),
        (raises, KeyError, r"node 1 \(vertex 'b'\) in round 5"),
        (yields_a_step, ModelError, "yield from"),
        (uses_a_step_unrun, AttributeError, "yield from"),
        (drops_a_step, ModelError, r"called steps\.exchange.*yield from"),
        (returns_a_program, ModelError, "yield from"),
        (listens_for_a_broadcast, ModelError, r"deadlock.*tag 5.*node\.heard"),
        (takes_a_broadcast_from_its_mail, ValueError, r"tag 5.*node\.heard"),
        (takes_a_tag_of_the_steps, ModelError, "tag 226.*collides"),
        (mails_into_a_step, ModelError, r"would take the message \(6, 7\)"),
        (begins_a_step_late, ModelError, "node 1 is not"),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_an_error_teaches(program, kind, lesson):
    with pytest.raises(kind, match=lesson):
        symbreak.simulate(program, PATH, round_limit=10)


@pytest.mark.parametrize(
    "error", [ValueError("the generator of the group is 0"), TypeError("bad generator")]
)
def test_an_error_that_only_mentions_a_generator_gets_no_hint(error):
    def program(node):
        yield node.next_round()
        raise error

    with pytest.raises(type(error)) as raised:
        symbreak.simulate(program, PATH)
    assert not any("yield from" in note for note in raised.value.__notes__)


@pytest.mark.parametrize("use", [len, lambda it: it + 1, lambda it: it[0], lambda it: [0][it]])
def test_a_sub_program_used_as_its_result_gets_the_hint(use):
    def inner(node):
        yield node.next_round()

    def program(node):
        yield node.next_round()
        use(inner(node))

    with pytest.raises(TypeError, match="yield from"):
        symbreak.simulate(program, PATH)
