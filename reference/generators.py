"""Make seeded graphs of several families, each in time close to linear in its size."""

import math
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, pairwise

from symbreak.reference.errors import InputError
from symbreak.reference.graph import Edge, Graph

_SWITCHES_PER_EDGE = 4


def _require(holds: bool, message: str) -> None:
    if not holds:
        raise InputError(message)


def _pair(index: int) -> Edge:
    """Return the pair u < v at `index` in the order (0, 1), (0, 2), (1, 2), (0, 3), ..."""
    v = (1 + math.isqrt(1 + 8 * index)) // 2
    return index - v * (v - 1) // 2, v


def gnp(n: int, p: Fraction | float, seed: int = 0) -> Graph:
    """Make a graph on n vertices in which each pair is an edge with probability p.

    >>> gnp(4, 1).m, gnp(4, 0).m
    (6, 0)
    """
    return Graph.from_edges(n, map(_pair, _each_with_probability(p, math.comb(n, 2), seed)))


def _each_with_probability(p: Fraction | float, count: int, seed: int) -> Iterator[int]:
    """Yield each number below `count` with probability p, skipping ahead by geometric jumps."""
    _require(0 <= p <= 1, "the probability P must lie between 0 and 1")
    if float(p) in (0, 1):
        yield from range(count if float(p) else 0)
        return
    rng, log_miss, index = random.Random(seed), math.log1p(-float(p)), -1
    while (index := index + 1 + int(min(math.log1p(-rng.random()) / log_miss, count))) < count:
        yield index


def bipartite(left: int, right: int, p: Fraction | float, seed: int = 0) -> Graph:
    """Make a bipartite graph in which each pair across the sides is an edge with probability p.
    The vertices of the left side come first.

    >>> bipartite(1, 2, 1).edges
    [(0, 1), (0, 2)]
    """
    chosen = _each_with_probability(p, left * right, seed)
    return Graph.from_edges(left + right, ((i // right, left + i % right) for i in chosen))


def regular(n: int, d: int, seed: int = 0) -> Graph:
    """Make a random graph on n vertices in which every vertex has d neighbors. It comes from a
    fixed graph by random edge switches, so it is not exactly uniform.

    >>> {len(others) for others in regular(10, 3).neighbors}
    {3}
    """
    _require(d < n and n * d % 2 == 0, "D must be less than N, and N or D must be even")
    rng = random.Random(seed)
    edges = [(v, (v + step) % n) for step in range(1, d // 2 + 1) for v in range(n)]
    edges += [(v, v + n // 2) for v in range(n // 2 if d % 2 else 0)]
    names = rng.sample(range(n), n)
    edges = [(names[u], names[v]) if rng.random() < 0.5 else (names[v], names[u]) for u, v in edges]
    return Graph.from_edges(n, switch_edges(edges, rng))


def switch_edges(edges: list[Edge], rng: random.Random) -> list[Edge]:
    """Let random pairs of edges swap their second ends, which keeps every vertex's degree."""
    edges, present = list(edges), set(edges)
    for i in list(range(len(edges))) * _SWITCHES_PER_EDGE:
        j = rng.randrange(len(edges))
        (a, b), (c, d) = edges[i], edges[j]
        if a != d and c != b and present.isdisjoint([(a, d), (d, a), (c, b), (b, c)]):
            edges[i], edges[j] = (a, d), (c, b)
            present ^= {(a, b), (c, d), (a, d), (c, b)}
    return edges


def gnm(n: int, m: int, seed: int = 0) -> Graph:
    """Make a uniformly random graph with n vertices and m edges.

    >>> gnm(10, 20)
    Graph(n=10, m=20)
    """
    pairs = math.comb(n, 2)
    _require(m <= pairs, f"{n:,} vertices have room for {pairs:,} edges at most")
    return Graph.from_edges(n, map(_pair, random.Random(seed).sample(range(pairs), m)))


def tree(n: int, seed: int = 0) -> Graph:
    """Make a uniformly random tree on n vertices.

    >>> tree(10)
    Graph(n=10, m=9)
    """
    return forests(n, 1, seed)


def forests(n: int, a: int, seed: int = 0) -> Graph:
    """Make the union of `a` uniformly random spanning trees, whose arboricity is at most `a`.

    >>> forests(100, 3).m <= 3 * 99
    True
    """
    rng = random.Random(seed)
    trees = range(a if n > 1 else 0)
    return Graph.from_edges(n, (edge for _ in trees for edge in _random_tree(n, rng)))


def _random_tree(n: int, rng: random.Random) -> list[Edge]:
    """Return the edges of a random tree, by decoding a random Prüfer sequence."""
    code = [rng.randrange(n) for _ in range(n - 2)]
    degree = [1] * n
    for v in code:
        degree[v] += 1
    edges = []
    leaf = scanned = degree.index(1)
    for v in code:
        edges.append((leaf, v))
        degree[v] -= 1
        if degree[v] == 1 and v < scanned:
            leaf = v
        else:
            leaf = scanned = degree.index(1, scanned + 1)
    return [*edges, (leaf, n - 1)]


def ary(d: int, n: int) -> Graph:
    """Make the complete d-ary tree on n vertices, numbered level by level from the root.

    >>> ary(2, 5).edges
    [(0, 1), (0, 2), (1, 3), (1, 4)]
    """
    _require(d >= 1, "D must be at least 1")
    return Graph.from_edges(n, ((v, (v - 1) // d) for v in range(1, n)))


def layered(a: int, layers: int, ratio: Fraction | int = 2) -> Graph:
    """Make a graph that peels one layer at a time, with arboricity at most `a`. The top layer has
    2a vertices. Each lower layer is `ratio` times as large, rounded up, and each of its vertices
    joins `a` vertices of the layer above.

    >>> layered(2, 3)
    Graph(n=28, m=48)
    """
    edges: list[Edge] = []
    sizes = layer_sizes(a, layers, ratio)
    top = 0
    for above, size in pairwise(sizes):
        edges += ((top + above + turn // a, top + turn % above) for turn in range(size * a))
        top += above
    return Graph.from_edges(sum(sizes), edges)


def layer_sizes(
    a: int, layers: int, ratio: Fraction | int = 2, stop_above: int | None = None
) -> list[int]:
    """Return the sizes of the layers from the top, stopping once their sum passes `stop_above`."""
    _require(a >= 1 and layers >= 1 and ratio >= 1, "A, LAYERS and RATIO must be at least 1")
    sizes = [2 * a]
    total = 2 * a
    while len(sizes) < layers and (stop_above is None or total <= stop_above):
        sizes.append(-(-sizes[-1] * ratio.numerator // ratio.denominator))
        total += sizes[-1]
    return sizes


def ba(n: int, k: int, seed: int = 0) -> Graph:
    """Make a Barabási–Albert graph, in which each new vertex joins k others, chosen by degree.

    The graph grows from a star with k leaves.

    >>> ba(10, 2)
    Graph(n=10, m=16)
    """
    _require(1 <= k < n, "K must be at least 1 and less than N")
    rng = random.Random(seed)
    ends = [end for leaf in range(1, k + 1) for end in (0, leaf)]
    for v in range(k + 1, n):
        chosen: set[int] = set()
        while len(chosen) < k:
            chosen.add(rng.choice(ends))
        ends += (end for u in sorted(chosen) for end in (u, v))
    return Graph.from_edges(n, zip(ends[0::2], ends[1::2], strict=True))


def complete(n: int) -> Graph:
    """Make the graph on n vertices in which every pair is an edge."""
    return Graph.from_edges(n, combinations(range(n), 2))


def star(n: int) -> Graph:
    """Make a star, in which vertex 0 is joined to the n - 1 others."""
    return Graph.from_edges(n, ((0, v) for v in range(1, n)))


def path(n: int) -> Graph:
    """Make the path through the vertices 0 to n - 1, in that order."""
    return Graph.from_edges(n, pairwise(range(n)))


def cycle(n: int) -> Graph:
    """Make the cycle through the vertices 0 to n - 1, in that order."""
    _require(n >= 3, "a cycle needs at least 3 vertices")
    return Graph.from_edges(n, ((v, (v + 1) % n) for v in range(n)))


def grid(rows: int, columns: int) -> Graph:
    """Make a grid with the given numbers of rows and columns, numbered row by row."""
    n = rows * columns
    across = [(v, v + 1) for v in range(n) if (v + 1) % columns]
    return Graph.from_edges(n, across + [(v, v + columns) for v in range(n - columns)])


def empty(n: int) -> Graph:
    """Make the graph with n vertices and no edges."""
    return Graph.from_edges(n, [])


@dataclass(frozen=True)
class NamedGenerator:
    """A generator can be asked for by name, as in `gnp:9,0.5`."""

    build: Callable[..., Graph]
    parameters: str
    size: Callable[..., tuple[int, int]]
    """This function estimates vertices and edges, from the limit on vertices and the arguments."""
    seeded: bool = False


def _layered_size(limit: int, a: int, layers: int, ratio: Fraction | int = 2) -> tuple[int, int]:
    least = 2 * a * layers
    n = least if least > limit else sum(layer_sizes(a, layers, ratio, limit))
    return n, a * (n - 2 * a)


GENERATORS = {
    "gnp": NamedGenerator(gnp, "N,P", lambda _, n, p: (n, int(min(p, 1) * math.comb(n, 2))), True),
    "gnm": NamedGenerator(gnm, "N,M", lambda _, n, m: (n, m), True),
    "tree": NamedGenerator(tree, "N", lambda _, n: (n, n - 1), True),
    "forests": NamedGenerator(forests, "N,A", lambda _, n, a: (n, a * (n - 1)), True),
    "ba": NamedGenerator(ba, "N,K", lambda _, n, k: (n, k * (n - k)), True),
    "regular": NamedGenerator(regular, "N,D", lambda _, n, d: (n, n * min(d, n) // 2), True),
    "bipartite": NamedGenerator(
        bipartite,
        "LEFT,RIGHT,P",
        lambda _, left, right, p: (left + right, int(min(p, 1) * left * right)),
        True,
    ),
    "ary": NamedGenerator(ary, "D,N", lambda _, d, n: (n, n - 1)),
    "layered": NamedGenerator(layered, "A,LAYERS[,RATIO]", _layered_size),
    "complete": NamedGenerator(complete, "N", lambda _, n: (n, math.comb(n, 2))),
    "star": NamedGenerator(star, "N", lambda _, n: (n, n - 1)),
    "path": NamedGenerator(path, "N", lambda _, n: (n, n - 1)),
    "cycle": NamedGenerator(cycle, "N", lambda _, n: (n, n)),
    "grid": NamedGenerator(grid, "R,C", lambda _, r, c: (r * c, r * c and 2 * r * c - r - c)),
    "empty": NamedGenerator(empty, "N", lambda _, n: (n, 0)),
}
