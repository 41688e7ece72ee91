"""Encode each kind of solution as small numbers, and define its claims in Z3.

A solution has a number for each vertex or for each pair u < v. At a pair, 0 is nothing; an odd
number is the arc from u to v, an even one the arc back, and its half, rounded up, is the forest.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any, Final

import z3

from symbreak.checkers.kinds import KINDS, CheckContext, Form, Kind
from symbreak.checkers.verdict import Check, verdict
from symbreak.proofs import definitions
from symbreak.proofs.definitions import SymbolicGraph
from symbreak.proofs.exhaustive import runs
from symbreak.proofs.terms import Term, all_of, any_of, at_most_one
from symbreak.reference.graph import Graph
from symbreak.reference.users.kinds import evidence_for

Terms = dict[str, Term]
MAX_FORESTS: Final = 7


@dataclass(frozen=True)
class EncodedKind:
    """An encoded kind pairs a kind's record with its definition, which names its claims alike.

    Attributes:
        solve: makes a right solution of a graph, or names the procedure that does.
        values: what a number is changed to, to corrupt a solution.
        define: states each claim, given a graph, the numbers, and one bound for all claims.
    """

    kind: Kind
    solve: str | Callable[[Graph], list[Any]]
    values: range
    define: Callable[[SymbolicGraph, list[Term], Term], Terms]

    def right_numbers(self, graph: Graph) -> list[int]:
        solve = self.solve
        solution = runs.run(solve, graph).solution if isinstance(solve, str) else solve(graph)
        return self.numbers(graph.n, solution)

    def numbers(self, n: int, solution: list[Any]) -> list[int]:
        """Encode a solution on n vertices."""
        if self.kind.form is Form.VERTEX_VALUES:
            return solution
        return (by_member if self.kind.form is Form.VERTEX_SET else by_pair)(n, solution)

    def check(self, graph: Graph, numbers: list[int], bounds: dict[str, int]) -> list[Check]:
        """Run the kind's checker. It gets evidence only where its own peeling cannot decide."""
        form, context = self.kind.form, CheckContext(graph.n, graph.edges, bounds, rooted=True)
        solution: list[Any] = numbers
        if form is Form.VERTEX_SET:
            solution = [v for v, x in enumerate(numbers) if x]
        elif form is not Form.VERTEX_VALUES:
            pairs = zip(combinations(range(graph.n), 2), numbers, strict=True)
            rows = [[*(pair if x % 2 else pair[::-1]), (x + 1) // 2] for pair, x in pairs if x]
            solution = rows if form is Form.EDGE_VALUES else [row[:2] for row in rows]
        if verdict(checks := self.kind.check(context, solution)) is not None:
            return checks
        evidence = evidence_for(self.kind, graph, solution)
        return self.kind.check(replace(context, evidence=evidence), solution)


def by_member(n: int, members: list[int]) -> list[int]:
    return [int(v in members) for v in range(n)]


def by_pair(n: int, arcs: Sequence[Sequence[int]]) -> list[int]:
    """Encode rows (tail, head) or (child, parent, forest) as one number for each pair."""
    code = {(min(u, v), max(u, v)): 2 * max(f, default=1) - (u < v) for u, v, *f in arcs}
    return [code.get(pair, 0) for pair in combinations(range(n), 2)]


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


def _define_orientation(graph: SymbolicGraph, numbers: list[Term], bound: Term) -> Terms:
    arcs, pairs = arcs_of(graph, numbers), zip(graph.edges.values(), numbers, strict=True)
    return {
        "well-formed": all_of(z3.Or(e, x == 0) for e, x in pairs),
        "acyclic": definitions.is_acyclic(graph.n, arcs),
        "out-degree": definitions.has_out_degree(graph.n, arcs, bound),
        "deficit": definitions.has_max_degree(definitions.unoriented(graph, arcs), bound),
        "length": definitions.has_length(graph.n, arcs, bound),
    }


def _define_coloring(graph: SymbolicGraph, colors: list[Term], bound: Term) -> Terms:
    return {
        "proper": definitions.is_proper(graph, colors),
        "colors": all_of(color <= bound for color in colors),
    }


def _define_mis(graph: SymbolicGraph, numbers: list[Term], _: Term) -> Terms:
    members = [x == 1 for x in numbers]
    return {
        "independent": definitions.is_independent(graph, members),
        "maximal": definitions.is_dominating(graph, members),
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


def _define_defect(graph: SymbolicGraph, colors: list[Term], bound: Term) -> Terms:
    return {"defect": definitions.has_max_degree(graph.monochromatic(colors), bound)}


def _define_arbdefect(graph: SymbolicGraph, colors: list[Term], bound: Term) -> Terms:
    return {"arbdefect": definitions.has_arboricity(graph.monochromatic(colors), bound)}


_ENCODED = (
    EncodedKind(KINDS["h-partition"], "h-partition", range(1, 4), _define_levels),
    EncodedKind(KINDS["forests"], "forests", range(5), _define_forests),
    EncodedKind(KINDS["orientation"], "partial-orientation", range(3), _define_orientation),
    EncodedKind(KINDS["coloring"], "general-coloring", range(1, 4), _define_coloring),
    EncodedKind(KINDS["defective"], "defective-coloring", range(1, 3), _define_defect),
    EncodedKind(KINDS["arbdefective"], "arbdefective-coloring", range(1, 3), _define_arbdefect),
    EncodedKind(KINDS["mis"], "general-mis", range(2), _define_mis),
    EncodedKind(KINDS["matching"], _greedy_matching, range(3), _define_matching),
    EncodedKind(KINDS["edge-coloring"], _greedy_edge_coloring, range(7), _define_edge_coloring),
)
ENCODED_KINDS: Final = {encoded.kind.name: encoded for encoded in _ENCODED}
