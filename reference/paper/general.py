"""Section 4 computes any function of the graph in O(a) rounds, by learning one forest a round.

A forest is n edges, one for each vertex's parent, so one broadcast by every node tells it to all.
After A such rounds every node knows the graph, and solves the problem in its own memory.
"""

from collections.abc import Callable, Mapping
from typing import TypeVar

import icontract
from icontract import require

from symbreak.checkers.bounds import Setting
from symbreak.checkers.bounds.paper import general_mis
from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.graph import Edge
from symbreak.reference.model.clique import Board, Clique
from symbreak.reference.model.engine import Execution, Network, simulate
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.forests import forests_decomposition
from symbreak.reference.paper.h_partition import peeling_for
from symbreak.reference.run import Run, execute, validate_request
from symbreak.reference.sequential.learned import LearnedGraph, greedy_coloring, greedy_mis
from symbreak.reference.steps.subgraph import Subgraph, whole_graph
from symbreak.reference.steps.tags import Tag

T = TypeVar("T")


def learn_by_forests(
    node: Node, graph: Subgraph, params: Parameters, weights: Mapping[int, int] | None = None
) -> Program[LearnedGraph]:
    """Every node of a clique learns its subgraph. `weights` are by neighbor."""
    clique, plan = graph.clique or node.everyone, peeling_for(node, params)
    forests = yield from forests_decomposition(node, graph, plan)
    node.phase("learn-forests")
    start = node.round
    for parent in forests.parents:
        weight = () if weights is None else (weights[parent],)
        node.broadcast(clique, (Tag.PARENT, parent, *weight))
        yield node.next_round()
    yield node.sleep_until(start + min(plan.threshold, len(clique.members) - 1))
    return node.shared(_assemble, clique, node.heard(clique, Tag.PARENT, start))


def _assemble(clique: Clique, parents: Board) -> LearnedGraph:
    edges = [(child, message[1]) for child, message in parents]
    weights = {(min(v, m[1]), max(v, m[1])): m[2] for v, m in parents if len(m) > 2}
    return LearnedGraph.of(clique.members, edges, weights)


def general_solution(
    node: Node,
    graph: Subgraph,
    params: Parameters,
    solve: Callable[[LearnedGraph], T],
    weights: Mapping[int, int] | None = None,
) -> Program[T]:
    """Every node gets `solve` of the subgraph. It must be deterministic, so that they agree."""
    learned = yield from learn_by_forests(node, graph, params, weights)
    return node.shared(solve, learned)


def general_coloring_program(node: Node, params: Parameters) -> Program[int]:
    colors = yield from general_solution(node, whole_graph(node), params, greedy_coloring)
    return colors[node.id]


def general_mis_program(node: Node, params: Parameters) -> Program[bool]:
    members = yield from general_solution(node, whole_graph(node), params, greedy_mis)
    return node.id in members


@require(edges_fit, "Section 4: a forests hold all the edges")
@ensure(lambda result: result.holds("proper"), "Section 4: the coloring is proper")
@ensure(lambda result: result.holds("colors"), "Section 4: at most 2a colors")
@ensure(lambda result: result.holds("rounds"), "Section 4: O(a) rounds")
def run_general_coloring(network: Network, params: Parameters) -> Run:
    return execute("general-coloring", general_coloring_program, network, params)


@require(edges_fit, "Section 4: a forests hold all the edges")
@ensure(lambda result: result.holds("independent"), "Section 4: the set is independent")
@ensure(lambda result: result.holds("maximal"), "Section 4: the set is maximal")
@ensure(lambda result: result.holds("rounds"), "Section 4: O(a) rounds")
def run_general_mis(network: Network, params: Parameters) -> Run:
    return execute("general-mis", general_mis_program, network, params)


def _rounds_allowed(network: Network, params: Parameters) -> int:
    graph = network.graph
    return general_mis(Setting(graph.n, graph.m, graph.max_degree, False, params))["rounds"]


@require(edges_fit, "Section 4: a forests hold all the edges")
@icontract.ensure(
    lambda network, params, result: result.cost.rounds <= _rounds_allowed(network, params),
    "Section 4: O(a) rounds, with weights or without",
)
def run_general(
    network: Network,
    params: Parameters,
    solve: Callable[[LearnedGraph], T],
    weights: Mapping[Edge, int] | None = None,
) -> Execution[T]:
    """Solve any problem. `weights` has each edge, smaller end first, and O(log n) bits each."""

    def program(node: Node) -> Program[T]:
        v = node.id
        own = {u: weights[min(u, v), max(u, v)] for u in node.neighbors} if weights else None
        return (yield from general_solution(node, whole_graph(node), params, solve, own))

    validate_request("general-mis", network, params)
    return simulate(program, network)
