"""Search breadth first, for spanning forests, contractions and the diameter."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from symbreak.reference.graph import Edge, Graph


class SearchForest(NamedTuple):
    """A breadth-first forest has `roots`, `edges` as (parent, child), and each vertex's `depth`."""

    roots: list[int]
    edges: list[Edge]
    depth: dict[int, int]


def _search(graph: Graph, sources: Iterable[int], forest: SearchForest) -> SearchForest:
    """Add to the forest the vertices that can be reached from `sources`, which become roots."""
    roots, edges, depth = forest
    queue = list(sources)
    roots += queue
    depth.update(dict.fromkeys(queue, 0))
    for v in queue:
        for u in graph.neighbors[v]:
            if u not in depth:
                depth[u] = depth[v] + 1
                edges.append((v, u))
                queue.append(u)
    return forest


def breadth_first_forest(graph: Graph) -> SearchForest:
    """Return a spanning forest with one tree for each component, rooted at its least vertex."""
    forest = SearchForest([], [], {})
    for v in range(graph.n):
        if v not in forest.depth:
            _search(graph, [v], forest)
    return forest


def distances(graph: Graph, source: int) -> dict[int, int]:
    return _search(graph, [source], SearchForest([], [], {})).depth


def contracted(graph: Graph, kept: Sequence[int]) -> Graph:
    """Merge each vertex into the nearest one in `kept`, and number those in their order.

    A path, a cycle, a tree, and a connected or planar graph stay what they are.

    >>> contracted(Graph.from_edges(4, [(0, 1), (1, 2), (2, 3), (3, 0)]), [0, 2, 3]).edges
    [(0, 1), (0, 2), (1, 2)]
    """
    new = {v: place for place, v in enumerate(kept)}
    for parent, child in _search(graph, kept, SearchForest([], [], {})).edges:
        new[child] = new[parent]
    return Graph.from_edges(len(kept), ((new[u], new[v]) for u, v in graph.edges if u in new))


def diameter(graph: Graph) -> int:
    """Return the greatest distance between two vertices of one component.

    Each search bounds the eccentricity of every vertex that it reaches. A vertex is searched from
    only while its bound is above the greatest distance found.

    >>> diameter(Graph.from_edges(5, [(0, 1), (1, 2), (3, 4)]))
    2
    """
    upper, lower = dict.fromkeys(range(graph.n), graph.n), [0] * graph.n
    greatest, outermost = 0, True
    for root in breadth_first_forest(graph).roots:
        source: int | None = root
        open_vertices: list[int] = []
        while source is not None:
            depth = distances(graph, source)
            eccentricity = max(depth.values())
            greatest = max(greatest, eccentricity)
            for v in (open_vertices := open_vertices or list(depth)):
                upper[v] = min(upper[v], eccentricity + depth[v])
                lower[v] = max(lower[v], depth[v], eccentricity - depth[v])
            open_vertices = [v for v in open_vertices if upper[v] > greatest]
            # A far vertex raises the distance found, and a central one lowers the bounds.
            order = (lambda v: -upper[v]) if outermost else lower.__getitem__
            source, outermost = min(open_vertices, key=order, default=None), not outermost
    return greatest
