"""Give each vertex of a 3-regular graph an outgoing edge, in O(log n) rounds of the LOCAL model.

Every vertex is within log n hops of a short cycle. A vertex on such a cycle points along it, and
any other vertex points toward the nearest one. The remaining edges may point either way.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from random import Random
from typing import Any

import networkx

import symbreak
from symbreak import Node, Program, Witness


@symbreak.problem
def sinkless(graph: networkx.Graph[int], head: Mapping[int, int]) -> Iterator[Witness[int]]:
    for v in graph:
        if head[v] not in graph[v]:
            yield Witness("this vertex has no outgoing edge", vertices=[v])
        elif head[head[v]] == v:
            yield Witness("this edge points both ways", edges=[(v, head[v])])


def cubic(random: Random, n: int) -> Any:
    return networkx.random_regular_graph(3, n, seed=random)


def short_cycles(view: networkx.Graph[int], v: int, longest: int) -> Iterator[list[int]]:
    """Yield the shortest cycles through each edge of v, each from its least vertex on."""
    for u in list(view[v]):
        view.remove_edge(v, u)
        if networkx.has_path(view, v, u) and networkx.shortest_path_length(view, v, u) < longest:
            for cycle in networkx.all_shortest_paths(view, v, u):
                first = cycle.index(min(cycle))
                yield cycle[first:] + cycle[:first]
        view.add_edge(v, u)


@symbreak.algorithm(sinkless, model="local", graphs=cubic, rounds=lambda g: 2 * g.n.bit_length())
def orient(node: Node) -> Program[int | None]:
    radius = node.n.bit_length()
    edges: Any = frozenset((node.id, u) for u in node.neighbors)
    for _ in range(radius):  # A message of the LOCAL model may be any immutable data.
        node.multicast(node.neighbors, edges)
        edges = edges.union(*(theirs for _, theirs in (yield node.next_round())))

    cycles = list(short_cycles(networkx.Graph(list(edges)), node.id, 2 * radius))
    if cycles:  # Two vertices that each lie on the other's cycle must choose the same one.
        cycle = min(cycles, key=lambda cycle: (len(cycle), cycle))
        head = cycle[cycle.index(node.id) - 1]
    else:
        head = min(sender for sender, _ in (yield node.listen()))
    node.multicast(node.neighbors, (0,))
    return head


if __name__ == "__main__":
    result = symbreak.run(orient, symbreak.read_graph("regular:100,3"))
    print(f"{len(result.solution)} outgoing edges in {result.cost.rounds} rounds. {result}")
