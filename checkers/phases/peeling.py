"""Peel a graph as Algorithm 2 does. The graph alone decides the result, so no run is asked."""

from collections.abc import Collection, Mapping
from typing import TypeAlias

Adjacency: TypeAlias = Mapping[int, Collection[int]]


def peel_once(graph: Adjacency, threshold: int) -> Adjacency:
    """Return the subgraph of the vertices that have more than `threshold` neighbors."""
    staying = {v for v, others in graph.items() if len(others) > threshold}
    return {v: staying.intersection(graph[v]) for v in staying}


def peel(graph: Adjacency, threshold: int, peels: int) -> tuple[int, Adjacency]:
    """Peel at most `peels` times. Return how often there was a vertex to ask, and what is left.

    >>> peel({0: [1, 2], 1: [0], 2: [0]}, threshold=1, peels=5)
    (2, {})
    """
    for done in range(peels):
        if not graph:
            return done, graph
        before, graph = len(graph), peel_once(graph, threshold)
        if len(graph) == before:  # Only a wrong `a` does this. Further peelings change nothing.
            break
    return peels, graph


def edge_count(graph: Adjacency) -> int:
    return sum(map(len, graph.values())) // 2
