"""Draw a campaign's graphs: fresh ones, small changes to one, and those at the powers of two."""

import re
from collections.abc import Iterator
from itertools import combinations
from random import Random
from typing import NamedTuple

from symbreak.fuzzing import families
from symbreak.fuzzing.structured_graphs import STRUCTURES, all_graphs
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.graph_families import GraphFamily

MAX_VERTICES = 100_000
FIRST_LIMIT, LAST_CLIQUE_LIMIT = 32, 256
# (weight, most vertices, most forests): many small graphs, some long ones, some dense ones.
_SCALES = (
    (6, 8, 3),
    (12, 20, 4),
    (6, 48, 3),
    (4, 40, 20),
    (2, 160, 2),
    (0.3, 80, 40),
    (0.3, 400, 4),
)


class Sizes(NamedTuple):
    """A graph may have from `least` to `most` vertices."""

    least: int
    most: int

    @staticmethod
    def of(text: str) -> "Sizes":
        """Parse the value of --vertices.

        >>> Sizes.of("3..50"), Sizes.of("7")
        (Sizes(least=3, most=50), Sizes(least=7, most=7))
        """
        if found := re.fullmatch(r"([0-9]{1,9})(?:\.\.([0-9]{1,9}))?", text):
            sizes = Sizes(int(found[1]), int(found[2] or found[1]))
            if 1 <= sizes.least <= sizes.most <= MAX_VERTICES:
                return sizes
        raise InputError(
            f"--vertices must be A..B with 1 ≤ A ≤ B ≤ {MAX_VERTICES:,}, such as 3..50; "
            f"not {text!r}"
        )

    def allow(self, n: int) -> bool:
        return self.least <= n <= self.most


USUAL_SIZES = Sizes(1, 400)


def of_a_family(rng: Random, sizes: Sizes) -> Graph:
    [(_, vertices, forests)] = rng.choices(_SCALES, [weight for weight, _, _ in _SCALES])
    n, a = rng.randint(max(1, vertices // 2 - 3), vertices), rng.randint(1, forests)
    if not sizes.allow(n) or (sizes.most > USUAL_SIZES.most and rng.random() < 0.1):
        n = rng.randint(*sizes)
        a = min(a, max(4, 3200 // n))
    return _member(rng, n, a)


def _member(rng: Random, n: int, a: int) -> Graph:
    graph = rng.choice(families.FAMILIES)(rng.randint, n, a).graph
    return families.renumbering(rng.randint)(graph)


def tiny_clique(rng: Random, sizes: Sizes) -> Graph:
    """Draw K2 or K3, where random numbers from a range that grows with n most often tie."""
    n = rng.choice((2, 2, 2, 3))
    if not sizes.allow(n):
        return of_a_family(rng, sizes)
    return Graph.from_edges(n, combinations(range(n), 2))


def of_any_density(rng: Random, sizes: Sizes) -> Graph:
    """Draw G(n, p), at times with edges only between two or three sides."""
    n = min(sizes.most, sizes.least + rng.randrange(rng.choice((6, 12, 40))))
    if n > 80:
        return of_a_family(rng, sizes)
    p, sides = rng.choice((rng.random(), rng.uniform(1, 5) / n)), rng.choice((2, 3, n, n))
    pairs = combinations(range(n), 2)
    edges = [(u, v) for u, v in pairs if (v - u) % sides and rng.random() < p]
    return families.renumbering(rng.randint)(Graph.from_edges(n, edges))


def of_a_structure(rng: Random, sizes: Sizes) -> Graph:
    """Draw a structured graph, at times with a few changes or as its complement."""
    n = min(sizes.most, sizes.least + rng.randrange(rng.choice((8, 12, 12, 20, 40, 120))))
    graph = rng.choice(STRUCTURES)(rng, max(n, 3))
    if not sizes.allow(graph.n):
        return of_any_density(rng, sizes)
    if graph.n <= 30 and rng.random() < 0.08:
        graph = Graph.from_edges(graph.n, set(combinations(range(graph.n), 2)) - set(graph.edges))
    while graph.m and rng.random() < 0.3:
        graph = edited(rng, graph, sizes)
    return families.renumbering(rng.randint)(graph)


def for_external_code(rng: Random, sizes: Sizes, family: GraphFamily) -> Graph:
    """Draw from all the sources. A few tries are made for a graph that is in the `family`."""
    for _ in range(4):
        [source] = rng.choices(
            (tiny_clique, of_a_family, of_any_density, of_a_structure), (2, 2, 3, 3)
        )
        if (graph := source(rng, sizes)) in family and (source is not tiny_clique or not family):
            break
    return graph


def smallest(batch: int, room: int, sizes: Sizes) -> list[Graph]:
    """Return a batch's share of all graphs with up to six vertices, at most `room` of them.

    The first batch has all of up to five vertices, if they fit. The next six have the others.
    """
    if batch:
        share = slice(26 * (batch - 1), 26 * batch)
        return all_graphs(6)[share][:room] if batch <= 6 and sizes.allow(6) else []
    graphs: list[Graph] = []
    for n in filter(sizes.allow, range(6)):
        if len(graphs) + len(all_graphs(n)) > room:
            break
        graphs += all_graphs(n)
    return graphs


def at_a_limit(rng: Random, sizes: Sizes, turn: int) -> Iterator[Graph]:
    """Yield graphs with about 32, 64, ... vertices, neighbors or colors, which fill a bit mask.

    The limits take turns, so that the first few batches cross them all.
    """
    limits = [FIRST_LIMIT << k for k in range((sizes.most // FIRST_LIMIT).bit_length())]
    if not limits:
        return
    lap, place = divmod(turn, len(limits))
    limit = limits[place]
    for n in filter(sizes.allow, (limit, limit + 1, limit + rng.randint(2, 9))):
        yield _member(rng, n, rng.randint(1, 4))
    if sizes.most >= limit + 6:
        yield _hubs(rng, max(limit + 6, sizes.least), limit)
    # A large clique costs as much as a batch or more, so it comes less often.
    if limit <= LAST_CLIQUE_LIMIT and lap % (limit // FIRST_LIMIT) == 0:
        size = min(sizes.most, limit + (rng.randint(0, 3) if lap else 3))
        yield Graph.from_edges(max(size, sizes.least), combinations(range(size), 2))


def _hubs(rng: Random, n: int, limit: int) -> Graph:
    """Build four hubs, of degrees `limit` - 1 to `limit` + 2. One comes first, and three last."""
    hubs = [0, n - 3, n - 2, n - 1]
    degrees = range(limit - 1, limit + 3)[:: rng.choice((1, -1))]
    edges = [(hub, 1 + v) for hub, degree in zip(hubs, degrees, strict=True) for v in range(degree)]
    return Graph.from_edges(n, edges)


def edited(rng: Random, graph: Graph, sizes: Sizes) -> Graph:
    """Add or remove a vertex or an edge, or renumber the vertices. `graph` must have an edge."""
    n, edges, v = graph.n, graph.edges, rng.randrange(graph.n)
    hub = rng.choice(rng.choice(edges))  # by degree
    match rng.randrange(6 if n < sizes.most else 4):
        case 1 if n > sizes.least:
            return graph.induced([u for u in range(n) if u != v])
        case 2:
            return Graph.from_edges(n, rng.sample(edges, len(edges) - 1))
        case 3:
            return Graph.from_edges(n, [*edges, (hub, v)])
        case 4:
            return Graph.from_edges(n + 1, [*edges, (hub, n)])
        case 5:
            return Graph.from_edges(n + 1, [*edges, *((u, n) for u in graph.neighbors[v])])
        case _:
            return families.renumbering(rng.randint)(graph)
