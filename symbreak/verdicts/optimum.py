"""Search for a solution that is better than a given one, and have the kernel check what is found.

A better solution refutes a claim beyond doubt. That there is none rests on the search alone.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

from symbreak.checkers.kinds import CheckContext, Form, Kind
from symbreak.reference.graph import Graph
from symbreak.reference.sequential.arboricity import exact_arboricity
from symbreak.reference.sequential.exact_search import (
    Budget,
    OutOfStepsError,
    better_colorings,
    heavier_independent_sets,
)

CAMPAIGN_STEPS, CHECK_STEPS = 30_000, 20_000_000
"""A search may take this many steps: in one case of a campaign, and in `check`."""
MAX_SEARCHED_EDGES = 40
"""A matching with more edges to choose from is left to networkx's blossom algorithm."""


class Best(NamedTuple):
    """A search gives the best solution that it found, if any, and says whether it is optimal."""

    solution: list[Any] | None
    is_optimal: bool


@dataclass(frozen=True)
class OptimumSearch:
    """This class searches for the fewest colors or forests, or for the heaviest set or matching.

    Attributes:
        weights: the weight of each vertex or edge that a set or a matching can hold.
        loops: the vertices with a self-loop. Libraries differ on whether one can join a set, so
            a set that the search finds has none.
    """

    kind: Kind
    graph: Graph
    steps: int
    weights: Mapping[Any, int]
    loops: Sequence[int] = ()

    def better_than(self, value: int) -> Best:
        """Return the best solution that beats a number of colors or forests, or a weight."""
        best, is_optimal = None, True
        try:
            for best in SEARCHES[self.kind.name](self, value, Budget(self.steps)):  # noqa: B007
                pass
        except OutOfStepsError:
            is_optimal = False
        if best is not None:
            checks = self.kind.check(CheckContext(self.graph.n, self.graph.edges), best)
            if not all(check.holds for check in checks if check.name != "maximal"):
                return Best(None, False)
        return Best(best, is_optimal)

    def value_of(self, solution: list[Any]) -> int:
        """Return the number of a solution's colors or forests, or else its weight."""
        if self.kind.measure:
            return self.kind.size_of(solution)
        is_set = self.kind.form is Form.VERTEX_SET
        return sum(self.weights[x if is_set else (min(x), max(x))] for x in solution)


def _line_graph(graph: Graph, budget: Budget) -> Sequence[Sequence[int]]:
    """Return, for each edge by its place in `graph.edges`, the edges that share an end with it."""
    budget.spend(sum(len(others) ** 2 for others in graph.neighbors) // 4)
    at: list[list[int]] = [[] for _ in range(graph.n)]
    for e, (u, v) in enumerate(graph.edges):
        at[u].append(e)
        at[v].append(e)
    return [[f for f in chain(at[u], at[v]) if f != e] for e, (u, v) in enumerate(graph.edges)]


def _colorings(search: OptimumSearch, to_beat: int, budget: Budget) -> Iterator[list[Any]]:
    return better_colorings(search.graph.neighbors, to_beat, budget)


def _edge_colorings(search: OptimumSearch, to_beat: int, budget: Budget) -> Iterator[list[Any]]:
    graph = search.graph
    least = max(graph.max_degree, -(-graph.m // (graph.n // 2 or 1)))  # A color is a matching.
    if to_beat > least:
        for colors in better_colorings(_line_graph(graph, budget), to_beat, budget):
            yield [(*edge, color) for edge, color in zip(graph.edges, colors, strict=True)]
            if max(colors) == least:
                return


def _forests(search: OptimumSearch, to_beat: int, budget: Budget) -> Iterator[list[Any]]:
    if (exact := exact_arboricity(search.graph)).value < to_beat:
        yield list(exact.forests)


def _independent_sets(search: OptimumSearch, to_beat: int, budget: Budget) -> Iterator[list[Any]]:
    looped = set(search.loops)
    weights = [0 if v in looped else search.weights[v] for v in range(search.graph.n)]
    return heavier_independent_sets(search.graph.neighbors, weights, to_beat, budget)


def _matchings(search: OptimumSearch, to_beat: int, budget: Budget) -> Iterator[list[Any]]:
    """Search small graphs without networkx, whose own matchings may be the ones under test."""
    graph, weights = search.graph, search.weights
    # No matching weighs more than half of the heaviest edges at all the vertices.
    heaviest = [0] * graph.n
    for (u, v), weight in weights.items():
        heaviest[u], heaviest[v] = max(heaviest[u], weight), max(heaviest[v], weight)
    if sum(heaviest) // 2 <= to_beat:
        return
    if graph.m > MAX_SEARCHED_EDGES and (networkx := _current_networkx()):
        budget.spend(graph.n * (graph.n + graph.m) // 8)
        weighted = networkx.Graph([(*edge, {"weight": weight}) for edge, weight in weights.items()])
        if search.value_of(pairs := sorted(networkx.max_weight_matching(weighted))) > to_beat:
            yield pairs
        return
    by_place = [weights[edge] for edge in graph.edges]
    for chosen in heavier_independent_sets(_line_graph(graph, budget), by_place, to_beat, budget):
        yield [graph.edges[e] for e in chosen]


def _current_networkx() -> Any:
    """Return networkx, or None if the code under test has loaded an old version."""
    import networkx

    return networkx if int(networkx.__version__.partition(".")[0]) >= 3 else None


SEARCHES: dict[str, Callable[[OptimumSearch, int, Budget], Iterator[list[Any]]]] = {
    "coloring": _colorings,
    "edge-coloring": _edge_colorings,
    "forests": _forests,
    "mis": _independent_sets,
    "matching": _matchings,
}
"""Each search yields ever better solutions, and ends when no better one exists."""
