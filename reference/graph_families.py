"""A campaign can draw and shrink within a family of graphs, such as trees or cycles.

`family_of` makes one from the `graphs` option of an algorithm or a campaign.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from typing import Any, TypeAlias

from symbreak.reference import generators
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Edge, Graph
from symbreak.reference.sequential.search import breadth_first_forest
from symbreak.reference.weights import with_weights

MakeGraph: TypeAlias = Callable[[Random, int], Any]
"""A user's function from a source of randomness and a number of vertices to a networkx graph."""
_ATTEMPTS = 60
_DRAWS_PER_SIZE = 4


def _components(graph: Graph) -> int:
    return len(breadth_first_forest(graph).roots)


def _is_bipartite(graph: Graph) -> bool:
    depth = breadth_first_forest(graph).depth
    return all(depth[u] != depth[v] for u, v in graph.edges)


def _is_planar(graph: Graph) -> bool:
    import networkx

    return graph.m <= 3 * graph.n and bool(networkx.is_planar(graph.to_networkx()))


def _is_tree(graph: Graph) -> bool:
    return graph.m == graph.n - 1 and _components(graph) == 1


def _is_regular(graph: Graph) -> bool:
    return 2 * graph.m == graph.n * graph.max_degree


FAMILY_TESTS: dict[str, Callable[[Graph], bool]] = {
    "trees": _is_tree,
    "forests": lambda graph: graph.m == graph.n - _components(graph),
    "paths": lambda graph: graph.max_degree <= 2 and _is_tree(graph),
    "cycles": lambda graph: (graph.max_degree, graph.m, _components(graph)) == (2, graph.n, 1),
    "bipartite": _is_bipartite,
    "connected": lambda graph: _components(graph) == 1,
    "regular": _is_regular,
    "planar": _is_planar,
}
"""The test of membership for each named family."""


@dataclass(frozen=True)
class GraphFamily:
    """A member is in all the families in `names`, and comes from `make`, if that is given.

    With neither, the family holds every graph.

    >>> even_cycles = family_of(["cycles", "bipartite"])
    >>> generators.cycle(5) in even_cycles, even_cycles.draw(Random(0), 6)
    (False, Graph(n=6, m=6))
    """

    names: tuple[str, ...] = ()
    make: MakeGraph | None = None

    def __contains__(self, graph: Graph) -> bool:
        """Test the graph against the names. What a user's function could make cannot be tested."""
        return self.missed_by(graph) is None

    def __bool__(self) -> bool:
        return bool(self.names or self.make)

    def __and__(self, other: "GraphFamily") -> "GraphFamily":
        return _checked((*self.names, *other.names), self.make or other.make)

    @property
    def allows_loops(self) -> bool:
        """A self-loop is an odd cycle and changes a degree, so few families have room for one."""
        return {"connected", "planar"}.issuperset(self.names)

    def missed_by(self, graph: Graph) -> str | None:
        """Return the name of a family that the graph is not in, if there is one."""
        return next((name for name in self.names if not FAMILY_TESTS[name](graph)), None)

    def admits(self, graph: Graph) -> bool:
        """Say whether a graph that the family did not draw is known to be a member."""
        return self.make is None and graph in self

    def draw(self, rng: Random, n: int) -> Graph | None:
        """Return a random member with n vertices, or None if none was found.

        A user's function may give another number of vertices than it is asked for.
        """
        for _ in range(_ATTEMPTS):
            if self.make:
                graph = _made_by(self.make, rng, n)
                if graph is None:
                    return None
            else:
                graph = self._repaired(_base_graph(self.names, rng, n), rng)
            if graph in self:
                return graph
        return None

    def member_like(self, graph: Graph, rng: Random, sizes: tuple[int, int]) -> Graph:
        """Return `graph` if it is a member, or else a member that is made from it or of its size.

        If the family has no graph of that size, another size within `sizes` is drawn.
        """
        if self.admits(graph):
            return graph
        if self.admits(repaired := self._repaired(graph, rng)):
            return repaired
        (least, most), n = sizes, graph.n
        for attempt in range(_ATTEMPTS):
            if (member := self.draw(rng, n)) is not None:
                return member
            # The range narrows, since some families have only tiny members.
            n = rng.randint(least, min(most, least + max(1, _ATTEMPTS // 2 - attempt)))
        hint = ": it returned None, or raised a ValueError or a networkx error" * bool(self.make)
        raise InputError(f"found no graph with {least} to {most} vertices among {self}{hint}")

    def smaller_members(self, n: int) -> Iterator[Graph]:
        """Yield a few members of each of several sizes below n, the smallest first."""
        rng, size, seen = Random(n), 1, set[Graph]()
        while size < n:
            for _ in range(_DRAWS_PER_SIZE):
                if (graph := self.draw(rng, size)) is None:
                    break
                if graph.n < n and graph not in seen:
                    seen.add(graph)
                    yield graph
            size += 1 + size // 12

    def _repaired(self, graph: Graph, rng: Random) -> Graph:
        """Drop edges to make a forest or a bipartite graph, and add some to make it connected."""
        forest, edges = breadth_first_forest(graph), graph.edges
        if {"trees", "forests"}.intersection(self.names):
            edges = forest.edges
        elif "bipartite" in self.names:
            edges = [(u, v) for u, v in edges if forest.depth[u] != forest.depth[v]]
        if {"trees", "connected"}.intersection(self.names):
            roots = forest.roots
            edges = edges + [(roots[rng.randrange(i)], roots[i]) for i in range(1, len(roots))]
        return Graph.from_edges(graph.n, edges)

    def __str__(self) -> str:
        made = [f"the graphs of {getattr(self.make, '__name__', 'a function')}"] * bool(self.make)
        return ", ".join([*self.names, *made]) or "all graphs"


def family_of(graphs: str | Iterable[str] | MakeGraph | None) -> GraphFamily:
    """Return the family for a name, names in a list or with commas between, or a function."""
    if graphs is None or callable(graphs):
        return GraphFamily(make=graphs)
    names = [name.strip() for name in graphs.split(",")] if isinstance(graphs, str) else graphs
    for name in (names := list(names)) if isinstance(names, Iterable) else [names]:
        if not isinstance(name, str) or name not in FAMILY_TESTS:
            known = ", ".join(FAMILY_TESTS)
            raise InputError(f"there is no family of graphs named {name!r}: choose from {known}")
    return _checked(names, None)


def _checked(names: Iterable[str], make: MakeGraph | None) -> GraphFamily:
    chosen = set(names)
    if "cycles" in chosen and (acyclic := chosen & {"trees", "forests", "paths"}):
        raise InputError(f"a graph must be in all the families, and no cycle is in {min(acyclic)}")
    return GraphFamily(tuple(name for name in FAMILY_TESTS if name in chosen), make)


def _made_by(make: MakeGraph, rng: Random, n: int) -> Graph | None:
    """Call a user's function. It says that it has no graph of this size by None or an error."""
    import networkx

    try:
        made = make(Random(rng.getrandbits(64)), n)
    except (networkx.NetworkXException, ValueError):
        return None
    if made is None:
        return None
    if not isinstance(made, networkx.Graph):
        raise InputError(f"`graphs` must return a networkx graph, not a {type(made).__name__}")
    number = {vertex: v for v, vertex in enumerate(made)}
    graph = Graph.from_edges(len(number), ((number[u], number[v]) for u, v in made.edges()))
    return with_weights(graph, made)


def _base_graph(names: Sequence[str], rng: Random, n: int) -> Graph:
    """Draw from the narrowest of the named families, and number the vertices in one of 3 ways."""
    if "cycles" in names or "paths" in names:
        edges = list(pairwise([*range(n), *[0] * ("cycles" in names)]))
    elif "regular" in names:
        edges = _regular_edges(names, rng, n)
    elif "trees" in names or "forests" in names:
        reach = rng.choice((2, 5, n))
        edges = [(v, rng.randrange(max(0, v - reach), v)) for v in range(1, n)]
    elif "planar" in names:
        edges = _planar_edges(rng, n)
    else:
        edges = generators.gnp(n, min(1, rng.uniform(1, 8) / max(n, 1)), rng.getrandbits(32)).edges
    number = rng.choice((range(n), range(n)[::-1], *[rng.sample(range(n), n)] * 2))
    return Graph.from_edges(n, [(number[u], number[v]) for u, v in edges])


def _regular_edges(names: Sequence[str], rng: Random, n: int) -> list[Edge]:
    """Return the edges of a graph that is regular, if n suits the degree that is drawn."""
    half, degree = n // 2, rng.choice((0, 1, 2, 3, 3, 3, 4, 4, 5, rng.randrange(min(n, 24) + 1)))
    if "planar" in names and degree > 2:  # Two rings, joined as a prism or an antiprism.
        rings = [(side + v, side + (v + 1) % half) for side in (0, half) for v in range(half)]
        steps = range(1 + degree % 2)
        return rings + [(v, half + (v + step) % half) for v in range(half) for step in steps]
    if "bipartite" in names:
        steps = range(min(degree, half))
        edges = [(v, half + (v + step) % half) for v in range(half) for step in steps]
        return generators.switch_edges(edges, rng)
    degree = min(degree, n - 1)
    return generators.regular(n, degree - n * degree % 2, rng.getrandbits(32)).edges if n else []


def _planar_edges(rng: Random, n: int) -> list[Edge]:
    """Return some edges of a triangulated grid, or of a stacked triangulation."""
    if rng.random() < 0.5:
        width = rng.randint(1, max(1, round(n**0.5)))
        steps = [(v, (width, 1, width + 1) if (v + 1) % width else (width,)) for v in range(n)]
        edges = [(v, v + step) for v, own in steps for step in own]
    else:
        faces, edges = [(0, 1, 2)], [(0, 1), (1, 2), (0, 2)]
        for v in range(3, n):
            x, y, z = faces.pop(rng.randrange(len(faces)))
            faces += (v, x, y), (v, y, z), (v, z, x)
            edges += (x, v), (y, v), (z, v)
    kept = rng.choice((0.6, 0.9, 1))
    return [(u, v) for u, v in edges if v < n and rng.random() < kept]
