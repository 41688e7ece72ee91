import random
from collections import Counter
from dataclasses import replace

import icontract
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symbreak.checkers.delivery import check_delivery, routing_rounds
from symbreak.checkers.verdict import verdict
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.model.clique import Clique
from symbreak.reference.model.engine import Network, simulate
from symbreak.reference.model.errors import ModelError
from symbreak.reference.steps.routing import run as run_module
from symbreak.reference.steps.routing.edge_coloring import color_edges
from symbreak.reference.steps.routing.lenzen import route
from symbreak.reference.steps.routing.run import run_routing


def numbered(destinations):
    """Distinct messages of the greatest length, for each node's list of destinations."""
    return [[(v, (9, *divmod(i, 256), 255)) for i, v in enumerate(row)] for row in destinations]


def shuffled_load(n, each, seed):
    ends = list(range(n)) * each
    random.Random(seed).shuffle(ends)
    return numbered(ends[v * each : (v + 1) * each] for v in range(n))


def assert_delivered(parcels):
    run = run_routing(parcels)
    expected = [[] for _ in parcels]
    for source, row in enumerate(parcels):
        for destination, message in row:
            expected[destination].append((source, message))
    assert run.outputs == [sorted(mail) for mail in expected]
    assert run.cost.rounds == routing_rounds(len(parcels)) == 16
    return run


def network(n, **options):
    return Network(Graph.from_edges(n, []), **options)


@st.composite
def loads(draw, largest):
    """Bursts between few pairs, cut to the limits, so that skewed and full loads are common."""
    n = draw(st.integers(1, largest))
    nodes = st.integers(0, n - 1)
    rows, received = [[] for _ in range(n)], Counter()
    for u, v, burst in draw(st.lists(st.tuples(nodes, nodes, st.integers(1, n)), max_size=4 * n)):
        fitting = min(burst, n - len(rows[u]), n - received[v])
        rows[u] += [v] * fitting
        received[v] += fitting
    return numbered(rows)


@pytest.mark.parametrize("n", [*range(1, 51), 100, 144])
def test_full_loads(n):
    assert_delivered(shuffled_load(n, n, seed=n))
    assert_delivered(numbered([(v + 1) % n] * n for v in range(n)))


@pytest.mark.parametrize("n", [1, 2, 7, 16, 24, 35, 256, 257])
def test_skewed_loads(n):
    silent = [[]] * (n - 1)
    assert_delivered(numbered([[n // 2]] * n))
    assert_delivered(numbered([range(n), *silent]))
    # At n = 256 the count of these parcels does not fit in one word.
    assert_delivered(numbered([*silent, [0] * n]))


@pytest.mark.parametrize("n", [3, 15, 25])
def test_all_to_all_and_all_to_self(n):
    assert_delivered(numbered([range(n)] * n))
    assert_delivered(numbered([v] * n for v in range(n)))


def test_equal_messages_all_arrive():
    assert_delivered([[(2, (0,))] * 2, [(2, (0,))], []])


def test_no_parcels_no_messages():
    assert assert_delivered([[]] * 30).cost.messages == 0
    assert run_routing([]).cost.rounds == routing_rounds(0) == 0


def test_a_light_load_takes_far_fewer_messages_than_there_are_links():
    n = 2000
    assert assert_delivered(shuffled_load(n, 1, seed=0)).cost.messages < n * n
    one_parcel = [[(n - 1, (0,))], *[[]] * (n - 1)]
    assert assert_delivered(one_parcel).cost.messages < 2 * n


@settings(max_examples=150)
@given(loads(largest=30))
def test_any_load(parcels):
    assert_delivered(parcels)


@settings(max_examples=30)
@given(loads(largest=14))
def test_strict_mode_sends_the_same_messages(parcels):
    def transcript(strict):
        steps = []
        where = network(len(parcels), strict=strict, observers=(steps.append,))
        simulate(lambda node: route(node, node.everyone, parcels[node.id]), where)
        return steps

    assert transcript(strict=True) == transcript(strict=False)
    assert run_routing(parcels, strict=True) == run_routing(parcels)


@settings(max_examples=30)
@given(st.lists(st.integers(0, 3), min_size=1, max_size=40))
def test_sub_cliques_route_side_by_side_and_twice_in_a_row(classes):
    cliques = [Clique.of(u for u, other in enumerate(classes) if other == own) for own in classes]
    parcels = numbered(
        [clique.members[-1 - clique.rank[v]]] * len(clique) for v, clique in enumerate(cliques)
    )

    def there_and_back(node):
        clique = cliques[node.id]
        yield node.sleep_until(classes[node.id])
        there = yield from route(node, clique, parcels[node.id])
        back = yield from route(node, clique, there)
        return there, back, node.round

    there, back, rounds = zip(*simulate(there_and_back, network(len(classes))).outputs, strict=True)
    assert verdict(check_delivery(parcels, list(there)))
    assert list(back) == parcels
    assert list(rounds) == [own + 32 for own in classes]


@pytest.mark.parametrize(
    ("first", "cause"),
    [
        ([(1, (0,))] * 5, "node 0 sends 5 parcels"),
        ([(4, (0,))], "routes to 4, which is not in the clique"),
        ([(-1, (0,))], "routes to -1"),
        ([(1.0, (0,))], "routes to 1.0"),
        ([1], r"give \(destination, message\)"),
        ([(1, (0, 1, 2, 3, 4))], "5 words"),
        ([(1, (0, 1, 2, 256))], "5 words"),
        ([(1, (256,))], "not a message"),
        ([(1, (0, -1))], "not a message"),
        ([(1, ())], "not a message"),
        ([(1, "text")], "not a message"),
    ],
)
def test_bad_parcels_are_refused(first, cause):
    with pytest.raises(InputError, match=cause):
        run_routing([first, [], [], []])


@pytest.mark.parametrize("n", [2, 5, 9, 14])
def test_one_parcel_too_many_for_a_node_is_refused(n):
    for target in range(n):
        with pytest.raises(InputError, match=f"node {target} is sent {n + 1} parcels"):
            run_routing(numbered([[target] * 2] + [[target]] * (n - 1)))


def test_too_many_parcels_for_a_whole_group_are_refused():
    with pytest.raises(InputError, match="the nodes 1, 4, 7 are sent 81 parcels"):
        run_routing(numbered([[4] * 9] * 9))


def test_only_members_of_a_clique_can_route():
    with pytest.raises(InputError, match="use the clique model"):
        simulate(lambda node: route(node, node.everyone, []), network(2, model="congest"))
    with pytest.raises(InputError, match="node 2 routes in a clique that it is not in"):
        simulate(lambda node: route(node, Clique.of([0, 1]), []), network(3))


def test_members_out_of_step_are_an_error():
    def late_by_id(node):
        yield node.sleep_until(node.id % 2)
        return (yield from route(node, node.everyone, [(v, (0,)) for v in range(3)]))

    with pytest.raises(ModelError, match="same round"):
        simulate(late_by_id, network(3))


def test_other_mail_is_an_error_and_not_lost():
    def chatty(node):
        node.send(1 - node.id, (5,))
        return (yield from route(node, node.everyone, []))

    with pytest.raises(ModelError, match="node 0 is routing, but node 1 sent it something else"):
        simulate(chatty, network(2))


@pytest.mark.parametrize(
    ("spoil", "clause"),
    [
        (lambda run: replace(run, outputs=[[], []]), "exactly once"),
        (lambda run: replace(run, cost=replace(run.cost, rounds=17)), "number of rounds"),
    ],
)
def test_the_contract_rejects_a_wrong_run(monkeypatch, spoil, clause):
    monkeypatch.setattr(run_module, "simulate", lambda *arguments: spoil(simulate(*arguments)))
    with pytest.raises(icontract.ViolationError, match=clause):
        run_routing([[(1, (0,))], []])


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), min_size=1, max_size=80))
def test_edge_coloring_is_proper_with_as_many_colors_as_the_degree(edges):
    colors = color_edges(edges)
    sides = list(zip(*edges, strict=True))
    assert all(len(set(zip(side, colors, strict=True))) == len(edges) for side in sides)
    assert set(colors) == set(range(max(max(Counter(side).values()) for side in sides)))
