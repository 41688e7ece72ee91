"""A node holds a learned subgraph in its own memory, and runs these local algorithms on it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType

from icontract import ensure, require

from symbreak.reference.errors import InputError
from symbreak.reference.graph import Edge
from symbreak.reference.sequential.peeling import smallest_last_order
from symbreak.reference.sequential.rules import may_join


@dataclass(frozen=True, eq=False)
class LearnedGraph:
    """A learned graph keeps its vertices' IDs. `weights` has each edge once, smaller end first."""

    neighbors: Mapping[int, tuple[int, ...]]
    weights: Mapping[Edge, int] = field(default_factory=lambda: MappingProxyType({}))

    @staticmethod
    def of(
        vertices: Iterable[int], edges: Iterable[Edge], weights: Mapping[Edge, int] | None = None
    ) -> "LearnedGraph":
        around: dict[int, set[int]] = {v: set() for v in sorted(vertices)}
        for u, v in edges:
            around[u].add(v)
            around[v].add(u)
        neighbors = {v: tuple(sorted(others)) for v, others in around.items()}
        return LearnedGraph(MappingProxyType(neighbors), MappingProxyType(dict(weights or {})))

    def smallest_last(self) -> tuple[list[int], int]:
        """Return the order in which minimum-degree peeling removes vertices, and the degeneracy."""
        ids = list(self.neighbors)
        index = {v: i for i, v in enumerate(ids)}
        order, degeneracy = smallest_last_order(
            [[index[u] for u in self.neighbors[v]] for v in ids]
        )
        return [ids[i] for i in order], degeneracy


def too_small_a(stuck: int, threshold: int) -> InputError:
    return InputError(
        f"a is below the arboricity: peeling at degree {threshold} does not remove vertex "
        f"{stuck}. Give a larger a, or let it be computed"
    )


@require(lambda first_level: first_level >= 1, "levels count from 1")
@ensure(lambda graph, result: result.keys() == graph.neighbors.keys(), "Lemma 3.2: all are placed")
@ensure(
    lambda graph, threshold, result: all(
        sum(result[u] >= result[v] for u in others) <= threshold
        for v, others in graph.neighbors.items()
    ),
    "Lemma A.4: the degree is at most A",
)
def peel_locally(graph: LearnedGraph, threshold: int, first_level: int) -> Mapping[int, int]:
    """Repeat lines 5-11 of Algorithm 1 until no vertex is active (erratum `sparse-range`)."""
    levels: dict[int, int] = {}
    active = {v: len(others) for v, others in graph.neighbors.items()}
    candidates, i = set(active), first_level
    while active:
        joining = sorted(v for v in candidates if may_join(active[v], threshold))
        if not joining:
            raise too_small_a(min(active), threshold)
        for v in joining:
            levels[v] = i
            del active[v]
        candidates = set()  # Only a vertex that loses a neighbor can join next.
        for v in joining:
            for u in graph.neighbors[v]:
                if u in active:
                    active[u] -= 1
                    candidates.add(u)
        i += 1
    return MappingProxyType(levels)


@ensure(
    lambda graph, result: all(
        result[v] not in map(result.__getitem__, others) for v, others in graph.neighbors.items()
    ),
    "Section 4: the coloring is proper",
)
def greedy_coloring(graph: LearnedGraph) -> Mapping[int, int]:
    """Color by first fit in smallest-last order, with at most degeneracy + 1 ≤ 2a colors."""
    colors: dict[int, int] = {}
    for v in reversed(graph.smallest_last()[0]):
        taken = set(map(colors.get, graph.neighbors[v]))
        colors[v] = next(color for color in range(1, len(taken) + 2) if color not in taken)
    return MappingProxyType(colors)


@ensure(
    lambda graph, result: all(result.isdisjoint(graph.neighbors[v]) for v in result),
    "Theorem 9.1: the set is independent",
)
@ensure(
    lambda graph, removed, result: all(
        v in result or v in removed or not result.isdisjoint(others)
        for v, others in graph.neighbors.items()
    ),
    "Theorem 9.1: no vertex that is left could join",
)
@ensure(lambda removed, result: result.isdisjoint(removed), "Theorem 9.1: the removed stay out")
def greedy_mis(graph: LearnedGraph, removed: frozenset[int] = frozenset()) -> frozenset[int]:
    """Return the first maximal independent set, in order of ID, of the graph without `removed`."""
    members: set[int] = set()
    for v, others in graph.neighbors.items():
        if v not in removed and members.isdisjoint(others):
            members.add(v)
    return frozenset(members)
