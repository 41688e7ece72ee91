"""Compare the circuits of the bounded proofs with the node programs, output for output."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, Final, NamedTuple

import z3

from symbreak.proofs.bounded import models
from symbreak.proofs.claims import Claim
from symbreak.proofs.exhaustive import graphs, kinds, runs
from symbreak.proofs.exhaustive.tables import Row, RowEncoding
from symbreak.proofs.obligation import Obligation, exhaustive
from symbreak.proofs.terms import Term, all_of, constant
from symbreak.reference.graph import Graph
from symbreak.reference.model.engine import Network, simulate
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.arbdefective_coloring import color_along
from symbreak.reference.paper.forests import forests_decomposition
from symbreak.reference.paper.h_partition import Peeling, h_partition
from symbreak.reference.paper.partial_orientation import orient
from symbreak.reference.sequential.peeling import degeneracy
from symbreak.reference.steps.subgraph import whole_graph

N: Final = 6
PAIRS: Final = N * (N - 1) // 2
COLORS: Final = 2
RANKS: Final = (2, 1, 3, 1, 2, 2)
"""This coloring has ties, which leave some edges unoriented."""


class CircuitCheck(NamedTuple):
    """`record` runs a node program for `size` numbers. `agrees` holds if the circuit gives them."""

    size: int
    record: Callable[[Graph], list[int]]
    agrees: Callable[[RowEncoding, bool], Term]


def _outputs(graph: Graph, program: Callable[[Node, Peeling], Program[Any]]) -> list[Any]:
    """Run a program with the degeneracy as its threshold, which gives the most levels."""
    plan = Peeling(degeneracy(graph), peels=2)
    with runs.errors_as_counterexamples(f"{program.__name__} with {plan}", graph):
        network = Network(graph, round_limit=runs.ROUND_LIMIT)
        return simulate(lambda node: program(node, plan), network).outputs


def _equal(ours: list[Term], theirs: list[Term]) -> Term:
    return all_of(one == other for one, other in zip(ours, theirs, strict=True))


def _level(node: Node, plan: Peeling) -> Program[int]:
    return (yield from h_partition(node, whole_graph(node), plan)).level


def _children(node: Node, plan: Peeling) -> Program[list[tuple[int, int]]]:
    return (yield from forests_decomposition(node, whole_graph(node), plan)).children


def _record_forests(graph: Graph) -> list[int]:
    children = _outputs(graph, _children)
    triples = [(child, v, label) for v in range(N) for child, label in children[v]]
    return [degeneracy(graph), *_outputs(graph, _level), *kinds.by_pair(N, triples)]


def _forests_agree(table: RowEncoding, wrong: bool) -> Term:
    graph, threshold = table.graph, table.numbers[0]
    real_levels, real_forests = table.numbers[1:-PAIRS], table.numbers[-PAIRS:]
    levels = models.levels_of(models.peel(graph, threshold + int(wrong), N))
    arcs = models.orient(graph, levels, [constant(v) for v in range(N)])
    labels, real_labels = models.label(N, arcs), kinds.labels_of(graph, real_forests)
    real_arcs = kinds.arcs_of(graph, real_forests)
    return z3.And(
        _equal(levels, real_levels),
        *(arcs[pair] == real_arcs[pair] for pair in arcs),
        *(z3.Implies(e, labels[pair] == real_labels[pair]) for pair, e in graph.edges.items()),
    )


def _parents_and_color(node: Node, plan: Peeling) -> Program[tuple[list[int], int]]:
    graph = whole_graph(node)
    place = yield from h_partition(node, graph, plan)
    orientation = yield from orient(node, graph.neighbors, place, RANKS[node.id], N)
    colored = yield from color_along(node, graph, orientation, COLORS)
    return list(orientation.parents), colored.color


def _record_arbdefective(graph: Graph) -> list[int]:
    parents, colors = zip(*_outputs(graph, _parents_and_color), strict=True)
    arcs = [(v, parent) for v in range(N) for parent in parents[v]]
    return [*_outputs(graph, _level), *colors, *kinds.by_pair(N, arcs)]


def _arbdefective_agrees(table: RowEncoding, wrong: bool) -> Term:
    levels, colors = table.numbers[:N], table.numbers[N:-PAIRS]
    real_arcs = kinds.arcs_of(table.graph, table.numbers[-PAIRS:])
    arcs = models.orient(table.graph, levels, [constant(rank) for rank in RANKS])
    selected = models.least_used_colors(N, arcs, colors, COLORS + int(wrong))
    return z3.And(_equal(selected, colors), *(arcs[pair] == real_arcs[pair] for pair in arcs))


def _record_mis(graph: Graph) -> list[int]:
    """Return each vertex's subgraph (its arbdefective color), and then whether it is a member."""
    colors = runs.run("arbdefective-coloring", graph, k=COLORS, t=COLORS).solution
    members = runs.run("mis", graph, p=COLORS, depth=1).solution
    return [*(color - 1 for color in colors), *kinds.by_member(N, members)]


def _mis_agrees(table: RowEncoding, wrong: bool) -> Term:
    members = models.mis_loop(table.graph, table.numbers[:N], COLORS, removes=not wrong)
    return _equal(members, [number == 1 for number in table.numbers[N:]])


def _rows(check: CircuitCheck) -> Iterator[Row]:
    return ((graph, check.record(graph)) for graph in graphs.of_size(N))


def _trials(check: CircuitCheck, wrong: bool) -> Iterator[str | None]:
    table = RowEncoding(N, check.size)
    agrees = check.agrees(table, wrong)
    for graph, numbers in _rows(check):
        same = z3.is_true(table.evaluate(agrees, (graph, numbers)))
        yield None if same else f"the circuit does not give {numbers} {graphs.describe(graph)}"


def _all_rows(check: CircuitCheck) -> Claim:
    table = RowEncoding(N, check.size)
    return table.claim(_rows(check), check.agrees(table, False))


def _obligation(name: str, source: str, what: str, mutant: str, check: CircuitCheck) -> Obligation:
    return exhaustive(
        f"model-{name}",
        source,
        f"On all graphs with {N} vertices, the circuit and the node program give the same {what}.",
        mutant=mutant,
        trials=partial(_trials, check),
        part=partial(_all_rows, check),
    )


OBLIGATIONS = (
    _obligation(
        "forests",
        "Algorithms 1-3",
        "levels, arcs and labels",
        "the circuit peels at A + 1",
        CircuitCheck(1 + N + PAIRS, _record_forests, _forests_agree),
    ),
    _obligation(
        "arbdefective",
        "Algorithms 5-7",
        "arcs and colors",
        "the circuit has one color more",
        CircuitCheck(2 * N + PAIRS, _record_arbdefective, _arbdefective_agrees),
    ),
    _obligation(
        "mis",
        "Algorithm 9",
        "members",
        "the circuit does not remove vertices with a neighbor in M",
        CircuitCheck(2 * N, _record_mis, _mis_agrees),
    ),
)
