"""These errata concern the H-partition: Algorithms 1 and 2, Lemma A.1 and Section 6."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import combinations

from symbreak.checkers.arithmetic import ceil_log, ceil_power, floor_power
from symbreak.checkers.delivery import routing_rounds
from symbreak.checkers.levels import check_h_partition
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.verdict import Check
from symbreak.proofs.errata.erratum import EPSILON, Demonstration, erratum, named_checks, within
from symbreak.reference.generators import complete, layered, star
from symbreak.reference.graph import Graph
from symbreak.reference.model.engine import Network, simulate
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.h_partition import run_h_partition
from symbreak.reference.paper.sparse_partition import run_sparse_partition
from symbreak.reference.sequential.learned import LearnedGraph, peel_locally
from symbreak.reference.sequential.rules import degree_threshold, may_join
from symbreak.reference.sequential.schedules import peel_count
from symbreak.reference.steps.tags import Tag


def ceil_of_log(factor: Fraction, value: int) -> int:
    """Return ⌈factor · log₂ value⌉.

    >>> ceil_of_log(Fraction(1, 4), 16), ceil_of_log(Fraction(1, 4), 17)
    (1, 2)
    """
    return ceil_log(2, ceil_power(value, factor))


def _levels(graph: Graph, a: int, slack: Fraction) -> Mapping[int, int]:
    whole = LearnedGraph(dict(enumerate(graph.neighbors)))
    return peel_locally(whole, degree_threshold(a, slack), first_level=1)


def _edges_left(graph: Graph, a: int, levels: Mapping[int, int], peels: int) -> Check:
    """Check Lemma 3.1 with the constant that its proof gives: at most n edges stay active."""
    left = sum(levels[u] > peels and levels[v] > peels for u, v in graph.edges)
    return within(f"a = {a}: edges active after peeling {peels}, against n", left, graph.n)


@erratum("error", "Algorithm 2, line 4", repair="Peel until (1 + ε/2)^j reaches a.")
def _peel_count() -> Demonstration:
    """The loop runs ⌈(ε/2) log a⌉ times: Lemma 3.1's fraction 2/ε is upside down."""
    printed, repaired = [], []
    for a in 16, 64:
        graph = layered(a, 7, Fraction(8, 5))
        levels = _levels(graph, a, EPSILON)
        printed.append(_edges_left(graph, a, levels, ceil_of_log(EPSILON / 2, a)))
        repaired.append(_edges_left(graph, a, levels, peel_count(a, EPSILON)))
    return Demonstration("the graphs layered:a,7,1.6", printed, repaired)


def padded_clique(a: int, slack: int) -> Graph:
    """Return K_2a, with just enough vertices of degree a around it to outlast one peeling.

    The clique is a forests, and each other vertex adds a leaf to each, so the arboricity is a.
    """
    core, outer = 2 * a, 2 * (slack * a + 2)
    spokes = [(core + turn // a, turn % core) for turn in range(outer * a)]
    return Graph.from_edges(core + outer, [*combinations(range(core), 2), *spokes])


@erratum("gap", "Lemma 6.1", repair="The count that repairs peel-count serves every slack.")
def _large_slack() -> Demonstration:
    """No loop bound is given for a slack above 2, and Lemma 3.1's is then too small."""
    printed, repaired = [], []
    for a in 16, 81:
        slack = Fraction(floor_power(a, Fraction(3, 4)))
        graph = padded_clique(a, int(slack))
        levels = _levels(graph, a, slack)
        printed.append(_edges_left(graph, a, levels, ceil_of_log(2 / slack, a)))
        repaired.append(_edges_left(graph, a, levels, peel_count(a, slack)))
    witness = "a clique on 2a vertices amid vertices of degree a, with the slack a^(3/4)"
    return Demonstration(witness, printed, repaired)


def sparse_partition_as_printed(graph: Graph, a: int, epsilon: Fraction) -> dict[int, int]:
    """Run lines 5-11 of Algorithm 1 as printed, and return the levels that they assign."""
    levels: dict[int, int] = {}
    i = ceil_of_log(2 / epsilon, a) + 1  # line 6
    while ceil_power(2, i * epsilon / 2) <= graph.n:  # line 7: i ≤ (2/ε) log n
        active = set(range(graph.n)) - levels.keys()
        for v in active:
            if may_join(len(active.intersection(graph.neighbors[v])), degree_threshold(a, epsilon)):
                levels[v] = i
        i += 1
    return levels


@erratum("error", "Algorithm 1, lines 6-7", repair="Loop while some vertex is active.")
def _sparse_range() -> Demonstration:
    """The first index can lie beyond the last, and then no vertex gets a level."""
    printed, repaired, epsilon = [], [], Fraction(2)
    for case, graph, a in ("triangle", complete(3), 2), ("lone vertex", complete(1), 1):
        unplaced = graph.n - len(sparse_partition_as_printed(graph, a, epsilon))
        printed.append(within(f"{case}: vertices without a level", unplaced, 0))
        run = run_sparse_partition(Network(graph), Parameters(a, epsilon))
        repaired += named_checks(case, run.checks, "degree", "levels")
    return Demonstration("a triangle (a = 2) and a lone vertex (a = 1), ε = 2", printed, repaired)


@erratum(
    "error",
    "Lemmas A.1 and A.4",
    repair="Count the peelings that leave no vertex, not those that leave one.",
)
def _level_count() -> Demonstration:
    """⌈(2/ε) log n⌉ allows a single vertex no level."""
    graph, case = complete(1), "lone vertex"
    run = run_h_partition(Network(graph), Parameters(1, EPSILON))
    claim = check_h_partition(1, [], run.solution, None, ceil_of_log(2 / EPSILON, graph.n))
    return Demonstration(
        "n = 1", named_checks(case, claim, "levels"), named_checks(case, run.checks, "levels")
    )


def _every_edge_to_everyone(node: Node) -> Program[None]:
    """Run line 3 of Algorithm 1. No routing is faster: every link is used in every round."""
    for u in node.neighbors:
        node.broadcast(node.everyone, (Tag.EDGE, node.id, u))
        yield node.next_round()


@erratum(
    "error",
    "Algorithm 1, line 3",
    repair="Deal the edges out evenly, then let every node broadcast its share.",
)
def _lenzen_send() -> Demonstration:
    """A vertex of degree d sends d(n - 1) messages, and Lenzen's scheme takes O(n)."""
    printed, repaired = [], []
    for n in 32, 128, 512:
        network = Network(star(n))
        rounds = simulate(_every_edge_to_everyone, network).cost.rounds
        printed.append(within(f"n = {n}: rounds, against Lenzen's", rounds, routing_rounds(n)))
        run = run_sparse_partition(network, Parameters(1, EPSILON))
        repaired += named_checks(f"n = {n}", run.checks, "rounds")
    return Demonstration("stars on n vertices", printed, repaired)
