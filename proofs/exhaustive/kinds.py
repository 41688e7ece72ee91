"""Each kind of solution as a list of small numbers, with its Z3 definition and its checkers.

A solution has a number for each vertex or for each pair u < v. At a pair, 0 is nothing; an odd
number is the arc from u to v, an even one the arc back, and its half, rounded up, is the forest.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, Final

import z3

from symbreak.checkers.colorings import check_arbdefect, check_defect, check_palette, check_proper
from symbreak.checkers.forests import check_forests, check_rooted
from symbreak.checkers.independence import check_mis
from symbreak.checkers.levels import check_h_partition
from symbreak.checkers.orientations import check_orientation
from symbreak.checkers.verdict import Check
from symbreak.proofs import definitions, encodings
from symbreak.proofs.encodings import SymbolicGraph
from symbreak.proofs.terms import Term, all_of
from symbreak.reference.graph import Graph
from symbreak.reference.sequential.arboricity import exact_arboricity

Terms = dict[str, Term]
MAX_FORESTS: Final = 7


@dataclass(frozen=True)
class Kind:
    """`define` and `check` take a graph, the numbers and one bound, and name their claims alike.

    Attributes:
        procedure: where right solutions come from.
        values: what a number is changed to, to spoil a solution.
        numbers: the numbers of a procedure's solution on n vertices.
    """

    procedure: str
    values: range
    numbers: Callable[[int, list[Any]], list[int]]
    define: Callable[[SymbolicGraph, list[Term], Term], Terms]
    check: Callable[[Graph, list[int], int], list[Check]]


def _as_they_are(_: int, solution: list[int]) -> list[int]:
    return solution


def by_member(n: int, members: list[int]) -> list[int]:
    return [int(v in members) for v in range(n)]


def by_pair(n: int, arcs: Sequence[Sequence[int]]) -> list[int]:
    """Arcs are (tail, head), or (child, parent, forest)."""
    code = {(min(u, v), max(u, v)): 2 * max(f, default=1) - (u < v) for u, v, *f in arcs}
    return [code.get(pair, 0) for pair in combinations(range(n), 2)]


def _triples(n: int, numbers: list[int]) -> list[list[int]]:
    pairs = zip(combinations(range(n), 2), numbers, strict=True)
    return [[*(pair if x % 2 else pair[::-1]), (x + 1) // 2] for pair, x in pairs if x]


def arcs_of(graph: SymbolicGraph, numbers: list[Term]) -> definitions.Arcs:
    arcs = {}
    for (u, v), x in zip(graph.edges, numbers, strict=True):
        arcs[u, v], arcs[v, u] = x & 1 == 1, z3.And(x != 0, x & 1 == 0)
    return arcs


def labels_of(graph: SymbolicGraph, numbers: list[Term]) -> dict[tuple[int, int], Term]:
    return {pair: (x + 1) >> 1 for pair, x in zip(graph.edges, numbers, strict=True)}


def _define_levels(graph: SymbolicGraph, levels: list[Term], bound: Term) -> Terms:
    return {
        "degree": definitions.has_degree(graph, levels, bound),
        "levels": all_of(level <= bound for level in levels),
    }


def _define_forests(graph: SymbolicGraph, numbers: list[Term], bound: Term) -> Terms:
    labels = labels_of(graph, numbers)
    classes = (definitions.labelled(graph, labels, f) for f in range(1, MAX_FORESTS + 1))
    return {
        "partition": all_of(e == (labels[pair] != 0) for pair, e in graph.edges.items()),
        "acyclic": all_of(map(definitions.is_forest, classes)),
        "forests": all_of(label <= bound for label in labels.values()),
        "rooted": definitions.is_rooted(graph.n, arcs_of(graph, numbers), labels),
    }


def _check_forests(graph: Graph, numbers: list[int], bound: int) -> list[Check]:
    triples = _triples(graph.n, numbers)
    return [*check_forests(graph.n, graph.edges, triples, bound), check_rooted(triples)]


def _define_orientation(graph: SymbolicGraph, numbers: list[Term], bound: Term) -> Terms:
    arcs, pairs = arcs_of(graph, numbers), zip(graph.edges.values(), numbers, strict=True)
    return {
        "well-formed": all_of(z3.Or(e, x == 0) for e, x in pairs),
        "acyclic": definitions.is_acyclic(graph.n, arcs),
        "out-degree": definitions.has_out_degree(graph.n, arcs, bound),
        "deficit": definitions.has_max_degree(definitions.unoriented(graph, arcs), bound),
        "length": definitions.has_length(graph.n, arcs, bound),
    }


def _check_orientation(graph: Graph, numbers: list[int], bound: int) -> list[Check]:
    arcs = [triple[:2] for triple in _triples(graph.n, numbers)]
    return check_orientation(graph.n, graph.edges, arcs, bound, bound, bound)


def _define_coloring(graph: SymbolicGraph, colors: list[Term], bound: Term) -> Terms:
    return {
        "proper": encodings.is_proper(graph, colors),
        "colors": all_of(color <= bound for color in colors),
    }


def _check_coloring(graph: Graph, colors: list[int], bound: int) -> list[Check]:
    return [check_proper(graph.n, graph.edges, colors), check_palette(graph.n, colors, bound)]


def _check_arbdefect(graph: Graph, colors: list[int], bound: int) -> list[Check]:
    """Where the checker's own peeling leaves it undecided, it is given evidence."""
    check = check_arbdefect(graph.n, graph.edges, colors, bound, {})
    if check.holds is None:
        inside = [(u, v) for u, v in graph.edges if colors[u] == colors[v]]
        exact = exact_arboricity(Graph.from_edges(graph.n, inside))
        evidence = {"forests": exact.forests, "dense_set": exact.dense_set}
        check = check_arbdefect(graph.n, graph.edges, colors, bound, evidence)
    return [check]


def _define_mis(graph: SymbolicGraph, numbers: list[Term], _: Term) -> Terms:
    members = [x == 1 for x in numbers]
    return {
        "independent": encodings.is_independent(graph, members),
        "maximal": encodings.is_dominating(graph, members),
    }


KINDS: Final = {
    "h-partition": Kind(
        "h-partition",
        range(1, 4),
        _as_they_are,
        _define_levels,
        lambda g, levels, bound: check_h_partition(g.n, g.edges, levels, bound, bound),
    ),
    "forests": Kind("forests", range(5), by_pair, _define_forests, _check_forests),
    "orientation": Kind(
        "partial-orientation", range(3), by_pair, _define_orientation, _check_orientation
    ),
    "coloring": Kind(
        "general-coloring", range(1, 4), _as_they_are, _define_coloring, _check_coloring
    ),
    "defective": Kind(
        "defective-coloring",
        range(1, 3),
        _as_they_are,
        lambda g, colors, d: {"defect": definitions.has_max_degree(g.monochromatic(colors), d)},
        lambda g, colors, bound: [check_defect(g.n, g.edges, colors, bound)],
    ),
    "arbdefective": Kind(
        "arbdefective-coloring",
        range(1, 3),
        _as_they_are,
        lambda g, colors, r: {"arbdefect": definitions.has_arboricity(g.monochromatic(colors), r)},
        _check_arbdefect,
    ),
    "mis": Kind(
        "general-mis",
        range(2),
        by_member,
        _define_mis,
        lambda g, numbers, _: check_mis(g.n, g.edges, [v for v, x in enumerate(numbers) if x]),
    ),
}
