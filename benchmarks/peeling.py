"""Peel G(n, 4n edges) on the engine, or in a bare loop: `python -m benchmarks.peeling engine|bare`.

Both do the same work, and print the same counts of levels and messages.
"""

import sys
from collections.abc import Generator

from symbreak.inputs import load_graph
from symbreak.reference.graph import Graph
from symbreak.reference.model.engine import Network, simulate
from symbreak.reference.model.node import Node, Program

N, THRESHOLD = 100_000, 10
Messages = dict[int, tuple[int, int]]


def on_the_engine(graph: Graph) -> tuple[int, int]:
    def peel(node: Node) -> Program[int]:
        active = len(node.neighbors)
        while active > THRESHOLD:
            active -= len((yield node.next_round()))
        node.multicast(node.neighbors, (1, node.round + 1))
        return node.round + 1

    execution = simulate(peel, Network(graph))
    return max(execution.outputs), execution.cost.messages


def in_a_bare_loop(graph: Graph) -> tuple[int, int]:
    """Peel with generators that yield their messages and get their inbox, and check nothing."""

    def peel(neighbors: tuple[int, ...]) -> Generator[Messages, Messages, None]:
        active, level = len(neighbors), 1
        while active > THRESHOLD:
            active -= len((yield {}))
            level += 1
        yield dict.fromkeys(neighbors, (1, level))

    running = {v: peel(neighbors) for v, neighbors in enumerate(graph.neighbors)}
    outboxes = {v: next(program) for v, program in running.items()}
    rounds = messages = 0
    while outboxes:
        inboxes: list[Messages] = [{} for _ in range(graph.n)]
        for sender, outbox in outboxes.items():
            messages += len(outbox)
            for target, message in outbox.items():
                inboxes[target][sender] = message
        rounds, live, outboxes = rounds + 1, list(outboxes), {}
        for v in live:
            try:
                outboxes[v] = running[v].send(inboxes[v])
            except StopIteration:
                del running[v]
    return rounds, messages


if __name__ == "__main__":
    import time

    random_graph = load_graph(f"gnm:{N},{4 * N}").graph
    started = time.perf_counter()
    counts = {"engine": on_the_engine, "bare": in_a_bare_loop}[sys.argv[1]](random_graph)
    print(*counts, time.perf_counter() - started)
