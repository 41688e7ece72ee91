"""The public steps give what they say, at the cost of the procedures that they come from."""

import networkx
import pytest

import symbreak
from symbreak import steps

GRAPH = networkx.convert_node_labels_to_integers(symbreak.read_graph("layered:2,5,3"))
DEGREE = max(degree for _, degree in GRAPH.degree)


def running(step, *arguments, model="clique", **options):
    return symbreak.simulate(lambda node: step(node, *arguments, **options), GRAPH, model=model)


@pytest.mark.parametrize("model", ["clique", "congest"])
def test_the_partition_and_the_forests_are_the_papers(model):
    levels, ours = (
        running(steps.h_partition, 2, model=model),
        symbreak.run("h-partition", GRAPH, model=model),
    )
    assert {v: found.level for v, found in levels.outputs.items()} == ours.solution
    assert levels.cost == ours.cost
    for v, found in levels.outputs.items():
        high = {u for u in GRAPH[v] if ours.solution[u] >= found.level}
        assert {*found.peers, *found.above} == high and len(high) <= found.degree == 5
    forests = running(steps.forests, a=2, model=model).outputs
    edges = {(v, u, i) for v in GRAPH for i, u in enumerate(forests[v].parents, start=1)}
    assert edges == {(v, u, i) for u in GRAPH for v, i in forests[u].children.items()}
    assert edges == set(symbreak.run("forests", GRAPH, model=model).solution)


@pytest.mark.parametrize(("step", "defect"), [(steps.linial, 0), (steps.defective, 3)])
def test_a_recoloring_shrinks_the_palette_within_its_defect(step, defect):
    found = running(step, DEGREE, *[defect][:defect], model="local").outputs
    colors, [palette] = {v: found[v].color for v in GRAPH}, {c.palette for c in found.values()}
    assert symbreak.check("defective", GRAPH, colors, defect)
    assert max(colors.values()) <= palette < len(GRAPH)


def test_a_degree_that_is_too_small_is_refused():
    with pytest.raises(symbreak.InputError, match="greatest degree"):
        running(steps.linial, DEGREE - 1)


@pytest.mark.parametrize(
    ("program", "model", "cause"),
    [
        (lambda node: steps.linial(node, len(node.neighbors)), "congest", "must give the same"),
        (lambda node: steps.forests(node, len(node.neighbors)), "congest", "must give the same"),
        (lambda node: steps.learn(node), "local", "use the clique model"),
        (lambda node: steps.tally(node, 0), "congest", "use the clique model"),
        (lambda node: steps.learn(node, inside=node.id < 2), "clique", "both ends"),
        (lambda node: steps.learn(node, [0][: node.id]), "clique", "both ends"),
    ],
)
def test_a_misused_step_gives_no_answer(program, model, cause):
    with pytest.raises((symbreak.InputError, symbreak.ModelError), match=cause):
        symbreak.simulate(program, networkx.star_graph(3), model=model)


def test_a_node_that_is_late_for_a_broadcast_or_has_halted_is_noticed():
    def late(node):
        yield node.sleep_until(node.id)
        yield from steps.tally(node, 1)

    def halts(node):
        if node.id:
            yield from steps.learn(node)

    for program, cause in (late, "but node 1 is not"), (halts, "none may have halted"):
        with pytest.raises(symbreak.ModelError, match=cause):
            symbreak.simulate(program, networkx.path_graph(2))


def test_steps_follow_one_another_between_messages_with_the_same_tags():
    def program(node):
        node.phase("mine")
        for tag in 1, 2, 3, 6:
            node.broadcast(node.everyone, (tag, 9))
            yield node.next_round()
        even = [u for u in node.neighbors if u % 2 == 0]
        learned = yield from steps.learn(node, even, inside=node.id % 2 == 0)
        degrees = yield from steps.exchange(node, len(node.neighbors))
        parcels = yield from steps.route(node, node.everyone, [(0, (1, node.id))])
        return learned.neighbors, degrees, len(parcels), len(node.heard(node.everyone, 3, 0))

    graph = networkx.wheel_graph(6)
    run = symbreak.simulate(program, graph)
    assert run.outputs[0] == ({0: (2, 4), 2: (0,), 4: (0,)}, dict.fromkeys(range(1, 6), 3), 6, 6)
    assert {phase.name: phase.rounds for phase in run.cost.phases} == {
        "mine": 5,
        "learn": 3,
        "route": 16,
    }
