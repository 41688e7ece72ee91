"""Algorithm 3, Forests-Decomposition-CC, splits the edges into A forests in O(log a) rounds.

Each edge points to its end at the higher level of an H-partition, or on a tie to the greater ID.
So there is no cycle, and a vertex has at most A parents. It puts the edge to its i-th parent in
forest i, which takes one round more than the H-partition.
"""

from typing import NamedTuple

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.h_partition import Peeling, Place, h_partition, peeling_for
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.rules import points_to
from symbreak.reference.steps.subgraph import Subgraph, whole_graph
from symbreak.reference.steps.tags import Tag


class LabeledArcs(NamedTuple):
    """A node knows its parent in the forests 1, 2, ..., and its children as (child, forest)."""

    parents: list[int]
    children: list[tuple[int, int]]


def forests_decomposition(node: Node, graph: Subgraph, plan: Peeling) -> Program[LabeledArcs]:
    place = yield from h_partition(node, graph, plan)  # line 2
    parents = orientation(node.id, graph.neighbors, place)  # line 3
    node.phase("forest-labels")
    node.note(parents=parents)
    for label, parent in enumerate(parents, start=1):  # line 4
        node.send(parent, (Tag.LABEL, label))
    mail = yield node.next_round()
    return LabeledArcs(parents, [(child, label) for child, (_, label) in mail])


def orientation(v: int, neighbors: tuple[int, ...], place: Place) -> list[int]:
    """Return the neighbors that v's edges point to, by Procedure Orientation."""
    level, levels = place.level, place.levels
    return [u for u in neighbors if points_to(level, v, levels.get(u, level + 1), u)]


def forests_program(node: Node, params: Parameters) -> Program[list[tuple[int, int]]]:
    forests = yield from forests_decomposition(node, whole_graph(node), peeling_for(node, params))
    return forests.children


@require(edges_fit, "Theorem 3.5: a forests hold all the edges")
@require(lambda params: 0 < params.epsilon <= 2, "Theorem 3.5: 0 < ε ≤ 2")
@ensure(lambda result: result.holds("partition"), "Theorem 3.5: each edge has one label")
@ensure(lambda result: result.holds("acyclic"), "Theorem 3.5: each label is a forest")
@ensure(lambda result: result.holds("rooted"), "Theorem 3.5: one parent in each forest")
@ensure(lambda result: result.holds("forests"), "Theorem 3.5: at most A forests")
@ensure(lambda result: result.holds("rounds"), "Lemma 3.4: O(log a) rounds")
def run_forests(network: Network, params: Parameters) -> Run:
    return execute("forests", forests_program, network, params)
