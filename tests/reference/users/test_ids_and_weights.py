"""The options `ids`, `weights` and `graphs`, from a run to its certificate and its replay."""

import json
from itertools import pairwise

import networkx
import pytest

import symbreak
from symbreak import Clique, InputError, ModelError, Witness, steps
from tests.support import cli

GRAPH = networkx.relabel_nodes(networkx.wheel_graph(6), dict(enumerate("abcdef")))
PATH = networkx.path_graph("abc")


def cubed(n):
    return n**3


@symbreak.problem
def heaviest_neighbor(graph, chosen):
    for v in graph:
        if chosen[v] != max(graph[v], key=lambda u: (graph[v][u]["weight"], u)):
            yield Witness("it chose another neighbor", vertices=[v])


@symbreak.algorithm(heaviest_neighbor, model="congest", ids=cubed, weights=True)
def choose_heaviest(node):
    heard = yield from steps.exchange(node, node.id)
    return max(heard.values(), key=lambda u: (node.weights[u], u))


def outputs(program, graph=GRAPH, seed=0, **options):
    algorithm = symbreak.algorithm("coloring", **{"ids": cubed} | options)(program)
    return symbreak.simulate(algorithm, graph, seed=seed).outputs


def own_id(node):
    return node.id
    yield


def test_ids_are_distinct_in_range_and_decided_by_the_seed():
    drawn = [list(outputs(own_id, seed=seed).values()) for seed in (0, 0, 1, 2, 3)]
    assert drawn[0] == drawn[1] != drawn[2]
    assert all(len(set(ids)) == 6 and min(ids) >= 1 and max(ids) <= 216 for ids in drawn)
    assert [ids == sorted(ids) for ids in drawn] == [False, False, False, False, True]
    assert sorted(outputs(own_id, ids=lambda n: n).values()) == [1, 2, 3, 4, 5, 6]
    assert max(outputs(own_id, ids=lambda n: 2**200).values()) > 2**190


@pytest.mark.parametrize("wait", ["next_round", "listen", "sleep_until"])
def test_neighbors_and_senders_are_ids_in_ascending_order(wait):
    def program(node):
        for u in node.neighbors:
            node.send(u, (0, node.id))
        yield_ = {
            "next_round": node.next_round(),
            "listen": node.listen(count=len(node.neighbors)),
            "sleep_until": node.sleep_until(5),
        }
        mail = yield yield_[wait]
        assert mail == [(u, (0, u)) for u in sorted(node.neighbors)]
        assert node.round == (5 if wait == "sleep_until" else 1)
        return node.id, node.neighbors

    found = outputs(program, model="congest")
    assert all(found[v][1] == tuple(sorted(found[u][0] for u in GRAPH[v])) for v in GRAPH)


def test_broadcasts_and_cliques_use_ids():
    def program(node):
        half = Clique.of(u for u in node.everyone.members if u % 2 == node.id % 2)
        node.broadcast(half, (0, node.id))
        yield node.gather(half, 0, 0)
        return list(node.heard(half, 0, 0)) == [(u, (0, u)) for u in half.members]

    assert all(outputs(program).values())


def test_a_node_without_a_clique_does_not_know_the_other_ids():
    def program(node):
        return node.everyone
        yield

    with pytest.raises(ModelError, match="does not know everyone's ID"):
        outputs(program, model="local")


def test_a_vertex_number_is_no_id_and_an_error_gives_the_id():
    def program(node):
        node.send(0, (0,))
        yield node.next_round()

    with pytest.raises(ModelError, match="no node with the ID 0") as caught:
        outputs(program)
    assert f"node 0 has the ID {outputs(own_id)['a']}" in caught.value.__notes__


def test_a_message_that_large_ids_make_too_long_names_the_remedy():
    def program(node):
        return (yield from steps.exchange(node, node.id))

    with pytest.raises(symbreak.BandwidthError) as raised:
        outputs(program, ids=lambda n: 2**80 - 1)
    assert "an ID takes up to 10 of the words that the option `words`" in raised.value.__notes__[-1]
    assert outputs(program, ids=lambda n: 2**80 - 1, words=11)


def test_every_step_takes_and_gives_ids():
    def program(node):
        everyone, around = node.everyone.members, set(node.neighbors)
        partition = yield from steps.h_partition(node, 2)
        forests = yield from steps.forests(node, 2)
        told = yield from steps.exchange(node, 1, tell=forests.children)
        graph = yield from steps.learn(node, node.neighbors)
        tally = yield from steps.tally(node, node.id)
        parcels = yield from steps.route(node, node.everyone, [(everyone[0], (0,))])
        assert (
            {*partition.peers, *partition.above} <= around == {*forests.parents, *forests.children}
        )
        assert list(told) == sorted(forests.parents)
        assert tuple(graph.neighbors) == everyone and graph.neighbors[node.id] == node.neighbors
        assert tally.numbers == {u: u for u in everyone}
        return [source for source, _ in parcels] == list(everyone if node.id == everyone[0] else [])

    assert all(outputs(program).values())


@pytest.mark.parametrize("model", ["clique", "congest"])
def test_a_coloring_step_pays_for_the_range_of_the_ids(model):
    def program(node):
        first = yield from steps.linial(node, 2)
        rounds = node.round
        second = yield from steps.linear_coloring(node, 2)
        return first.color, second.color, rounds

    cycle = networkx.cycle_graph(9)
    small, large = (
        outputs(program, cycle, ids=ids, model=model) for ids in (None, lambda n: 2**40)
    )
    assert small[0][2] == 0 and large[0][2] >= 2
    assert all(large[u][i] != large[v][i] for u, v in cycle.edges for i in (0, 1))


def test_a_coloring_step_begins_with_the_ids_and_so_reveals_no_vertex_number():
    def program(node):
        proper = yield from steps.linial(node, 1000)
        defective = yield from steps.defective(node, 1000, 1)
        return node.round, proper.color - node.id, defective.color - node.id

    assert set(outputs(program, model="congest").values()) == {(0, 0, 0)}


@pytest.mark.parametrize(
    ("kind", "answer", "solution"),
    [
        ("matching", lambda node: node.neighbors[0], [("a", "b")]),
        ("edge-coloring", lambda node: {node.neighbors[0]: 7}, [("a", "b", 7)]),
        ("orientation", lambda node: node.neighbors[: node.input], [("b", "a")]),
        ("forests", lambda node: [None, *node.neighbors[: node.input]], [("b", "a", 2)]),
    ],
)
def test_ids_in_outputs_become_vertices(kind, answer, solution):
    @symbreak.algorithm(kind, ids=lambda n: 1000)
    def program(node):
        return answer(node)
        yield

    result = symbreak.run(program, networkx.path_graph("ab"), inputs={"a": 0, "b": 1})
    assert result and result.solution == solution


def test_an_output_that_is_a_vertex_number_but_no_id_fails():
    @symbreak.algorithm("matching", ids=lambda n: 1000)
    def program(node):
        return node.input
        yield

    result = symbreak.run(program, networkx.path_graph(2), inputs={0: 1, 1: 0})
    assert "1, no ID" in str(result.failures[0].witness)


def test_inputs_are_made_from_the_graph_on_the_ids_with_its_weights():
    def program(node):
        return node.input == dict(node.weights)
        yield

    def inputs(graph):
        return {v: {u: graph[v][u]["weight"] for u in graph[v]} for v in graph}

    assert all(outputs(program, inputs=inputs, weights=True).values())


def weighted_path(*weights):
    return networkx.Graph(
        (u, v, {"weight": w}) for (u, v), w in zip(pairwise("abc"), weights, strict=True)
    )


def test_a_graph_keeps_its_weights_and_one_without_gets_some():
    given = symbreak.run(choose_heaviest, weighted_path(-2.5, 7))
    assert given and given.certificate()["weights"] == [[0, 1, -2.5], [1, 2, 7]]
    assert given.solution["b"] == given.certificate()["ids"][2]
    drawn = symbreak.run(choose_heaviest, PATH)
    assert drawn and "weights: drawn" in str(drawn) and "weights: drawn" not in str(given)


@pytest.mark.parametrize("weight", [None, "3", float("inf")])
def test_a_weight_that_is_missing_or_no_number_is_bad_input(weight):
    with pytest.raises(InputError, match=r"the edge \('b', 'c'\) has the weight"):
        symbreak.run(choose_heaviest, weighted_path(1, weight))


def test_a_node_is_told_how_to_get_weights():
    def program(node):
        return node.weights
        yield

    for ids in None, cubed:
        with pytest.raises(ModelError, match="weights=True"):
            outputs(program, ids=ids)


@pytest.fixture
def stored(tmp_path):
    files = tmp_path / "run.json", tmp_path / "run.trace"
    result = symbreak.run(choose_heaviest, weighted_path(1, 2), trace=files[1])
    result.save(files[0])
    result.save_html(tmp_path / "run.html")
    return files


def test_a_stored_run_is_reproduced_and_replayed_with_its_ids_and_weights(stored):
    verdict = symbreak.verify(stored[0], trace=stored[1], algorithm=choose_heaviest)
    assert verdict and verdict.cost_verified and "replay" in {c.name for c in verdict.checks}


def test_a_certificate_is_not_about_a_graph_with_other_weights(stored):
    def verify(graph):
        return symbreak.verify(stored[0], graph=graph, algorithm=choose_heaviest)

    backward = networkx.Graph([("c", "b", {"weight": 2}), ("b", "a", {"weight": 1})])
    assert verify(backward) and "not compared" not in str(verify(backward))
    [failure] = verify(weighted_path(1, 5)).failures
    assert (failure.name, failure.witness.edges) == ("same-graph", (("b", "c"),))
    assert verify(PATH) and "weights not compared" in str(verify(PATH))


def test_the_weights_of_a_file_are_said_to_be_ignored(tmp_path):
    (graph := tmp_path / "graph.csv").write_text("u,v,weight\na,b,7\n")
    (chosen := tmp_path / "chosen.json").write_text('{"a": true, "b": false}')
    ran = cli("run", f"{__name__}:choose_heaviest", graph)
    checked = cli("check", "tests.reference.users.problems:dominating", graph, chosen)
    assert all("any in a graph file are ignored" in it.output for it in (ran, checked))


def edit(path, **keys):
    path.write_text(json.dumps(json.loads(path.read_text()) | keys))


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        ({"weights": [[0, 1, 2], [1, 2, 1]]}, "heaviest_neighbor"),
        ({"max_id": 28}, "claims"),
    ],
)
def test_forged_weights_or_ids_fail(stored, keys, check):
    edit(stored[0], **keys)
    verdict = symbreak.verify(stored[0], trace=stored[1], algorithm=choose_heaviest)
    assert [failure.name for failure in verdict.failures] == [check]


@pytest.mark.parametrize(
    "keys",
    [
        *({"ids": ids} for ids in ([1, 1, 2], [1, 2], [0, 1, 2], [1, 2, 28], [1, 2, []], None)),
        *({"weights": rows} for rows in ([[0, 1, 1]], [[0, 1, 1], [1, 2, "2"]], 3, [[0, 1]])),
    ],
)
def test_malformed_weights_or_ids_are_bad_input(stored, keys):
    edit(stored[0], **keys)
    with pytest.raises(InputError, match=f"`{next(iter(keys))}` must"):
        symbreak.verify(stored[0])


@pytest.mark.parametrize(
    "options",
    [
        {"ids": 1000},
        {"ids": lambda n: n - 1},
        {"ids": lambda n: n**1.5},
        {"weights": "weight"},
        {"graphs": "rings"},
        {"expected_rounds": "log n"},
    ],
)
def test_a_bad_option_is_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        outputs(own_id, **options)


def test_a_graph_outside_the_family_is_refused():
    target = "examples/cole_vishkin_cycle.py:three_colors"
    assert "graphs='cycles' only" in cli("run", target, "path:5", status=2).stderr
