"""Algorithms as a user would write them, right and wrong."""

import random
from enum import IntEnum

import symbreak
from symbreak import steps

SEEN = {}


class Tag(IntEnum):
    TRY = 3
    KEEP = 4


@symbreak.algorithm(
    kind="coloring",
    model="congest",
    bound=lambda g: g.degree + 1,
    rounds=lambda g: 40 * g.n.bit_length(),
)
def trial(node):
    free = set(range(len(node.neighbors) + 1))
    while True:
        color = node.random.choice(sorted(free))
        node.note(color=color, free=free)
        node.multicast(node.neighbors, (Tag.TRY, color, True))
        if all(message[1] != color for _, message in (yield node.next_round())):
            node.multicast(node.neighbors, (Tag.KEEP, color))
            return color
        free -= {taken for _, (_, taken) in (yield node.next_round())}


@symbreak.algorithm(kind="coloring", model="congest")
def peeks(node):
    """It reads its neighbors' colors from a global dict, and sends nothing."""
    if node.id == 0:
        SEEN.clear()
    yield node.sleep_until(node.id)
    SEEN[node.id] = min(set(range(node.n)) - {SEEN.get(u) for u in node.neighbors})
    return SEEN[node.id]


@symbreak.algorithm(kind="coloring")
def unseeded(node):
    node.multicast(node.neighbors, (0, random.SystemRandom().getrandbits(48)))
    yield node.next_round()
    return node.id


@symbreak.algorithm(kind="coloring", model="local", rounds=1)
def chatty(node):
    for _ in range(2):
        node.multicast(node.neighbors, (0, *range(50)))
    yield node.next_round()
    return node.id + 1


@symbreak.algorithm(kind="mis")
def divides(node):
    yield node.sleep_until(2)
    return 1 / (node.id - 1)


@symbreak.algorithm(kind="forests", bound=lambda g: 2.5 * g.degeneracy)
def forests(node):
    return (yield from steps.forests(node, a=node.input)).parents


@symbreak.algorithm(kind="orientation", model="congest")
def upward(node):
    yield node.sleep_until(0)
    return {u for u in node.neighbors if u > node.id}


@symbreak.algorithm(kind="arbdefective", bound=lambda g: g.arboricity)
def one_class(node):
    yield node.sleep_until(0)
    return 0


def undecorated(node):
    yield node.next_round()


@symbreak.algorithm(kind="forests")
def told_forests(node):
    return (yield from steps.forests(node, a=1)).parents


@symbreak.algorithm(kind="matching")
def lonely(node):
    yield node.sleep_until(0)
