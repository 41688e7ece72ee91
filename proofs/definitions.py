"""Define each property of a graph or of a solution as a Z3 term, straight from its definition.

The edges may be unknowns, so one term can serve every graph on n vertices. Four terms have unknowns
of their own, and are satisfiable exactly if the graph has what they name: `has_coloring`,
`has_forests`, `has_dense_set` and `has_arbdefective_coloring`. The others can be denied as well as
asserted. The bounded proofs take them as goals, and the checkers are compared with them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, permutations
from typing import TypeAlias

import z3

from symbreak.proofs.terms import Term, all_of, any_of, at_most, at_most_one, count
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
