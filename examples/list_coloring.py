"""Color each vertex from a list of its own, which is longer than its degree (Johansson, 1999)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from random import Random

import networkx

import symbreak
from symbreak import Node, Program, Witness

TRY, KEEP = 0, 1


@symbreak.problem
def from_lists(graph: networkx.Graph[int], color: Mapping[int, int]) -> Iterator[Witness[int]]:
    for v in graph:
        if color[v] not in graph.nodes[v]["input"]:
            yield Witness("this vertex's color is not on its list", vertices=[v])
    for u, v in graph.edges:
        if color[u] == color[v]:
            yield Witness("both ends have one color", edges=[(u, v)])


def lists(graph: networkx.Graph[int]) -> dict[int, list[int]]:
    return {v: Random(v).sample(range(len(graph[v]) + 3), len(graph[v]) + 1) for v in graph}


# In each two rounds a node keeps a color with probability 1/4 or more, which gives this mean.
@symbreak.algorithm(
    from_lists, model="congest", inputs=lists, expected_rounds=lambda g: 5 * g.n.bit_length() + 10
)
def list_coloring(node: Node) -> Program[int]:
    free: set[int] = set(node.input)
    while True:
        color, tries = node.random.choice(sorted(free)), node.random.randrange(2)
        if tries:
            node.multicast(node.neighbors, (TRY, color))
        mail = yield node.next_round()
        if tries and all(color != theirs for _, (_, theirs) in mail):
            node.multicast(node.neighbors, (KEEP, color))
            return color
        free -= {theirs for _, (_, theirs) in (yield node.next_round())}


if __name__ == "__main__":
    result = symbreak.run(list_coloring, symbreak.read_graph("gnp:200,0.1"), seed=1)
    print(f"{len(set(result.solution.values()))} colors in {result.cost.rounds} rounds. {result}")
