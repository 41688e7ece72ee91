"""Compare a procedure's solution with brute force, without using the checkers.

Each oracle takes a graph, a solution and the bounds of its theorem, and says whether the solution
is of its kind, no better than the optimum and no worse than the bound.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, Final, NamedTuple, TypeAlias

from symbreak.proofs.exhaustive import brute_force
from symbreak.reference.graph import Graph

Bounds: TypeAlias = Mapping[str, int]


class Oracle(NamedTuple):
    """An oracle judges one kind of solution. `corrupt` makes the error that `mutant` describes."""

    statement: str
    accepts: Callable[[Graph, list[Any], Bounds], bool]
    mutant: str
    corrupt: Callable[[list[Any]], list[Any]]


def _levels(graph: Graph, levels: list[int], bounds: Bounds) -> bool:
    upward = [sum(levels[u] >= levels[v] for u in graph.neighbors[v]) for v in range(graph.n)]
    return brute_force.arboricity(graph) <= max(upward, default=0) <= bounds["degree"]


def _forests(graph: Graph, triples: list[Any], bounds: Bounds) -> bool:
    labels = {label for _, _, label in triples}
    classes = (
        Graph.from_edges(graph.n, [(u, v) for u, v, own in triples if own == label])
        for label in labels
    )
    return (
        sorted((min(u, v), max(u, v)) for u, v, _ in triples) == graph.edges
        and all(brute_force.arboricity(each) == 1 for each in classes)
        and brute_force.arboricity(graph) <= len(labels) <= bounds["forests"]
    )


def _orientation(graph: Graph, arcs: list[Any], bounds: Bounds) -> bool:
    oriented = Graph.from_edges(graph.n, arcs)
    out_degree = max(Counter(tail for tail, _ in arcs).values(), default=0)
    loose = (len(graph.neighbors[v]) - len(oriented.neighbors[v]) for v in range(graph.n))
    deficit = max(loose, default=0)
    return (
        set(oriented.edges) <= set(graph.edges)
        and brute_force.arboricity(graph) <= out_degree + deficit
        and out_degree <= bounds["out-degree"]
        and deficit <= bounds["deficit"]
    )


def _arbdefect(graph: Graph, colors: list[int]) -> int:
    classes = (sum(1 << v for v, own in enumerate(colors) if own == color) for color in set(colors))
    return max((brute_force.arboricity(graph, each) for each in classes), default=0)


def _coloring(graph: Graph, colors: list[int], bounds: Bounds) -> bool:
    fits = brute_force.chromatic_number(graph) <= len(set(colors)) <= bounds["colors"]
    return fits and _arbdefect(graph, colors) == 0


def _defective(graph: Graph, colors: list[int], bounds: Bounds) -> bool:
    alike = [sum(colors[u] == colors[v] for u in graph.neighbors[v]) for v in range(graph.n)]
    least = brute_force.least_arbdefect(graph, len(set(colors)))
    return least <= max(alike, default=0) <= bounds["defect"]


def _arbdefective(graph: Graph, colors: list[int], bounds: Bounds) -> bool:
    least = brute_force.least_arbdefect(graph, bounds["colors"])
    within = least <= _arbdefect(graph, colors) <= bounds["arbdefect"]
    return within and len(set(colors)) <= bounds["colors"]


def _mis(graph: Graph, members: list[int], _: Bounds) -> bool:
    return sum(1 << v for v in members) in brute_force.maximal_independent_sets(graph)


def _all_ones(numbers: list[int]) -> list[int]:
    return [1] * len(numbers)


ORACLES: Final = {
    "h-partition": Oracle(
        "a degree between the arboricity and A", _levels, "all levels are merged", _all_ones
    ),
    "forests": Oracle(
        "true forests, no fewer than the arboricity and no more than A",
        _forests,
        "all forests are merged",
        lambda triples: [(u, v, 1) for u, v, _ in triples],
    ),
    "orientation": Oracle(
        "an out-degree and a deficit within their bounds that add up to at least the arboricity",
        _orientation,
        "all arcs are reversed",
        lambda arcs: [(head, tail) for tail, head in arcs],
    ),
    "coloring": Oracle(
        "a proper coloring, with no fewer colors than the chromatic number and no more than its "
        "bound",
        _coloring,
        "the colors above 2 are merged",
        lambda colors: [min(color, 3) for color in colors],
    ),
    "defective": Oracle(
        "a defect between the least arbdefect and its bound",
        _defective,
        "all colors are merged",
        _all_ones,
    ),
    "arbdefective": Oracle(
        "an arbdefect between the least possible and its bound",
        _arbdefective,
        "all colors are merged",
        _all_ones,
    ),
    "mis": Oracle(
        "one of the maximal independent sets",
        _mis,
        "the second member is left out",
        lambda members: [*members[:1], *members[2:]],
    ),
}
