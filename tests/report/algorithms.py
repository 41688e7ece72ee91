"""Algorithms as users write them, most of them wrong."""

import itertools
from contextlib import suppress

import symbreak

TRY, KEEP = 1, 2
_calls = itertools.count()


@symbreak.algorithm(kind="coloring", model="congest", bound=lambda g: g.degree + 1)
def deaf(node):
    """It sleeps through the round in which its neighbors say what they keep."""
    while True:
        color = node.random.randrange(len(node.neighbors) + 1)
        node.note(color=color)
        node.multicast(node.neighbors, (TRY, color))
        if all(message != (TRY, color) for _, message in (yield node.next_round())):
            node.multicast(node.neighbors, (KEEP, color))
            return color
        yield node.sleep_until(node.round + 4)


@symbreak.algorithm(kind="coloring")
def draws(node):
    """It notes a class, and then a number that differs from node to node."""
    node.note(side=node.id % 2)
    node.note(draw=1000 + node.id * node.id)
    node.multicast(node.neighbors, (TRY,))
    yield node.next_round()
    return node.id


@symbreak.algorithm(kind="mis")
def divides(node):
    node.send((node.id + 1) % node.n, (TRY, node.id))
    yield node.next_round()
    return 1 / (node.id - 3) > 0


@symbreak.algorithm(kind="mis", model="congest")
def shouts(node):
    node.multicast(node.neighbors, (TRY,))
    yield node.next_round()
    if node.id == 3:
        node.multicast(node.neighbors, (KEEP, *range(20)))
    return False


@symbreak.algorithm(kind="mis")
def spins(node):
    yield node.next_round()
    while node.id == 1:
        with suppress(Exception):
            sum(range(1000))


@symbreak.algorithm(kind="coloring")
def forgets(node):
    yield node.next_round()
    return next(_calls)


@symbreak.algorithm(kind="coloring")
def repeats_its_input(node):
    node.phase("split")
    node.broadcast(node.everyone, (TRY,))
    yield node.next_round()
    yield from symbreak.steps.h_partition(node, a=3)
    return node.id if node.input is None else node.input
