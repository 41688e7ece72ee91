"""Model the procedures as circuits over unknown edges, built from the rules that really run.

`proofs.exhaustive.conformance` compares each with its node program on concrete graphs.
"""

from collections.abc import Sequence
from itertools import combinations, permutations

import z3

from symbreak.proofs.definitions import Arcs, SymbolicGraph
from symbreak.proofs.terms import Term, any_of, constant, count
from symbreak.reference.graph import Edge
from symbreak.reference.sequential import rules


def peel(graph: SymbolicGraph, threshold: Term, peels: int) -> list[list[Term]]:
    """Return which vertices are active at the start of Algorithm 2, and after each peeling."""
    history = [[z3.BoolVal(True)] * graph.n]
    for _ in range(peels):
        active = history[-1]
        degrees = [count(z3.And(e, active[u]) for u, e in graph.around(v)) for v in range(graph.n)]
        joins = [rules.may_join(degree, threshold) for degree in degrees]
        history.append([z3.And(active[v], z3.Not(joins[v])) for v in range(graph.n)])
    return history


def levels_of(history: Sequence[Sequence[Term]]) -> list[Term]:
    return [count(own) for own in zip(*history, strict=True)]


def orient(graph: SymbolicGraph, levels: Sequence[Term], ranks: Sequence[Term]) -> Arcs:
    """Return the arcs of Procedure Orientation, or of lines 5-9 of Algorithm 5."""
    return {
        (v, u): z3.And(e, rules.points_to(levels[v], ranks[v], levels[u], ranks[u]))
        for v in range(graph.n)
        for u, e in graph.around(v)
    }


def label(n: int, arcs: Arcs) -> dict[Edge, Term]:
    """Algorithm 3, line 4: a vertex numbers its parents in order of ID."""
    place = {
        (v, u): count(arcs[v, w] for w in range(u + 1) if w != v)
        for v, u in permutations(range(n), 2)
    }
    return {
        (u, v): z3.If(arcs[u, v], place[u, v], place[v, u]) for u, v in combinations(range(n), 2)
    }


def least_used_colors(n: int, arcs: Arcs, colors: Sequence[Term], k: int) -> list[Term]:
    """Return the color that each vertex selects in Algorithm 6 if its parents have `colors`."""
    selected = []
    for v in range(n):
        uses = [
            count(z3.And(arcs[v, u], colors[u] == color) for u in range(n) if u != v)
            for color in range(1, k + 1)
        ]
        best, fewest = constant(1), uses[0]
        for color, used in enumerate(uses[1:], start=2):
            best, fewest = z3.If(used < fewest, color, best), z3.If(used < fewest, used, fewest)
        selected.append(best)
    return selected


def mis_loop(
    graph: SymbolicGraph, subgraph: Sequence[Term], iterations: int, *, removes: bool = True
) -> list[Term]:
    """Return the members after lines 5-9 of Algorithm 9. Line 6 is greedy, in order of ID."""
    members = [z3.BoolVal(False)] * graph.n
    for i in range(iterations):
        joins: list[Term] = []
        for v in range(graph.n):
            dominated = [z3.And(e, members[u]) for u, e in graph.around(v) if removes]
            taken = [z3.And(e, joins[u]) for u, e in graph.around(v) if u < v]
            joins.append(z3.And(subgraph[v] == i, z3.Not(any_of([*dominated, *taken]))))
        members = [z3.Or(pair) for pair in zip(members, joins, strict=True)]
    return members
