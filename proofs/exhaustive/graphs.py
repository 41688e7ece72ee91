"""The exhaustive obligations run through these graphs."""

from functools import cache
from itertools import combinations, compress, product

from symbreak.reference.graph import Graph


@cache
def atlas(most: int = 7) -> tuple[Graph, ...]:
    """Return every graph with up to `most` ≤ 7 vertices, up to isomorphism (Read and Wilson).

    >>> len(atlas())
    1253
    """
    if most < 7:
        return tuple(graph for graph in atlas() if graph.n <= most)
    import networkx

    return tuple(Graph.from_edges(len(each), each.edges) for each in networkx.graph_atlas_g())


def of_size(n: int) -> list[Graph]:
    return [graph for graph in atlas() if graph.n == n]


@cache
def numberings(most: int = 5) -> tuple[Graph, ...]:
    """Return every graph with up to `most` vertices, in every numbering of them."""
    return tuple(
        Graph.from_edges(n, compress(combinations(range(n), 2), present))
        for n in range(most + 1)
        for present in product((False, True), repeat=n * (n - 1) // 2)
    )


def joined_to_clique(graph: Graph, size: int) -> Graph:
    """Return the graph with `size` more vertices, each adjacent to all others."""
    n = graph.n + size
    return Graph.from_edges(n, [*graph.edges, *product(range(n), range(graph.n, n))])


def without_first_edge(graph: Graph) -> Graph:
    return Graph.from_edges(graph.n, graph.edges[1:])


def myciel(steps: int) -> Graph:
    """Return the DIMACS graph myciel<steps>: Mycielski's construction, repeated on one edge."""
    n, edges = 2, [(0, 1)]
    for _ in range(steps - 1):
        shadows = [pair for u, v in edges for pair in ((u, n + v), (v, n + u))]
        n, edges = 2 * n + 1, [*edges, *shadows, *((n + v, 2 * n) for v in range(n))]
    return Graph.from_edges(n, edges)


def queens(side: int) -> Graph:
    """Return the queens graph: a board's squares, adjacent if a queen can move between them."""

    def attacks(u: int, v: int) -> bool:
        rows, columns = abs(u // side - v // side), abs(u % side - v % side)
        return rows == 0 or columns == 0 or rows == columns

    pairs = combinations(range(side * side), 2)
    return Graph.from_edges(side * side, [(u, v) for u, v in pairs if attacks(u, v)])


def describe(graph: Graph) -> str:
    return f"on {graph.n} vertices with the edges {graph.edges}"
