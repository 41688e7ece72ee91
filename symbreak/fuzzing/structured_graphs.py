"""Build graphs that chance does not give: all the smallest, named ones, and larger structures.

None is made by networkx, because a campaign may run beside an old version of it.
"""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations, pairwise, permutations, product
from random import Random
from typing import TypeVar

from symbreak.reference import generators
from symbreak.reference.graph import Edge, Graph

T = TypeVar("T")


@cache
def all_graphs(n: int) -> list[Graph]:
    """Return each graph on n vertices once, up to isomorphism, those with fewer edges first.

    >>> [len(all_graphs(n)) for n in range(6)]
    [1, 1, 2, 4, 11, 34]
    """
    pairs = list(combinations(range(n), 2))
    bit = {ends: 1 << place for place, (u, v) in enumerate(pairs) for ends in ((u, v), (v, u))}
    images = [[bit[to[u], to[v]] for u, v in pairs] for to in permutations(range(n))]
    graphs, seen = [], set[int]()
    for mask in sorted(range(1 << len(pairs)), key=int.bit_count):
        if mask not in seen:
            places = [place for place in range(len(pairs)) if mask >> place & 1]
            graphs.append(Graph.from_edges(n, [pairs[place] for place in places]))
            seen.update(sum(map(image.__getitem__, places)) for image in images)
    return graphs


def _graph_on(vertices: list[T], adjacent: Callable[[T, T], object]) -> Graph:
    pairs = combinations(enumerate(vertices), 2)
    return Graph.from_edges(len(vertices), [(u, v) for (u, a), (v, b) in pairs if adjacent(a, b)])


def _lcf(shifts: list[int], repeats: int) -> Graph:
    """Build a cubic graph from its LCF notation: a cycle, and one chord at each vertex."""
    n = len(shifts) * repeats
    steps = [(v, step) for v, shift in enumerate(shifts * repeats) for step in (1, shift)]
    return Graph.from_edges(n, [(v, (v + step) % n) for v, step in steps])


def _generalized_petersen(n: int, k: int) -> Graph:
    spokes = [[(v, (v + 1) % n), (v, n + v), (n + v, n + (v + k) % n)] for v in range(n)]
    return Graph.from_edges(2 * n, [edge for edges in spokes for edge in edges])


def _mycielskian(graph: Graph) -> Graph:
    n = graph.n
    shadows = [(n + v, u) for v in range(n) for u in (*graph.neighbors[v], 2 * n)]
    return Graph.from_edges(2 * n + 1, graph.edges + shadows)


def _wheel(n: int) -> Graph:
    return Graph.from_edges(n, generators.cycle(n - 1).edges + [(v, n - 1) for v in range(n - 1)])


def _families_of_named_graphs() -> Iterator[Graph]:
    for k in range(2, 7):
        square, sides = list(product(range(k), repeat=2)), list(product(range(2), range(k + 1)))
        yield _wheel(k + 3)
        yield generators.grid(k, k)
        yield _graph_on(list(range(2**k)), lambda a, b: (a ^ b).bit_count() == 1)  # hypercube
        yield _graph_on(sides, lambda a, b: a[0] != b[0] and a[1] != b[1])  # crown
        yield _graph_on(list(product(range(k), range(2))), lambda a, b: a[0] != b[0])  # cocktail
        yield _graph_on(square, lambda a, b: a[0] == b[0] or a[1] == b[1])  # rook
        yield _graph_on(square, _queens_attack)
        yield _graph_on([{*it} for it in combinations(range(k + 2), 2)], set.isdisjoint)  # Kneser
    for q in 13, 17:  # Paley
        yield Graph.from_edges(q, [(v, (v + x * x) % q) for v, x in product(range(q), repeat=2)])


def _queens_attack(a: tuple[int, ...], b: tuple[int, ...]) -> bool:
    rows, columns = abs(a[0] - b[0]), abs(a[1] - b[1])
    return rows == columns or not rows * columns


@cache
def named_graphs() -> list[Graph]:
    """Return well-known graphs, many of which are famous as counterexamples."""
    groetzsch = _mycielskian(generators.cycle(5))
    diamonds = [
        (u + side * bool(u), v + side)
        for side in (0, 3)
        for u, v in combinations(range(4), 2)
        if (u, v) != (0, 3)
    ]
    return [
        # The prism, Petersen, Dürer, Möbius–Kantor, the dodecahedron, Desargues and Nauru.
        *map(_generalized_petersen, (3, 5, 6, 8, 10, 10, 12), (1, 2, 2, 3, 2, 3, 5)),
        _lcf([4], 8),  # Wagner
        _lcf([5, -5], 6),  # Franklin
        _lcf([-5, -2, -4, 2, 5, -2, 2, 5, -2, -5, 4, 2], 1),  # Frucht
        _lcf([2, 6, -2], 4),  # the truncated tetrahedron
        _lcf([5, -5], 7),  # Heawood
        _lcf([5, 7, -7, 7, -7, -5], 3),  # Pappus
        _lcf([12, 7, -7], 8),  # McGee
        _lcf([-13, -9, 7, -7, 9, 13], 5),  # Tutte–Coxeter
        Graph.from_edges(7, [*diamonds, (3, 6)]),  # the Moser spindle
        groetzsch,
        _mycielskian(groetzsch),
        *_families_of_named_graphs(),
    ]


def named(rng: Random, n: int) -> Graph:
    """Pick a well-known graph that is not far larger than n vertices."""
    return rng.choice([graph for graph in named_graphs() if graph.n <= 2 * n + 4])


def regular(rng: Random, n: int) -> Graph:
    degree = min(n - 1, rng.choice((2, 3, 3, 3, 4, 5, rng.randint(1, min(n, 20)))))
    return generators.regular(n + n * degree % 2, degree, rng.getrandbits(32))


def glued_blocks(rng: Random, n: int) -> Graph:
    """Glue small blocks into a tree: at cut vertices, by bridges, or by bridges between edges.

    A bridge between two subdivided edges keeps a cubic graph cubic, and can spoil its matchings.
    """
    makers: list[Callable[[int], Graph]] = [generators.cycle, generators.complete]
    makers += lambda k: _wheel(k + 1), lambda k: regular(rng, k)
    styles = rng.sample(("cut vertex", "bridge", "subdivided"), rng.randint(1, 3))
    makers_used = rng.sample(makers, rng.randint(1, 4))
    size, edges = 1, list[Edge]()
    while size < n:
        block, style = rng.choice(makers_used)(rng.choice((3, 3, 4, 4, 5, 6))), rng.choice(styles)
        anchor = rng.choice((0, rng.randrange(size), rng.randrange(size)))
        first = size - (style == "cut vertex")
        number = [anchor if style == "cut vertex" else first, *range(first + 1, first + block.n)]
        edges += [(number[u], number[v]) for u, v in block.edges]
        size = first + block.n
        if style == "bridge":
            edges.append((anchor, first))
        elif style == "subdivided":
            edges += [(end, size) for end in (*edges.pop(), anchor)]
            size += 1
    return Graph.from_edges(size, edges)


def nested_odd_cycles(rng: Random, n: int) -> Graph:
    """Expand vertices into odd cycles, again and again, and attach stems: nested blossoms."""
    size, edges = 1, list[Edge]()
    while size < n:
        v = rng.randrange(size)
        if edges and rng.random() < 0.4:
            path = [v, *range(size, size + rng.randint(1, 3))]
            edges += pairwise(path)
        else:
            path = [v, *range(size, size + rng.choice((2, 2, 4)))]
            edges = [
                (a if a != v else rng.choice(path), b if b != v else rng.choice(path))
                for a, b in edges
            ]
            edges += pairwise([*path, v])
        size += len(path) - 1
    return Graph.from_edges(size, edges)


def layered_bipartite(rng: Random, n: int) -> Graph:
    """Join narrow layers, each to the next, so that augmenting paths are long and cross."""
    widest, extra = rng.randint(2, 4), rng.choice((0, 0.2, 0.5, 1))
    layer, edges = range(rng.randint(1, widest)), list[Edge]()
    while layer.stop < n:
        below = range(layer.stop, layer.stop + rng.randint(1, widest))
        edges += [(rng.choice(layer), v) for v in below]
        edges += [edge for edge in product(layer, below) if rng.random() < extra]
        layer = below
    return Graph.from_edges(layer.stop, edges)


def line_graph(rng: Random, n: int) -> Graph:
    """Build the line graph of another structure, or of a random graph, with about n edges."""
    if rng.random() < 0.5:
        base = rng.choice((regular, glued_blocks, layered_bipartite))(rng, max(3, n // 2))
    else:
        base = generators.gnm(n // 2 + 3, n, rng.getrandbits(32))
    at_vertex: list[list[int]] = [[] for _ in range(base.n)]
    for place, edge in enumerate(base.edges):
        for end in edge:
            at_vertex[end].append(place)
    return Graph.from_edges(base.m, [pair for it in at_vertex for pair in combinations(it, 2)])


STRUCTURES = named, regular, glued_blocks, nested_odd_cycles, layered_bipartite, line_graph
"""Each builds a graph of roughly n ≥ 3 vertices."""
