"""Find the optima of tiny graphs by brute force. A set of vertices is an integer's bits."""

from collections.abc import Iterator
from functools import cache

from symbreak.reference.graph import Graph


@cache
def _edges_inside(graph: Graph) -> list[int]:
    """Return, for each set of vertices, the number of edges that it spans."""
    spanned = [0]
    for others in graph.neighbors:
        around = sum(1 << u for u in others)
        spanned += [edges + (chosen & around).bit_count() for chosen, edges in enumerate(spanned)]
    return spanned


@cache
def _arboricities(graph: Graph) -> list[int]:
    """Return, for each set, the largest ⌈e(S)/(|S| - 1)⌉ over its subsets S (Nash-Williams)."""
    most = [
        edges and -(-edges // (chosen.bit_count() - 1))
        for chosen, edges in enumerate(_edges_inside(graph))
    ]
    for v in range(graph.n):
        most = [max(own, most[chosen & ~(1 << v)]) for chosen, own in enumerate(most)]
    return most


def arboricity(graph: Graph, vertices: int = -1) -> int:
    """Return the arboricity of the subgraph on `vertices`, or of the whole graph."""
    return _arboricities(graph)[vertices]


def _classes_of_first(vertices: int) -> Iterator[int]:
    """Yield the subsets of `vertices` that contain its first vertex."""
    first = vertices & -vertices
    rest = others = vertices - first
    while others:
        yield first | others
        others = (others - 1) & rest
    yield first


def _splits(forests: list[int], vertices: int, k: int, arbdefect: int) -> bool:
    if not vertices or k <= 1:
        return not vertices or (k == 1 and forests[vertices] <= arbdefect)
    return any(
        forests[part] <= arbdefect and _splits(forests, vertices - part, k - 1, arbdefect)
        for part in _classes_of_first(vertices)
    )


@cache
def least_arbdefect(graph: Graph, k: int) -> int:
    forests, everyone = _arboricities(graph), 2**graph.n - 1
    return next(r for r in range(graph.n + 1) if _splits(forests, everyone, k, r))


@cache
def chromatic_number(graph: Graph) -> int:
    edges, everyone = _edges_inside(graph), 2**graph.n - 1
    return next(k for k in range(graph.n + 1) if _splits(edges, everyone, k, 0))


@cache
def maximal_independent_sets(graph: Graph) -> frozenset[int]:
    edges = _edges_inside(graph)
    return frozenset(
        chosen
        for chosen, inside in enumerate(edges)
        if not inside and all(chosen >> v & 1 or edges[chosen | 1 << v] for v in range(graph.n))
    )
