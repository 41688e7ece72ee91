"""Build graphs with a known bound on the arboricity, and number their vertices in several ways.

All randomness comes through `choose`, whose least answer gives the simplest graph. Hypothesis
supplies it to the public strategies, and a seeded generator to a campaign.
"""

from collections.abc import Callable, Sequence
from itertools import combinations
from random import Random
from typing import NamedTuple, TypeAlias, TypeVar

from symbreak.reference import generators
from symbreak.reference.graph import Edge, Graph
from symbreak.reference.sequential.peeling import smallest_last_order

T = TypeVar("T")
Choose: TypeAlias = Callable[[int, int], int]
"""A chooser gives an integer between two others, both included."""


class BoundedGraph(NamedTuple):
    """The arboricity of this graph is at most `bound`."""

    graph: Graph
    bound: int


Family: TypeAlias = Callable[[Choose, int, int], BoundedGraph]
"""A family builds a graph on exactly n ≥ 1 vertices, with arboricity at most a."""


def pick(choose: Choose, items: Sequence[T]) -> T:
    return items[choose(0, len(items) - 1)]


def forest_union(choose: Choose, n: int, a: int) -> BoundedGraph:
    """Build a union of a forests. Each has its own root, so the degeneracy can exceed a."""
    edges: list[Edge] = []
    roots = [0] + [choose(0, 99) for _ in range(1, a)]
    for v in range(1, n):
        for root in roots:
            if parent := choose(0, v):
                edges.append(((root + parent - 1) % n, (root + v) % n))
    return BoundedGraph(Graph.from_edges(n, edges), a)


def layered(choose: Choose, n: int, a: int) -> BoundedGraph:
    """Build layers in which each vertex has a neighbors above it, and `below` under it.

    Peeling at a degree under a + `below` takes one layer at a time. The top may be a clique.
    """
    top, below = min(n, 2 * a), choose(a + 1, 3 * a + 1)
    edges = list(combinations(range(top), 2)) if choose(0, 1) else []
    first, above = 0, top
    while (start := first + above) < n:
        size = min(n - start, -(-above * below // a))
        edges += ((first + turn % above, start + turn // a) for turn in range(size * a))
        first, above = start, size
    return BoundedGraph(Graph.from_edges(n, edges), a)


def ary_tree(choose: Choose, n: int, a: int) -> BoundedGraph:
    return BoundedGraph(generators.ary(choose(1, 6), n), 1)


def planar(choose: Choose, n: int, a: int) -> BoundedGraph:
    """Build a planar graph: each new vertex joins up to min(a, 3) corners of a triangular face."""
    most = min(a, 3)
    faces, edges = [(0, 1, 2)], [(0, 1), (1, 2), (0, 2)][: most + 1]
    for v in range(3, n):
        x, y, z = faces.pop(choose(0, len(faces) - 1))
        faces += (v, x, y), (v, y, z), (v, z, x)
        edges += ((corner, v) for corner in (x, y, z)[: min(choose(0, 2 * most), most)])
    return BoundedGraph(Graph.from_edges(n, [(u, v) for u, v in edges if v < n]), most)


def dense_core(choose: Choose, n: int, a: int) -> BoundedGraph:
    """Build a near-clique of up to 2a vertices. The others are attached to it, or isolated."""
    core = min(n, 2 * a)
    edges = list(combinations(range(core), 2))
    for _ in range(min(len(edges), choose(0, 3) * choose(0, core))):
        edges.pop(choose(0, len(edges) - 1))
    reach = choose(0, a)
    for v in range(core, n if reach else 0):
        first = choose(0, core - 1)
        edges += (((first + i) % core, v) for i in range(reach))
    return BoundedGraph(Graph.from_edges(n, edges), a)


def stars(choose: Choose, n: int, a: int) -> BoundedGraph:
    """Build up to a stars that share their leaves, so a hub's degree can meet any threshold."""
    hubs = min(a, n)
    edges = [(hub, v) for hub in range(hubs) for v in range(hub + 1, n - choose(0, n - hub - 1))]
    return BoundedGraph(Graph.from_edges(n, edges), hubs)


def ring(choose: Choose, n: int, a: int) -> BoundedGraph:
    """Build a power of a path or a cycle, whose vertices all peel at once into one level."""
    closed = a > 1 and choose(0, 1)
    steps = range(1, a + 1 - closed)
    edges = [(v, (v + step) % n) for v in range(n) for step in steps if closed or v + step < n]
    return BoundedGraph(Graph.from_edges(n, edges), a)


_PARTS: tuple[Family, ...] = (forest_union, stars, ary_tree, ring, planar, layered, dense_core)


def disjoint_union(choose: Choose, n: int, a: int) -> BoundedGraph:
    edges: list[Edge] = []
    start, bound = 0, 1
    while start < n:
        size = n - start - choose(0, n - start - 1)
        part = pick(choose, _PARTS)(choose, size, a)
        edges += ((start + u, start + v) for u, v in part.graph.edges)
        start, bound = start + size, max(bound, part.bound)
    return BoundedGraph(Graph.from_edges(n, edges), bound)


FAMILIES: tuple[Family, ...] = (*_PARTS, disjoint_union)


def renumbering(choose: Choose) -> Callable[[Graph], Graph]:
    """Choose a way to give out IDs, which break every tie and so decide every orientation.

    It is chosen apart from the graph, so that either can shrink without upsetting the other.
    """
    kind = pick(choose, ("as built", "by degree", "as peeled", "strided", "shuffled"))
    backward, salt = choose(0, 1), choose(0, 999)

    def renumber(graph: Graph) -> Graph:
        order = list(range(graph.n))
        if kind == "by degree":
            order.sort(key=lambda v: len(graph.neighbors[v]))
        elif kind == "as peeled":
            order = list(smallest_last_order(graph.neighbors)[0])
        elif kind == "strided":  # Neighbors get IDs that agree modulo a small number.
            order.sort(key=sorted(order, key=lambda v: v % (2 + salt % 12)).__getitem__)
        elif kind == "shuffled":
            Random(salt).shuffle(order)
        return graph.induced(order[::-1] if backward else order)

    return renumber
