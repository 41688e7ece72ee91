"""Encode the graph problems as Z3 formulas, straight from their definitions.

Each formula is satisfiable exactly when the graph has what its function's name says. The edges
may be unknowns, so one formula can serve every graph on n vertices.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import z3

from symbreak.proofs.terms import Term, all_of, any_of, at_most_one, count
from symbreak.reference.graph import Edge, Graph


@dataclass(frozen=True)
class SymbolicGraph:
    """`edges[u, v]`, for u < v, is the condition under which that pair is an edge."""

    n: int
    edges: Mapping[Edge, Term]

    @staticmethod
    def unknown(n: int) -> "SymbolicGraph":
        return SymbolicGraph(
            n, {(u, v): z3.Bool(f"edge_{u}_{v}") for u, v in combinations(range(n), 2)}
        )

    @staticmethod
    def of(graph: Graph) -> "SymbolicGraph":
        return SymbolicGraph(graph.n, dict.fromkeys(graph.edges, z3.BoolVal(True)))

    def around(self, v: int) -> list[tuple[int, Term]]:
        """List each possible neighbor of v, with the condition under which it is one."""
        pairs = ((u, (min(u, v), max(u, v))) for u in range(self.n))
        return [(u, self.edges[pair]) for u, pair in pairs if pair in self.edges]

    def monochromatic(self, colors: Sequence[Term]) -> "SymbolicGraph":
        """Return the subgraph of the edges whose ends have the same color."""
        alike = {(u, v): z3.And(e, colors[u] == colors[v]) for (u, v), e in self.edges.items()}
        return SymbolicGraph(self.n, alike)


def unknown_colors(n: int, k: int) -> tuple[list[Term], Term]:
    """Return an unknown color for each vertex, and the condition that they are among 0..k-1."""
    colors = [z3.BitVec(f"color_{v}_of_{k}", max(k.bit_length(), 1)) for v in range(n)]
    return colors, all_of(z3.ULT(color, k) for color in colors)


def unknown_members(n: int) -> list[Term]:
    return [z3.Bool(f"member_{v}") for v in range(n)]


def is_proper(graph: SymbolicGraph, colors: Sequence[Term]) -> Term:
    return z3.Not(any_of(graph.monochromatic(colors).edges.values()))


def is_independent(graph: SymbolicGraph, members: Sequence[Term]) -> Term:
    return z3.Not(any_of(z3.And(e, members[u], members[v]) for (u, v), e in graph.edges.items()))


def is_dominating(graph: SymbolicGraph, members: Sequence[Term]) -> Term:
    return all_of(
        any_of([members[v], *(z3.And(e, members[u]) for u, e in graph.around(v))])
        for v in range(graph.n)
    )


def is_mis(graph: SymbolicGraph, members: Sequence[Term]) -> Term:
    return z3.And(is_independent(graph, members), is_dominating(graph, members))


def has_coloring(graph: SymbolicGraph, k: int, clique: Sequence[int] = ()) -> Term:
    """The graph has a proper k-coloring. Naming a clique spares the solver k! renamings."""
    colors, in_range = unknown_colors(graph.n, k)
    pinned = [colors[v] == color for color, v in enumerate(clique[:k])]
    return all_of([in_range, is_proper(graph, colors), *pinned])


def has_forests(graph: SymbolicGraph, forests: int) -> Term:
    """That many rooted forests cover the edges: each vertex has at most one parent, above it."""
    facts: list[Term] = []
    covers: dict[Edge, list[Term]] = {edge: [] for edge in graph.edges}
    for forest in range(forests):
        height = [z3.BitVec(f"height_{forest}_{v}", graph.n.bit_length()) for v in range(graph.n)]
        for v in range(graph.n):
            parents = {u: z3.Bool(f"parent_{forest}_{v}_{u}") for u, _ in graph.around(v)}
            facts.append(at_most_one(parents.values()))
            for u, is_parent in parents.items():
                covers[min(u, v), max(u, v)].append(z3.And(is_parent, z3.ULT(height[v], height[u])))
    return all_of([*facts, *(z3.Implies(e, any_of(covers[uv])) for uv, e in graph.edges.items())])


def has_dense_set(graph: SymbolicGraph, forests: int) -> Term:
    """Some set S has more than `forests`·(|S| - 1) edges inside, too many for that many forests."""
    width = (len(graph.edges) + (forests + 1) * graph.n).bit_length() + 1
    chosen = unknown_members(graph.n)
    inside = count((z3.And(e, chosen[u], chosen[v]) for (u, v), e in graph.edges.items()), width)
    return z3.And(any_of(chosen), inside > forests * (count(chosen, width) - 1))


def has_arbdefective_coloring(graph: SymbolicGraph, k: int, arbdefect: int) -> Term:
    """The graph has a k-coloring in which `arbdefect` forests cover the edges inside classes."""
    colors, in_range = unknown_colors(graph.n, k)
    return z3.And(in_range, has_forests(graph.monochromatic(colors), arbdefect))
