"""Find a minimum spanning tree as Borůvka did (1926): each fragment takes its lightest way out."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from math import inf, isclose
from typing import Any

import networkx

import symbreak
from symbreak import Node, Program, Witness, steps

JOIN = 0


@symbreak.problem
def minimum_tree(
    graph: networkx.Graph[int], chosen: Mapping[int, Collection[int]]
) -> Iterator[Witness[int]]:
    for v in graph:
        if any(u not in graph[v] or v not in chosen[u] for u in chosen[v]):
            yield Witness("this vertex names an edge that no neighbor names back", vertices=[v])
            return
    tree = graph.copy()
    tree.remove_edges_from([(u, v) for u, v in graph.edges if v not in chosen[u]])
    least = networkx.minimum_spanning_tree(graph).size("weight")
    if not networkx.is_tree(tree):
        yield Witness("these edges are not a spanning tree", edges=list(tree.edges))
    elif not isclose(tree.size("weight"), least):
        yield Witness(f"this tree weighs more than {least}", edges=list(tree.edges))


def least_in_fragment(node: Node, tree: set[int], value: Any) -> Program[Any]:
    """Flood the fragment for n rounds, and return the least of its nodes' values."""
    end = node.round + node.n
    node.multicast(sorted(tree), value)
    while node.round < end:
        least = min([value, *(theirs for _, theirs in (yield node.listen(until=end)))])
        if least < value:
            node.multicast(sorted(tree), value := least)
    return value


@symbreak.algorithm(
    minimum_tree,
    model="local",
    graphs="connected",
    weights=True,
    rounds=lambda g: (2 * g.n + 2) * g.n.bit_length(),
)
def boruvka(node: Node) -> Program[list[int]]:
    """Return the neighbors that are joined to this node in the tree."""
    tree: set[int] = set()
    while True:
        fragment = yield from least_in_fragment(node, tree, node.id)
        others = yield from steps.exchange(node, fragment)
        # Both ends must rank an edge alike, or equal weights could close a cycle.
        ways_out = {
            (weight, *sorted([node.id, u])): u
            for u, weight in node.weights.items()
            if others[u] != fragment
        }
        lightest = yield from least_in_fragment(node, tree, min(ways_out, default=(inf,)))
        if lightest == (inf,):
            return sorted(tree)
        if lightest in ways_out:
            tree.add(ways_out[lightest])
            node.send(ways_out[lightest], (JOIN,))
        tree.update(sender for sender, _ in (yield node.next_round()))


if __name__ == "__main__":
    result = symbreak.run(boruvka, networkx.karate_club_graph())  # Its edges have weights.
    edges = sum(map(len, result.solution.values())) // 2
    print(f"{edges} edges in {result.cost.rounds} rounds. {result}")
