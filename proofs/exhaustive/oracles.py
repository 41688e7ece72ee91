"""Compare the Z3 encodings with brute force, and with published chromatic numbers."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Final

import z3

from symbreak.proofs import definitions, optima
from symbreak.proofs.claims import Claim
from symbreak.proofs.definitions import SymbolicGraph
from symbreak.proofs.exhaustive import brute_force, graphs
from symbreak.proofs.exhaustive.tables import RowEncoding
from symbreak.proofs.obligation import Obligation, UndecidedError, exhaustive
from symbreak.proofs.terms import Term, all_of, any_of
from symbreak.reference.graph import Graph

RESOURCE_LIMIT: Final = 50_000_000
PUBLISHED: Final = {
    "myciel3": (graphs.myciel(3), 4),
    "myciel4": (graphs.myciel(4), 5),
    "queen5_5": (graphs.queens(5), 5),
}
"""The DIMACS coloring benchmarks list these chromatic numbers."""


class _IncrementalQuery:
    """This keeps one formula over unknown edges in a solver, to ask it of many graphs."""

    def __init__(self, n: int, encode: Callable[..., Term], *arguments: int) -> None:
        unknown = SymbolicGraph.unknown(n)
        self._solver = z3.SolverFor("QF_FD", ctx=z3.Context())
        self._solver.set("rlimit", RESOURCE_LIMIT, "ctrl_c", False)
        self._solver.add(self.own(encode(unknown, *arguments)))
        self._edges = {
            pair: (self.own(z3.Not(edge)), self.own(edge)) for pair, edge in unknown.edges.items()
        }

    def own(self, term: Term) -> Term:
        return term.translate(self._solver.ctx)

    def holds_of(self, graph: Graph, *assumed: Term) -> bool:
        edges = [signs[v in graph.neighbors[u]] for (u, v), signs in self._edges.items()]
        # `Solver.check` would spend longer on casting these than Z3 does on solving.
        solver, literals = self._solver, [term.ast for term in (*edges, *assumed)]
        array = (z3.Ast * len(literals))(*literals)
        answer = z3.Z3_solver_check_assumptions(solver.ctx.ref(), solver.solver, len(array), array)
        if answer == z3.Z3_L_UNDEF:
            raise UndecidedError(f"Z3 gave up {graphs.describe(graph)}")
        return bool(answer == z3.Z3_L_TRUE)


_query = cache(_IncrementalQuery)


def _ask(graph: Graph, encode: Callable[..., Term], *arguments: int) -> bool:
    return _query(graph.n, encode, *arguments).holds_of(graph)


def _is_least(graph: Graph, encode: Callable[..., Term], *fixed: int, value: int) -> bool:
    one_less = value > 0 and _ask(graph, encode, *fixed, value - 1)
    return not one_less and _ask(graph, encode, *fixed, value)


def _chromatic_agrees(graph: Graph, shown: Graph) -> bool:
    return _is_least(shown, definitions.has_coloring, value=brute_force.chromatic_number(graph))


def _arboricity_agrees(graph: Graph, shown: Graph) -> bool:
    a = brute_force.arboricity(graph)
    forests, dense_set = definitions.has_forests, definitions.has_dense_set
    settled = _ask(shown, forests, a) and (a == 0 or _ask(shown, dense_set, a - 1))
    if graph.n > 5:  # Two witnesses settle the value. Ruling one out takes far longer.
        return settled
    return settled and _is_least(shown, forests, value=a) and not _ask(shown, dense_set, a)


def _arbdefect_agrees(graph: Graph, shown: Graph) -> bool:
    encode = definitions.has_arbdefective_coloring
    return all(
        _is_least(shown, encode, k, value=brute_force.least_arbdefect(graph, k)) for k in (2, 3)
    )


def _set_is(members: list[Term], chosen: int) -> Term:
    return all_of(member == bool(chosen >> v & 1) for v, member in enumerate(members))


def _has_named_mis(graph: SymbolicGraph) -> Term:
    members = definitions.unknown_members(graph.n)
    names = (z3.Bool(f"is_{chosen}") == _set_is(members, chosen) for chosen in range(2**graph.n))
    return all_of([definitions.is_mis(graph, members), *names])


@cache
def _set_names(n: int, chosen: int) -> tuple[Term, Term]:
    name = _query(n, _has_named_mis).own(z3.Bool(f"is_{chosen}"))
    return name, z3.Not(name)


def _sets_agree(graph: Graph, shown: Graph) -> bool:
    query = _query(graph.n, _has_named_mis)
    listed = [_set_names(graph.n, s) for s in sorted(brute_force.maximal_independent_sets(graph))]
    has_others = query.holds_of(shown, *(is_not for _, is_not in listed))
    return not has_others and all(query.holds_of(shown, is_it) for is_it, _ in listed)


def _trials(agrees: Callable[[Graph, Graph], bool], wrong: bool) -> Iterator[str | None]:
    for graph in graphs.atlas():
        agreed = agrees(graph, graphs.without_first_edge(graph) if wrong else graph)
        yield None if agreed else f"Z3 and brute force disagree {graphs.describe(graph)}"


def _none_below(value_of: Callable[[Graph], int], encode: Callable[..., Term]) -> Claim:
    table = RowEncoding(4, 1)
    rows = [(graph, [value_of(graph)]) for graph in graphs.of_size(4)]
    better = (z3.And(table.numbers[0] > value, encode(table.graph, value)) for value in range(4))
    return table.claim(rows, z3.Not(any_of(better)))


def _listed_sets() -> Claim:
    table, members = RowEncoding(4, 0), definitions.unknown_members(4)
    listed = any_of(
        z3.And(table.is_among([(graph, [])]), _set_is(members, chosen))
        for graph in graphs.of_size(4)
        for chosen in sorted(brute_force.maximal_independent_sets(graph))
    )
    rows = [(graph, ()) for graph in graphs.of_size(4)]
    return table.claim(rows, definitions.is_mis(table.graph, members) == listed)


def _oracle(
    name: str, what: str, agrees: Callable[[Graph, Graph], bool], part: Callable[[], Claim]
) -> Obligation:
    return exhaustive(
        f"oracle-{name}",
        "definitions",
        f"On all 1,253 graphs with up to 7 vertices, Z3 and brute force agree on {what}.",
        mutant="Z3 is not shown the graph's first edge",
        trials=partial(_trials, agrees),
        part=part,
    )


def _published_trials(wrong: bool) -> Iterator[str | None]:
    for name, (graph, published) in PUBLISHED.items():
        clique = optima.greedy_clique(graph)
        found = len(clique) if wrong else optima.chromatic_number(graph, RESOURCE_LIMIT)
        if found is None:
            raise UndecidedError(f"Z3 gave up on {name}")
        yield None if found == published else f"{name} needs {published} colors, not {found}"


def _none_below_published() -> Claim:
    fewer = (
        definitions.has_coloring(SymbolicGraph.of(graph), colors - 1, optima.greedy_clique(graph))
        for graph, colors in PUBLISHED.values()
    )
    return Claim([], z3.Not(any_of(fewer)), logic="QF_BV")


OBLIGATIONS = (
    _oracle(
        "chromatic-number",
        "the chromatic number",
        _chromatic_agrees,
        partial(_none_below, brute_force.chromatic_number, definitions.has_coloring),
    ),
    _oracle(
        "arboricity",
        "the arboricity, both by forests and by dense sets",
        _arboricity_agrees,
        partial(_none_below, brute_force.arboricity, definitions.has_forests),
    ),
    _oracle(
        "arbdefect",
        "the least arbdefect with 2 colors and with 3",
        _arbdefect_agrees,
        lambda: _none_below(
            lambda graph: brute_force.least_arbdefect(graph, 2),
            lambda graph, arbdefect: definitions.has_arbdefective_coloring(graph, 2, arbdefect),
        ),
    ),
    _oracle("mis", "the set of all maximal independent sets", _sets_agree, _listed_sets),
    exhaustive(
        "oracle-published",
        "definitions",
        "Z3 finds the published chromatic numbers of myciel3, myciel4 and queen5_5.",
        mutant="the size of a clique is taken for the chromatic number",
        trials=_published_trials,
        part=_none_below_published,
    ),
)
