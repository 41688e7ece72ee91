"""Algorithm 2, H-Partition-CC, finds an H-partition. In CONGEST it is Procedure Partition.

It sorts the vertices into levels, so that each has at most A = ⌊(2 + ε)a⌋ neighbors at its own
level or above. A graph of arboricity a has average degree below 2a, so a fixed share of its
vertices have at most A neighbors. They take the next level and drop out, and the same holds for
the rest. After O(log a) such peelings only n edges are left, and the clique hands them to
Sparse-Partition. CONGEST has to peel to the end, in O(log n) rounds.
"""

from dataclasses import dataclass
from typing import NamedTuple

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.sparse_partition import TopLevels, sparse_partition
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.learned import too_small_a
from symbreak.reference.sequential.rules import degree_threshold, may_join
from symbreak.reference.sequential.schedules import level_count, peel_count
from symbreak.reference.steps.subgraph import Subgraph, whole_graph
from symbreak.reference.steps.tags import Tag


class Peeling(NamedTuple):
    """A plan gives the degree A, the number of peelings by messages, and how to learn the rest."""

    threshold: int
    peels: int
    routing: str = "direct"


@dataclass(slots=True)
class Place:
    """A place is what one node knows of an H-partition.

    `levels` has every neighbor at its level or below. Any other neighbor lies above it.
    """

    level: int
    levels: dict[int, int]
    top: TopLevels | None

    def peers(self) -> tuple[int, ...]:
        """Return the neighbors at the node's own level."""
        own = self.level
        return tuple([u for u, level in self.levels.items() if level == own])


def plan_peeling(n: int, congest: bool, params: Parameters) -> Peeling:
    threshold = degree_threshold(params.a, params.epsilon)
    if congest:
        return Peeling(threshold, level_count(n, params.a, threshold))
    peels = peel_count(params.a, params.epsilon) if params.peels is None else params.peels
    return Peeling(threshold, peels, params.routing)


def peeling_for(node: Node, params: Parameters) -> Peeling:
    return node.shared(plan_peeling, node.n, node.congest, params)


def h_partition(node: Node, graph: Subgraph, plan: Peeling) -> Program[Place]:
    """Find this node's level. All nodes of the subgraph start together and return together."""
    node.phase("h-partition")
    start = node.round
    level: int | None = None
    inactive: dict[int, int] = {}
    for i in range(1, plan.peels + 1):  # lines 3-4
        if may_join(len(graph.neighbors) - len(inactive), plan.threshold):  # line 5
            level = i  # lines 6-7
            node.note(level=level)
            node.multicast(graph.neighbors, (Tag.JOINED, i))  # line 8
        for sender, _ in (yield node.next_round()):  # line 9
            inactive[sender] = i  # line 10
        if level is not None:
            break

    if graph.clique is None:  # Procedure Partition has peeled to the end.
        if level is None:
            raise too_small_a(node.id, plan.threshold)
        yield node.sleep_until(start + plan.peels)
        return _placed(node, level, inactive, None)

    active = [u for u in graph.neighbors if u not in inactive] if level is None else None
    top = yield from sparse_partition(  # line 14
        node,
        graph.clique,
        active,
        threshold=plan.threshold,
        first_level=plan.peels + 1,
        since=start,
        routing=plan.routing,
    )
    level = level or top.levels[node.id]
    for u in active or ():
        inactive[u] = top.levels[u]
    return _placed(node, level, inactive, top if top.levels else None)


def _placed(node: Node, level: int, levels: dict[int, int], top: TopLevels | None) -> Place:
    node.reach("levels", level)
    node.note(level=level)
    return Place(level, levels, top)


def h_partition_program(node: Node, params: Parameters) -> Program[int]:
    place = yield from h_partition(node, whole_graph(node), peeling_for(node, params))
    return place.level


@require(edges_fit, "Lemma 3.1: a forests hold all the edges")
@require(lambda params: 0 < params.epsilon <= 2, "Theorem 3.3: 0 < ε ≤ 2")
@ensure(lambda result: result.holds("degree"), "Theorem 3.3: the degree is at most A")
@ensure(lambda result: result.holds("levels"), "Theorem 3.3: O(log n) levels")
@ensure(lambda result: result.holds("rounds"), "Lemma 3.2: O(log a) rounds")
def run_h_partition(network: Network, params: Parameters) -> Run:
    return execute("h-partition", h_partition_program, network, params)
