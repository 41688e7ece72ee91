"""Node programs for `--target`: right ones, and the mistakes that a campaign must catch."""

import os
import random
from itertools import count

import networkx

import symbreak

COLORS, EARLIER_RUNS = {}, []


def _luby(node, beats):
    while True:
        priority = node.random.randrange(node.n**3)
        node.multicast(node.neighbors, (0, priority))
        mail = yield node.next_round()
        if all(beats((priority, node.id), (theirs, u)) for u, (_, theirs) in mail):
            node.multicast(node.neighbors, (1,))
            return True
        if (yield node.next_round()):
            return False


@symbreak.algorithm(kind="mis", model="congest", rounds=lambda g: 2 * g.n)
def luby(node):
    return (yield from _luby(node, lambda mine, theirs: mine > theirs))


@symbreak.algorithm(kind="mis", model="congest")
def luby_without_its_tie_break(node):
    return (yield from _luby(node, lambda mine, theirs: mine[0] >= theirs[0]))


def by_id(node):
    """Not decorated."""
    mail = yield node.listen(count=sum(u < node.id for u in node.neighbors))
    color = min(set(range(node.n)) - {taken for _, (_, taken) in mail})
    node.multicast([u for u in node.neighbors if u > node.id], (0, color))
    return color


coloring = symbreak.algorithm(kind="coloring", model="congest", bound=lambda g: g.degree + 1)
greedy = coloring(by_id)
boastful = symbreak.algorithm(kind="coloring", rounds=lambda g: g.n.bit_length() + 1)(by_id)
on_forests = symbreak.algorithm(kind="coloring", only_if=lambda g: g.degeneracy <= 1)(by_id)
on_nothing = symbreak.algorithm(kind="coloring", only_if=lambda g: False)(by_id)


@coloring
def peeks(node):
    taken = {COLORS.get(u) for u in node.neighbors}
    COLORS[node.id] = next(color for color in count() if color not in taken)
    yield node.next_round()
    return COLORS[node.id]


@coloring
def remembers(node):
    """After any other run, one node fails. In a fresh process, that takes two."""
    EARLIER_RUNS.append(node.id)
    node.multicast(node.neighbors, (0,))
    yield node.next_round()
    yield node.sleep_until(1 + (len(EARLIER_RUNS) > 1))
    return (yield from by_id(node))


@symbreak.algorithm(kind="coloring")
def shares_its_dice(node):
    yield node.next_round()
    return node.id + node.n * random.randrange(10**6)


@symbreak.algorithm(kind="coloring")
def raises(node):
    yield node.next_round()
    return [node.id, node.id][len(node.neighbors)]


def light_paths(random, n):
    path = networkx.path_graph(n)
    networkx.set_edge_attributes(path, 0.5, "weight")
    return path


@symbreak.algorithm(kind="coloring", graphs=light_paths, weights=True, ids=lambda n: n**3)
def on_light_paths(node):
    """It is wrong from seven vertices on."""
    assert len(node.neighbors) <= 2 and set(node.weights.values()) <= {0.5}
    yield node.next_round()
    return node.id if node.n < 7 else 0


@coloring
def vanishes(node):
    yield node.next_round()
    os._exit(3)


@symbreak.algorithm(
    kind="matching", model="local", inputs=lambda graph: dict.fromkeys(graph, tuple(graph.edges))
)
def told_everything(node):
    mates = {}
    for u, v in node.input:
        if u not in mates and v not in mates:
            mates |= {u: v, v: u}
    yield node.next_round()
    return mates.get(node.id)
