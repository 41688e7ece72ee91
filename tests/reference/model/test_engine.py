"""The model: what is counted, what is refused, and what a node can see."""

import re

import pytest

from symbreak.reference.graph import Graph
from symbreak.reference.model.clique import Clique
from symbreak.reference.model.cost import Phase
from symbreak.reference.model.engine import Network, simulate
from symbreak.reference.model.errors import BandwidthError, ModelError

PATH = Graph.from_edges(4, [(0, 1), (1, 2), (2, 3)])


def run(program, graph=PATH, **settings):
    return simulate(program, Network(graph, **settings))


def acting(act, **settings):
    """Node 0 acts in the third round."""

    def program(node):
        yield node.sleep_until(2)
        if node.id == 0:
            act(node)
        yield node.next_round()

    return run(program, **settings)


def test_a_message_arrives_one_round_later_and_no_sooner():
    def program(node):
        mail = [] if node.id == 0 else (yield node.listen())
        node.multicast([u for u in node.neighbors if u > node.id], (0, node.id))
        return node.round, mail

    execution = run(program)
    assert execution.outputs == [(0, []), *((v, [(v - 1, (0, v - 1))]) for v in (1, 2, 3))]
    assert (execution.cost.rounds, execution.cost.messages) == (3, 3)


def test_a_message_sent_on_halting_takes_a_round():
    def program(node):
        node.multicast(node.neighbors, (0,))
        return
        yield

    assert run(program).cost.rounds == 1


def test_silent_rounds_count_but_cost_no_time():
    def program(node):
        yield node.sleep_until(10**12)

    cost = run(program).cost
    assert (cost.rounds, cost.busy_rounds, cost.messages) == (10**12, 0, 0)


def test_a_waiting_node_is_not_woken():
    wakes = []

    def program(node):
        if node.id == 0:
            for _ in range(50):
                node.broadcast(node.everyone, (5,))
                yield node.next_round()
            node.send(1, (0,))
        else:
            yield [node.listen(), node.sleep_until(40), node.gather(node.everyone, 5, 0, 30)][
                node.id - 1
            ]
            wakes.append((node.id, node.round))

    run(program)
    assert wakes == [(3, 30), (2, 40), (1, 51)]


def test_a_listener_may_wait_for_several_messages():
    def program(node):
        if node.id == 0:
            mail = yield node.listen(count=2)
            return node.round, [sender for sender, _ in mail]
        yield node.sleep_until(2 * node.id)
        return node.send(0, (0,))

    assert run(program).outputs[0] == (5, [1, 2])


def test_mail_cancels_the_deadline_of_a_listener():
    def program(node):
        if node.id == 0:
            node.send(1, (0,))
            return None
        yield node.listen(until=5)
        first = node.round
        yield node.sleep_until(9)
        return first, node.round

    assert run(program).outputs[1:] == [(1, 9), (5, 9), (5, 9)]


def test_a_wait_that_is_over_already_takes_no_round():
    def program(node):
        yield node.sleep_until(0)
        yield node.listen(until=0)
        yield node.listen(count=0)
        yield node.gather(node.everyone, 1, 0, count=0)

    assert run(program).cost.rounds == 0


def test_sub_cliques_hear_only_themselves_and_pay_for_each_link():
    def program(node):
        clique = Clique.of(range(node.id % 2, 7, 2))
        node.broadcast(clique, (1, node.id))
        unsent = len(node.heard(clique, 1, 0))
        yield node.gather(clique, 1, 0)
        return unsent, [sender for sender, _ in node.heard(clique, 1, 0)]

    execution = run(program, Graph.from_edges(7, []))
    assert execution.outputs[:2] == [(0, [0, 2, 4, 6]), (0, [1, 3, 5])]
    assert (execution.cost.rounds, execution.cost.messages) == (1, 4 * 3 + 3 * 2)


def test_a_round_goes_to_the_phase_of_the_node_furthest_behind():
    def program(node):
        node.phase("first")
        yield node.sleep_until(node.id + 1)
        node.phase("second")
        yield node.sleep_until(6)

    assert run(program).cost.phases == (Phase("first", 4), Phase("second", 2))


@pytest.mark.parametrize(("strict", "calls"), [(False, 1), (True, 4)])
def test_a_shared_function_runs_once_unless_the_mode_is_strict(strict, calls):
    seen = []

    def total(board):
        seen.append(board)
        return sum(number for _, (_, number) in board)

    def program(node):
        node.broadcast(node.everyone, (0, node.id))
        yield node.next_round()
        return node.shared(total, node.heard(node.everyone, 0, 0))

    assert run(program, strict=strict).outputs == [6] * 4
    assert len({id(board) for board in seen}) == len(seen) == calls


def test_broadcasts_by_all_of_a_large_clique_cost_linear_work():
    n = 30_000  # n² deliveries would not end

    def program(node):
        node.broadcast(node.everyone, (0,))
        yield node.gather(node.everyone, 0, 0)
        return node.shared(len, node.heard(node.everyone, 0, 0))

    execution = run(program, Graph.from_edges(n, []))
    assert (set(execution.outputs), execution.cost.messages) == ({n}, n * (n - 1))


@pytest.mark.parametrize("message", [(255, *[255] * 7), (0, 2**56 - 1)])
def test_the_largest_messages_pass(message):
    cost = acting(lambda node: node.send(1, message)).cost
    assert cost.max_message_bits == cost.bandwidth_bits == 64


@pytest.mark.parametrize(("n", "bits"), [(1, 64), (256, 64), (257, 72), (1025, 88)])
def test_a_word_holds_an_id(n, bits):
    assert acting(lambda node: None, graph=Graph.from_edges(n, [])).cost.bandwidth_bits == bits


BREACHES = {
    "nine words": (lambda node: node.send(1, (0,) * 9), "0→1.* 72 bits"),
    "one huge number": (lambda node: node.send(1, (0, 2**56)), "0→1.* 72 bits"),
    "a long broadcast": (lambda node: node.broadcast(node.everyone, (0,) * 9), "0→1.* 72 bits"),
    "two sends": (lambda node: [node.send(2, (0,)), node.send(2, (0, 1))], "0→2.* 24 bits"),
    "a target twice": (lambda node: node.multicast([3, 3], (0,)), "0→3.* 16 bits"),
    "neighbors twice": (lambda node: [node.multicast(node.neighbors, (0,)) for _ in "12"], "0→1"),
    "a broadcast and a send": (
        lambda node: [node.broadcast(node.everyone, (0,)), node.send(3, (0,))],
        "0→3.* 16 bits",
    ),
    "overlapping cliques": (
        lambda node: [node.broadcast(Clique.of(c), (0,)) for c in ([0, 1, 2], [0, 2, 3])],
        "0→2",
    ),
}


@pytest.mark.parametrize("breach", BREACHES)
def test_a_breach_of_the_bandwidth_names_the_round_the_link_and_the_size(breach):
    act, expected = BREACHES[breach]
    with pytest.raises(BandwidthError, match=f"round 3: link {expected}"):
        acting(act)


def test_disjoint_links_carry_messages_side_by_side():
    def act(node):
        node.broadcast(Clique.of([0, 1, 2]), (0,))
        node.send(3, (0,))

    assert acting(act).cost.messages == 3


@pytest.mark.parametrize("message", [(), (256,), (0, -1), (0, 1.0), ("tag",), [0], (0, (1,)), None])
def test_only_a_tag_and_non_negative_integers_make_a_message(message):
    with pytest.raises(ModelError, match=r"round 3: link 0→1 .* not a message"):
        acting(lambda node: node.send(1, message))


@pytest.mark.parametrize(
    ("model", "act", "complaint"),
    [
        ("congest", lambda node: node.send(2, (0,)), "no link 0→2"),
        ("congest", lambda node: node.broadcast(node.everyone, (0,)), "in CONGEST"),
        ("clique", lambda node: node.send(0, (0,)), "no link 0→0"),
        ("clique", lambda node: node.send(4, (0,)), "no link 0→4"),
        ("clique", lambda node: node.send(-1, (0,)), "no link 0→-1"),
        ("clique", lambda node: node.send("a", (0,)), "no link 0→'a'"),
        ("clique", lambda node: node.send(1.0, (0,)), "no link 0→1.0: an ID is an int"),
        ("congest", lambda node: node.multicast([1.0], (0,)), "no link 0→1.0: an ID is an int"),
        ("clique", lambda node: node.send([1], (0,)), "no link 0→[1]: an ID is an int"),
        ("clique", lambda node: node.broadcast([1], (0,)), "broadcasts to a list"),
        ("congest", lambda node: node.broadcast(node.neighbors, (0,)), "broadcasts to a tuple"),
        ("clique", lambda node: node.broadcast(None, (0,)), "broadcasts to a NoneType"),
        ("clique", lambda node: node.broadcast(Clique.of([1, 2]), (0,)), "is not in"),
        ("clique", lambda node: node.broadcast(Clique.of([0, 9]), (0,)), "do not exist"),
        ("clique", lambda node: node.heard(Clique.of([1, 2]), 0, 0), "not a member"),
        ("clique", lambda node: node.gather(node.everyone, 0, 3), "yet to come"),
        ("clique", lambda node: node.shared(len, []), "immutable arguments"),
    ],
)
def test_what_the_model_lacks_is_refused(model, act, complaint):
    with pytest.raises(ModelError, match=re.escape(complaint)):
        acting(act, model=model)


def waits_for_ever(node):
    yield node.listen()


def never_halts(node):
    while True:
        yield node.next_round()


def sleeps_into_the_past(node):
    yield node.sleep_until(2)
    yield node.sleep_until(1)


def yields_a_message(node):
    yield {1: (0,)}


@pytest.mark.parametrize(
    ("program", "complaint"),
    [
        (waits_for_ever, "deadlock"),
        (never_halts, "limit of 100 rounds"),
        (sleeps_into_the_past, "2 have passed"),
        (yields_a_message, "yield node.next_round"),
        (lambda node: 1, "generator function"),
    ],
)
def test_a_program_that_cannot_go_on_is_stopped(program, complaint):
    with pytest.raises(ModelError, match=complaint):
        run(program, round_limit=100)
