"""A `Graph` is a simple undirected graph on the vertices 0..n-1."""

from bisect import bisect
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from symbreak.checkers.shapes import EdgeColumns

if TYPE_CHECKING:
    import networkx

Edge: TypeAlias = tuple[int, int]


@dataclass(frozen=True)
class Graph:
    """`neighbors[v]` lists the neighbors of v in ascending order.

    `weights` are by edge, smaller end first. Only a user's algorithm with weights reads them.

    >>> Graph.from_edges(3, [(1, 0), (0, 1), (2, 2)]).edges
    [(0, 1)]
    """

    neighbors: tuple[tuple[int, ...], ...]
    weights: Mapping[Edge, float] | None = field(default=None, compare=False)

    @staticmethod
    def from_edges(n: int, edges: Iterable[Sequence[int]]) -> "Graph":
        """Build a graph from edges, ignoring direction, repeated edges and self-loops."""
        around: list[list[int]] = [[] for _ in range(n)]
        for u, v in edges:
            if u != v:
                around[u].append(v)
                around[v].append(u)
        return Graph(tuple([tuple(sorted(set(others))) for others in around]))

    @property
    def n(self) -> int:
        return len(self.neighbors)

    @cached_property
    def m(self) -> int:
        return sum(map(len, self.neighbors)) // 2

    @cached_property
    def max_degree(self) -> int:
        return max(map(len, self.neighbors), default=0)

    @cached_property
    def edges(self) -> list[Edge]:
        """List each edge once, smaller end first, in ascending order."""
        return [(u, v) for u, others in enumerate(self.neighbors) for v in others if u < v]

    @cached_property
    def edge_columns(self) -> EdgeColumns:
        """Give the same edges as the checkers take them, in a quarter of the memory."""
        us: list[int] = []
        vs: list[int] = []
        for u, others in enumerate(self.neighbors):
            later = others[bisect(others, u) :]
            us += [u] * len(later)
            vs += later
        return EdgeColumns(us, vs)

    def induced(self, vertices: Sequence[int]) -> "Graph":
        """Return the subgraph on `vertices`, numbered in their order.

        >>> Graph.from_edges(3, [(0, 1), (1, 2)]).induced([2, 0, 1]).edges
        [(0, 2), (1, 2)]
        """
        new = {v: place for place, v in enumerate(vertices)}
        edges = ((new[v], new[u]) for v in new for u in self.neighbors[v] if v < u and u in new)
        return Graph.from_edges(len(new), edges)

    def to_networkx(self) -> "networkx.Graph[int]":
        """Return a new networkx graph with the same vertices, in order, and the same edges."""
        import networkx

        copy: networkx.Graph[int] = networkx.empty_graph(self.n)
        copy.add_edges_from(self.edges)
        return copy

    def __repr__(self) -> str:
        return f"Graph(n={self.n}, m={self.m})"
