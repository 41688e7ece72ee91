"""Find a ruling set in one round for each bit of an ID (after Awerbuch et al., FOCS 1989).

No two members are adjacent, and every vertex is within that many hops of a member.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import networkx

import symbreak
from symbreak import Node, Program, Witness

STAYS = 0


def id_bits(n: int) -> int:
    return (n**2).bit_length()


@symbreak.problem
def ruling(graph: networkx.Graph[int], member: Mapping[int, bool]) -> Iterator[Witness[int]]:
    for u, v in graph.edges:
        if member[u] and member[v]:
            yield Witness("two members are adjacent", edges=[(u, v)])
    layers = list(networkx.bfs_layers(graph, [v for v in graph if member[v]]))
    for v in set(graph).difference(*layers[: id_bits(len(graph)) + 1]):
        yield Witness("no member is near this vertex", vertices=[v])


@symbreak.algorithm(ruling, model="congest", ids=lambda n: n**2, rounds=lambda g: id_bits(g.n))
def ruling_set(node: Node) -> Program[bool]:
    """At each bit, a candidate with a 1 gives way to a neighboring candidate with a 0."""
    for place in range(id_bits(node.n)):
        bit = node.id >> place & 1
        if not bit:
            node.multicast(node.neighbors, (STAYS,))
        if (yield node.next_round()) and bit:
            return False
    return True


if __name__ == "__main__":
    result = symbreak.run(ruling_set, symbreak.read_graph("grid:20,20"))
    print(f"{sum(result.solution.values())} members in {result.cost.rounds} rounds. {result}")
