"""Compute the exact arboricity, with evidence that it is no more and no less.

The number of forests k starts at a lower bound and rises only when a denser set turns up:

1. The densest tail of the peeling order gives the first k.
2. A vertex that is peeled with at most k neighbors is a leaf in k forests. The rest is the core.
3. The core is oriented with at most k edges out of each vertex.
4. Each vertex assigns its outgoing edges to different forests, skipping those that close a cycle.
5. The few edges left over go in by augmenting paths.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, repeat

from icontract import ensure

from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.graph import Edge, Graph
from symbreak.reference.sequential.matroid_partition import insert_edge
from symbreak.reference.sequential.out_degree import limit_out_degree
from symbreak.reference.sequential.peeling import smallest_last_order
from symbreak.reference.sequential.rooted_forests import ROOT, RootedForests


@dataclass(frozen=True)
class ExactArboricity:
    """The arboricity `value` comes with forests that achieve it, and a set that needs them all."""

    value: int
    forests: list[tuple[int, int, int]]
    """The forests list each edge once, as (child, parent, forest), numbered from 1 to `value`."""
    dense_set: list[int]
    """The set S ascends, and holds over (value-1)(|S|-1) edges. It is empty if `value` is 0."""

    def __repr__(self) -> str:
        return f"ExactArboricity(value={self.value}, dense set of {len(self.dense_set)} vertices)"


@ensure(lambda graph, result: len(result.forests) == graph.m, "as many forest edges as edges")
@ensure(
    lambda graph, result: result.value * (graph.n - 1) >= graph.m, "a forest has fewer than n edges"
)
@ensure(
    lambda result: len(result.dense_set) >= 2 * result.value - 1,
    "a set that needs a forests has at least 2a-1 vertices",
)
@collector_paused()
def exact_arboricity(graph: Graph) -> ExactArboricity:
    """Find the least number of forests that cover the edges.

    It equals the largest ⌈e(S) / (|S|-1)⌉ over vertex sets S (Nash-Williams, J. London Math. Soc.
    1964), so the forests and one such set settle it.

    >>> result = exact_arboricity(Graph.from_edges(4, [(0, 1), (1, 2), (2, 0), (2, 3)]))
    >>> result.value, result.dense_set
    (2, [0, 1, 2])
    >>> result.forests
    [(3, 2, 1), (2, 0, 1), (2, 1, 2), (1, 0, 1)]
    """
    if graph.m == 0:
        return ExactArboricity(0, [], [])
    order, _ = smallest_last_order(graph.neighbors)
    position = [0] * graph.n
    for index, v in enumerate(order):
        position[v] = index
    later = [[u for u in graph.neighbors[v] if position[u] > i] for i, v in enumerate(order)]

    k, tail_start = _densest_tail(later)
    core_start = next((i for i, others in enumerate(later) if len(others) > k), graph.n)
    core = order[core_start:]
    heads = [[position[u] - core_start for u in others] for others in later[core_start:]]
    parents, denser = _partition(heads, k)

    forests: list[tuple[int, int, int]] = []
    for v, others in zip(order[:core_start], later, strict=False):
        forests += zip(repeat(v), others, count(1))
    for number, parent in enumerate(parents, start=1):
        forests += [(v, core[p], number) for v, p in zip(core, parent, strict=True) if p != ROOT]
    dense_set = [core[v] for v in denser] or order[tail_start:]
    return ExactArboricity(len(parents), forests, sorted(dense_set))


def _forests_needed(edges: int, vertices: int) -> int:
    return -(-edges // (vertices - 1))


def _densest_tail(later: Sequence[Sequence[int]]) -> tuple[int, int]:
    """Return the most forests that a tail of the order needs, and the shortest one's start."""
    k = start = edges = 0
    for size, others in enumerate(reversed(later), start=1):
        edges += len(others)
        if edges > k * (size - 1):
            k, start = _forests_needed(edges, size), len(later) - size
    return k, start


def _partition(heads: list[list[int]], k: int) -> tuple[list[list[int]], list[int]]:
    """Split an oriented graph into the fewest forests, but at least k.

    Returns each forest's parents and, if they are more than k, a set that needs them all.
    """
    dense_set: list[int] = []
    while overfull := limit_out_degree(heads, k):
        dense_set = overfull
        k = _forests_needed(sum(len(heads[v]) for v in overfull), len(overfull))
    forests = RootedForests(len(heads), k)
    for u, v in _assign_edges(heads, forests):
        while overfull := insert_edge(forests, u, v):
            dense_set = overfull
            forests.add_forest()
    return forests.parents, dense_set


def _assign_edges(heads: Sequence[Sequence[int]], forests: RootedForests) -> list[Edge]:
    """Make each vertex's heads its parents in different forests, and return the edges left over."""
    trees, k = forests.trees, len(forests.parents)
    left_over: list[Edge] = []
    for v, out in enumerate(heads):
        # If all started at forest 0, dense graphs would get stars, whose paths lead nowhere new.
        free = [*range(v % k, k), *range(v % k)]
        # Only an earlier vertex can be a descendant of v, so those choose first.
        for u in sorted(out):
            for forest in free:
                if trees[v][forest] != trees[u][forest]:
                    forests.link(forest, v, u)
                    free.remove(forest)
                    break
            else:
                left_over.append((v, u))
    return left_over
