"""Users' own problems, and right and wrong code for them."""

import symbreak
from symbreak import Witness


@symbreak.problem
def dominating(graph, outputs):
    for v in graph:
        if not outputs[v] and not any(outputs[u] for u in graph[v]):
            yield Witness("no member is next to this vertex", vertices=[v])


@symbreak.problem
def forgets_to_yield(graph, outputs):
    return []


@symbreak.problem
def echoed(graph, outputs):
    for v in graph:
        if outputs[v] != {"input": graph.nodes[v]["input"], "around": set(graph[v])}:
            yield Witness("this is not what the node was given", [v])


@symbreak.algorithm(dominating, model="congest", rounds=1)
def all_but_some_leaves(node):
    node.multicast(node.neighbors, (len(node.neighbors),))
    mail = yield node.next_round()
    return len(mail) != 1 or mail[0][1] == (1,)


@symbreak.algorithm(dominating, model="congest")
def all_but_leaves(node):
    yield node.next_round()
    return len(node.neighbors) != 1


@symbreak.algorithm(echoed, inputs=lambda graph: {v: [v, "x"] for v in graph})
def echo(node):
    yield node.next_round()
    return {"input": node.input, "around": set(node.neighbors)}


chosen = set()


@symbreak.algorithm(dominating, model="congest")
def cheats(node):
    if node.id == 0:
        chosen.clear()
    if chosen.isdisjoint(node.neighbors):
        chosen.add(node.id)
    return node.id in chosen
    yield


def everyone(graph):
    return dict.fromkeys(graph, True)


def those_with_neighbors(graph):
    return {v: bool(graph[v]) for v in graph}
