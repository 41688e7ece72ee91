"""Z3 finds the best that any algorithm could do on a small graph.

The limits count the solver's steps, not seconds, so a busy machine gives the same answers.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count

import z3

from symbreak.proofs import definitions
from symbreak.proofs.definitions import SymbolicGraph
from symbreak.proofs.terms import Term
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.sequential.arboricity import exact_arboricity

RESOURCE_LIMIT = 1_000_000
"""Z3 may spend this many resource units on one query."""
MAX_ARCS = 700
"""Beyond this many edges times forests, building a formula would take longer than solving it."""


@dataclass(frozen=True)
class Optima:
    """These are a graph's optima. None is a value that the solver did not settle in its limit."""

    chromatic_number: int | None
    arboricity: int
    least_arbdefect: int | None
    smallest_mis: int | None
    largest_mis: int | None


def optima(graph: Graph, k: int) -> Optima:
    """Return the exact optima of a graph of a few dozen vertices, with the arbdefect of k colors.

    >>> optima(Graph.from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]), k=2)
    Optima(chromatic_number=3, arboricity=2, least_arbdefect=1, smallest_mis=2, largest_mis=2)
    """
    if k < 1:
        raise InputError(f"k must be at least 1, not {k}")
    colors = chromatic_number(graph)
    return Optima(
        chromatic_number=colors,
        arboricity=exact_arboricity(graph).value,
        least_arbdefect=0 if colors is not None and colors <= k else least_arbdefect(graph, k),
        smallest_mis=extreme_mis(graph, largest=False),
        largest_mis=extreme_mis(graph, largest=True),
    )


def chromatic_number(graph: Graph, effort: int = RESOURCE_LIMIT) -> int | None:
    known, clique = SymbolicGraph.of(graph), greedy_clique(graph)
    return _least(
        len(clique), lambda k: _satisfiable(definitions.has_coloring(known, k, clique), effort)
    )


def least_arbdefect(graph: Graph, k: int) -> int | None:
    known, clique = SymbolicGraph.of(graph), greedy_clique(graph)

    def suffice(forests: int) -> bool | None:
        if graph.m * forests > MAX_ARCS:
            return None
        if not forests:
            return _satisfiable(definitions.has_coloring(known, k, clique), RESOURCE_LIMIT)
        return _satisfiable(
            definitions.has_arbdefective_coloring(known, k, forests), RESOURCE_LIMIT
        )

    # Some class takes a k-th of the clique, and s mutual neighbors need ⌈s/2⌉ forests.
    share = -(-len(clique) // k)
    return _least(-(-share // 2) if share > 1 else 0, suffice)


def extreme_mis(graph: Graph, *, largest: bool) -> int | None:
    """Return the size of a largest or of a smallest maximal independent set."""
    context, members = z3.Context(), definitions.unknown_members(graph.n)
    search = z3.Optimize(ctx=context)
    search.set("rlimit", 3 * RESOURCE_LIMIT, "ctrl_c", False)
    search.add(definitions.is_mis(SymbolicGraph.of(graph), members).translate(context))
    members = [member.translate(context) for member in members]
    for member in members:
        search.add_soft(member if largest else z3.Not(member))
    if search.check() != z3.sat:
        return None
    return sum(z3.is_true(search.model().eval(m, model_completion=True)) for m in members)


def greedy_clique(graph: Graph) -> list[int]:
    """Return the largest of the cliques that grow greedily from each vertex."""
    around = [set(others) for others in graph.neighbors]
    best: list[int] = []
    for start in range(graph.n):
        clique, common = [start], around[start]
        while common:
            clique.append(max((len(around[v] & common), v) for v in common)[1])
            common = common & around[clique[-1]]
        best = max(best, clique, key=len)
    return best


def _least(start: int, suffices: Callable[[int], bool | None]) -> int | None:
    """Return the first value that suffices, or None if the solver gives up on the way."""
    value, answer = next((v, a) for v in count(start) if (a := suffices(v)) is not False)
    return value if answer else None


def _satisfiable(formula: Term, effort: int) -> bool | None:
    # A context of its own keeps the answer independent of what was asked before.
    solver = z3.SolverFor("QF_BV", ctx=z3.Context())
    solver.set("rlimit", effort, "ctrl_c", False)
    solver.add(formula.translate(solver.ctx))
    answer = solver.check()
    return None if answer == z3.unknown else bool(answer == z3.sat)
