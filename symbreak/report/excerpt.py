"""Choose the part of a graph that a drawing has room for."""

import random
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from symbreak.reference.graph import Graph

MAX_VERTICES, MAX_EDGES = 150, 1000
EXCERPT_VERTICES, EXCERPT_EDGES = 60, 240
MAX_SEEDS = 40
AROUND_SEEDS, AROUND_OTHERS = 18, 3


def fits(graph: Graph) -> bool:
    return graph.n <= MAX_VERTICES and graph.m <= MAX_EDGES


def busiest(graph: Graph) -> int:
    return max(range(graph.n), key=lambda v: len(graph.neighbors[v]))


def surroundings(
    graph: Graph,
    seeds: Sequence[int],
    alike: Callable[[int, int], bool],
    around: int = AROUND_SEEDS,
) -> list[int]:
    """Return the first seeds, and as many vertices near them as a drawing can show.

    The seeds get `around` neighbors in all. Those that are `alike` a seed come first, since they
    are what its witness counts.

    >>> path = Graph.from_edges(1000, [(v, v + 1) for v in range(999)])
    >>> near = surroundings(path, [500, 501], lambda u, v: False)
    >>> near[0], near[-1]
    (471, 530)
    """
    chosen, edges = set[int](), 0
    first = seeds[:MAX_SEEDS]
    for v in _outward(graph, first, alike, around):
        edges += len(chosen.intersection(graph.neighbors[v]))
        if len(chosen) >= len(first) and (len(chosen) == EXCERPT_VERTICES or edges > EXCERPT_EDGES):
            break
        chosen.add(v)
    return sorted(chosen)


def _outward(
    graph: Graph, seeds: Sequence[int], alike: Callable[[int, int], bool], around: int
) -> Iterator[int]:
    """Search breadth first, taking few neighbors of each vertex so that no hub fills the page."""
    queue, seen = list(seeds), set(seeds)
    for index, v in enumerate(queue):
        yield v
        fresh = [u for u in graph.neighbors[v] if u not in seen]
        random.Random(v).shuffle(fresh)  # the first by ID are often all hubs
        room = AROUND_OTHERS
        if index < len(seeds):
            fresh.sort(key=lambda u: not alike(u, v))
            room = max(room, around // len(seeds))
        queue += islice(fresh, room)
        seen.update(islice(fresh, room))
