"""Define each property of a solution as a Z3 term over a graph and the solution.

No definition has an unknown of its own, so each can be denied as well as asserted. The bounded
proofs take them as goals, and the checkers are compared with them.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations, permutations
from typing import TypeAlias

import z3

from symbreak.proofs.encodings import SymbolicGraph
from symbreak.proofs.terms import Term, all_of, any_of, at_most, at_most_one, count
from symbreak.reference.graph import Edge

Arcs: TypeAlias = Mapping[Edge, Term]
"""Arcs map each ordered pair to the condition under which it is an arc."""


def has_degree(graph: SymbolicGraph, levels: Sequence[Term], degree: Term) -> Term:
    """No vertex has more than `degree` neighbors at its level or above."""
    return all_of(
        at_most((z3.And(e, levels[u] >= levels[v]) for u, e in graph.around(v)), degree)
        for v in range(graph.n)
    )


def has_max_degree(graph: SymbolicGraph, degree: Term) -> Term:
    return all_of(at_most((e for _, e in graph.around(v)), degree) for v in range(graph.n))


def spans_few(graph: SymbolicGraph, chosen: Sequence[Term], forests: Term) -> Term:
    """The chosen vertices span no more edges than that many forests can hold."""
    inside = count(z3.And(e, chosen[u], chosen[v]) for (u, v), e in graph.edges.items())
    return z3.Implies(any_of(chosen), inside <= forests * (count(chosen) - 1))


def has_arboricity(graph: SymbolicGraph, forests: Term) -> Term:
    """Every set of vertices meets Nash-Williams' condition for at most that many forests."""
    return all_of(
        count(graph.edges[pair] for pair in combinations(chosen, 2)) <= forests * (size - 1)
        for size in range(2, graph.n + 1)
        for chosen in combinations(range(graph.n), size)
    )


def is_forest(graph: SymbolicGraph) -> Term:
    """Taking away the leaves, again and again, leaves no edge."""
    for _ in range(graph.n // 2):
        leaf = [at_most_one(e for _, e in graph.around(v)) for v in range(graph.n)]
        inner = {
            (u, v): z3.And(e, z3.Not(leaf[u]), z3.Not(leaf[v])) for (u, v), e in graph.edges.items()
        }
        graph = SymbolicGraph(graph.n, inner)
    return z3.Not(any_of(graph.edges.values()))


def labelled(graph: SymbolicGraph, labels: Mapping[Edge, Term], label: int) -> SymbolicGraph:
    return SymbolicGraph(
        graph.n, {pair: z3.And(e, labels[pair] == label) for pair, e in graph.edges.items()}
    )


def is_rooted(n: int, arcs: Arcs, labels: Mapping[Edge, Term]) -> Term:
    """No two arcs that leave a vertex have one label."""
    return all_of(
        z3.Not(z3.And(arcs[v, u], arcs[v, w], labels[_pair(v, u)] == labels[_pair(v, w)]))
        for v, u, w in permutations(range(n), 3)
        if u < w
    )


def _pair(u: int, v: int) -> Edge:
    return min(u, v), max(u, v)


def has_out_degree(n: int, arcs: Arcs, degree: Term) -> Term:
    return all_of(at_most((arcs[v, u] for u in range(n) if u != v), degree) for v in range(n))


def unoriented(graph: SymbolicGraph, arcs: Arcs) -> SymbolicGraph:
    loose = {
        (u, v): z3.And(e, z3.Not(arcs[u, v]), z3.Not(arcs[v, u]))
        for (u, v), e in graph.edges.items()
    }
    return SymbolicGraph(graph.n, loose)


def _walks(n: int, arcs: Arcs) -> list[Term]:
    """Return whether there is a walk of 1, 2, ..., n arcs. Only a cycle allows the last."""
    starts, walks = [z3.BoolVal(True)] * n, []
    for _ in range(n):
        starts = [
            any_of(z3.And(arcs[v, u], starts[u]) for u in range(n) if u != v) for v in range(n)
        ]
        walks.append(any_of(starts))
    return walks


def is_acyclic(n: int, arcs: Arcs) -> Term:
    return z3.Not(any_of(_walks(n, arcs)[-1:]))


def has_length(n: int, arcs: Arcs, length: Term) -> Term:
    """No path of an acyclic orientation has more than `length` arcs."""
    return at_most(_walks(n, arcs), length)
