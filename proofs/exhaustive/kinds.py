"""Encode each kind of solution as small numbers, with its Z3 definition and its checkers.

A solution has a number for each vertex or for each pair u < v. At a pair, 0 is nothing; an odd
number is the arc from u to v, an even one the arc back, and its half, rounded up, is the forest.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, Final

import z3

from symbreak.checkers.colorings import check_arbdefect, check_defect, check_palette, check_proper
from symbreak.checkers.edge_colorings import check_edge_coloring
from symbreak.checkers.forests import check_forests, check_rooted
from symbreak.checkers.independence import check_mis
from symbreak.checkers.kinds import KINDS
from symbreak.checkers.levels import check_h_partition
from symbreak.checkers.matchings import check_matching
from symbreak.checkers.orientations import check_orientation
from symbreak.checkers.verdict import Check
from symbreak.proofs import definitions, encodings
from symbreak.proofs.encodings import SymbolicGraph
from symbreak.proofs.exhaustive import runs
from symbreak.proofs.terms import Term, all_of, any_of, at_most_one
from symbreak.reference.graph import Graph
from symbreak.reference.users.kinds import evidence_for

Terms = dict[str, Term]
MAX_FORESTS: Final = 7


@dataclass(frozen=True)
class EncodedKind:
    """`define` and `check` take a graph, the numbers and one bound, and name their claims alike.

    Attributes:
        solve: makes a right solution of a graph.
        values: what a number is changed to, to corrupt a solution.
        numbers: encodes a solution on n vertices.
    """

    solve: Callable[[Graph], list[Any]]
    values: range
    numbers: Callable[[int, list[Any]], list[int]]
    define: Callable[[SymbolicGraph, list[Term], Term], Terms]
    check: Callable[[Graph, list[int], int], list[Check]]


def _by_procedure(name: str) -> Callable[[Graph], list[Any]]:
    return lambda graph: runs.run(name, graph).solution


def _unchanged(_: int, solution: list[int]) -> list[int]:
    return solution


def by_member(n: int, members: list[int]) -> list[int]:
    return [int(v in members) for v in range(n)]


def by_pair(n: int, arcs: Sequence[Sequence[int]]) -> list[int]:
    """Encode rows (tail, head) or (child, parent, forest) as one number for each pair."""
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
    """Check the arbdefect, with evidence only where the checker's own peeling cannot decide."""
    check = check_arbdefect(graph.n, graph.edges, colors, bound, {})
    if check.holds is None:
        evidence = evidence_for(KINDS["arbdefective"], graph, colors)
        check = check_arbdefect(graph.n, graph.edges, colors, bound, evidence)
    return [check]


def _define_mis(graph: SymbolicGraph, numbers: list[Term], _: Term) -> Terms:
    members = [x == 1 for x in numbers]
    return {
        "independent": encodings.is_independent(graph, members),
        "maximal": encodings.is_dominating(graph, members),
    }


def _greedy_matching(graph: Graph) -> list[Any]:
    pairs: list[Any] = []
    for edge in graph.edges:
        if all(set(edge).isdisjoint(pair) for pair in pairs):
            pairs.append(edge)
    return pairs


def _define_matching(graph: SymbolicGraph, numbers: list[Term], _: Term) -> Terms:
    chosen = SymbolicGraph(
        graph.n, {uv: x != 0 for uv, x in zip(graph.edges, numbers, strict=True)}
    )
    at = [[pair for _, pair in chosen.around(v)] for v in range(graph.n)]
    return {
        "well-formed": all_of(z3.Implies(chosen.edges[uv], e) for uv, e in graph.edges.items()),
        "disjoint": all_of(map(at_most_one, at)),
        "maximal": all_of(
            z3.Implies(e, any_of(at[u] + at[v])) for (u, v), e in graph.edges.items()
        ),
    }


def _check_matching(graph: Graph, numbers: list[int], _: int) -> list[Check]:
    return check_matching(graph.n, graph.edges, [row[:2] for row in _triples(graph.n, numbers)])


def _greedy_edge_coloring(graph: Graph) -> list[Any]:
    rows: list[Any] = []
    for edge in graph.edges:
        taken = {color for *other, color in rows if not set(edge).isdisjoint(other)}
        rows.append((*edge, min(set(range(1, len(taken) + 2)) - taken)))
    return rows


def _define_edge_coloring(graph: SymbolicGraph, numbers: list[Term], bound: Term) -> Terms:
    colors = labels_of(graph, numbers)
    meeting = (pair for pair in combinations(colors, 2) if set(pair[0]) & set(pair[1]))
    return {
        "partition": all_of(e == (colors[pair] != 0) for pair, e in graph.edges.items()),
        "proper": all_of(z3.Or(colors[e] == 0, colors[e] != colors[f]) for e, f in meeting),
        "colors": all_of(color <= bound for color in colors.values()),
    }


ENCODED_KINDS: Final = {
    "h-partition": EncodedKind(
        _by_procedure("h-partition"),
        range(1, 4),
        _unchanged,
        _define_levels,
        lambda g, levels, bound: check_h_partition(g.n, g.edges, levels, bound, bound),
    ),
    "forests": EncodedKind(
        _by_procedure("forests"), range(5), by_pair, _define_forests, _check_forests
    ),
    "orientation": EncodedKind(
        _by_procedure("partial-orientation"),
        range(3),
        by_pair,
        _define_orientation,
        _check_orientation,
    ),
    "coloring": EncodedKind(
        _by_procedure("general-coloring"),
        range(1, 4),
        _unchanged,
        _define_coloring,
        _check_coloring,
    ),
    "defective": EncodedKind(
        _by_procedure("defective-coloring"),
        range(1, 3),
        _unchanged,
        lambda g, colors, d: {"defect": definitions.has_max_degree(g.monochromatic(colors), d)},
        lambda g, colors, bound: [check_defect(g.n, g.edges, colors, bound)],
    ),
    "arbdefective": EncodedKind(
        _by_procedure("arbdefective-coloring"),
        range(1, 3),
        _unchanged,
        lambda g, colors, r: {"arbdefect": definitions.has_arboricity(g.monochromatic(colors), r)},
        _check_arbdefect,
    ),
    "mis": EncodedKind(
        _by_procedure("general-mis"),
        range(2),
        by_member,
        _define_mis,
        lambda g, numbers, _: check_mis(g.n, g.edges, [v for v, x in enumerate(numbers) if x]),
    ),
    "matching": EncodedKind(_greedy_matching, range(3), by_pair, _define_matching, _check_matching),
    "edge-coloring": EncodedKind(
        _greedy_edge_coloring,
        range(7),
        by_pair,
        _define_edge_coloring,
        lambda g, numbers, k: check_edge_coloring(g.n, g.edges, _triples(g.n, numbers), k),
    ),
}
