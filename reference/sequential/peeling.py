"""Peel a graph by always removing a vertex of least degree (Matula and Beck, JACM 1983)."""

from collections.abc import Sequence

from symbreak.reference.graph import Graph

_REMOVED = -1


def smallest_last_order(neighbors: Sequence[Sequence[int]]) -> tuple[list[int], int]:
    """Remove a vertex of least degree until none is left, in linear time.

    Returns the vertices 0..n-1 in order of removal, and the degeneracy: the largest degree that
    a vertex had when it went. So no vertex has more than that many neighbors later in the order.

    >>> smallest_last_order([[1, 2], [0, 2], [0, 1, 3], [2]])
    ([3, 2, 1, 0], 2)
    """
    degree = [len(others) for others in neighbors]
    buckets: list[list[int]] = [[] for _ in range(max(degree, default=0) + 1)]
    for v in reversed(range(len(degree))):
        buckets[degree[v]].append(v)
    order: list[int] = []
    least = largest = 0
    for _ in range(len(degree)):
        while True:
            if not buckets[least]:
                least += 1
            # A vertex stays in the buckets of its earlier degrees: skipping it beats unlinking it.
            elif degree[v := buckets[least].pop()] == least:
                break
        order.append(v)
        degree[v] = _REMOVED
        for u in neighbors[v]:
            if degree[u] > 0:
                degree[u] = lower = degree[u] - 1
                buckets[lower].append(u)
        if least > largest:
            largest = least
        if least:
            least -= 1
    return order, largest


def degeneracy(graph: Graph) -> int:
    """Return the least d such that every subgraph has a vertex of degree at most d.

    >>> degeneracy(Graph.from_edges(4, [(0, 1), (1, 2), (2, 0), (2, 3)]))
    2
    """
    return smallest_last_order(graph.neighbors)[1]
