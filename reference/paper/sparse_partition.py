"""Algorithm 1, Sparse-Partition, finds an H-partition of a graph with O(n) edges in O(1) rounds.

So few edges can be told to everyone: each of the n nodes broadcasts a handful. Every node then
holds the whole graph, and peels it into levels in its own memory, which costs no round. All use
the same rule, so all get the same levels. `checkers.levels` defines an H-partition.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.model.clique import Clique
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.learned import LearnedGraph, peel_locally
from symbreak.reference.sequential.rules import degree_threshold
from symbreak.reference.steps.learning import learn


@dataclass(frozen=True, eq=False)
class TopLevels:
    """Every member of the clique knows the top levels whole. They are H' in Algorithm 7."""

    graph: LearnedGraph
    levels: Mapping[int, int]


def sparse_partition(
    node: Node,
    clique: Clique,
    active_neighbors: Sequence[int] | None,
    *,
    threshold: int,
    first_level: int,
    since: int,
    routing: str,
) -> Program[TopLevels]:
    """Partition the active vertices. An inactive node has None for its neighbors, and relays."""
    node.phase("sparse-partition")
    graph = yield from learn(node, clique, active_neighbors, since, routing)  # lines 2-3
    top = node.shared(_partition, graph, threshold, first_level)  # lines 4-11
    node.reach("sparse_vertices", len(top.levels))
    return top


def _partition(graph: LearnedGraph, threshold: int, first_level: int) -> TopLevels:
    return TopLevels(graph, peel_locally(graph, threshold, first_level))


def sparse_partition_program(node: Node, params: Parameters) -> Program[int]:
    top = yield from sparse_partition(
        node,
        node.everyone,
        node.neighbors,
        threshold=degree_threshold(params.a, params.epsilon),
        first_level=1,
        since=node.round,
        routing=params.routing,
    )
    node.reach("levels", top.levels[node.id])
    return top.levels[node.id]


@require(edges_fit, "Lemma 3.1: a forests hold all the edges")
@require(lambda params: 0 < params.epsilon <= 2, "Lemma A.1: 0 < ε ≤ 2")
@ensure(lambda result: result.holds("degree"), "Lemma A.4: the degree is at most A")
@ensure(lambda result: result.holds("levels"), "Lemma A.1: O(log n) levels")
@ensure(lambda result: result.holds("rounds"), "Lemma 3.2: O(1) rounds for each n edges")
def run_sparse_partition(network: Network, params: Parameters) -> Run:
    return execute("sparse-partition", sparse_partition_program, network, params)
