"""Algorithm 5 orients edges with out-degree A, deficit ⌊a/t⌋ and length O(t² log n).

Orienting the edges within a level by ID can give paths of n arcs, along which later procedures
would have to wait. So each level gets a defective coloring with O(t²) colors, and its edges point
to the greater color. Paths become short, and the few edges between equal colors stay unoriented.
It takes the rounds of the H-partition and of that coloring. `checkers.orientations` has the terms.
"""

from typing import NamedTuple

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.defective_coloring import defective_coloring
from symbreak.reference.paper.h_partition import Place, h_partition, peeling_for
from symbreak.reference.paper.sparse_partition import TopLevels
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.rules import points_to
from symbreak.reference.steps.recoloring import recoloring_for
from symbreak.reference.steps.subgraph import Subgraph, exchange, whole_graph


class Orientation(NamedTuple):
    """A node knows its arcs, its `rank` within its level, and the `top` levels that all know.

    A path through the other levels has at most `length` arcs.
    """

    parents: list[int]
    children: list[int]
    rank: int
    top: TopLevels | None
    length: int


def partial_orientation(node: Node, graph: Subgraph, params: Parameters) -> Program[Orientation]:
    peeling = peeling_for(node, params)
    place = yield from h_partition(node, graph, peeling)  # line 2
    # A level has degree A, not a, so the defect is asked for outright (erratum `defect-scale`).
    plan = recoloring_for(node, params, rivals=peeling.threshold, defect=params.a // params.t)
    color = yield from defective_coloring(node, place.peers(), plan)  # lines 3-4
    ranks = peeling.peels * plan.palette
    return (yield from orient(node, graph.neighbors, place, color, ranks))  # lines 5-9


def orient(
    node: Node, neighbors: tuple[int, ...], place: Place, color: int, ranks: int
) -> Program[Orientation]:
    """Orient toward the greater level, then the greater color. Such pairs have `ranks` values."""
    node.phase("orientation")
    colors = yield from exchange(node, place.peers(), color)
    level, levels = place.level, place.levels
    parents, children = [], []
    for u in neighbors:
        other_level, other_color = levels.get(u, level + 1), colors.get(u, 0)
        if points_to(level, color, other_level, other_color):
            parents.append(u)
        elif points_to(other_level, other_color, level, color):
            children.append(u)
    node.note(parents=parents)
    return Orientation(parents, children, color, place.top, min(node.n, ranks) - 1)


def partial_orientation_program(node: Node, params: Parameters) -> Program[list[int]]:
    orientation = yield from partial_orientation(node, whole_graph(node), params)
    return orientation.parents


@require(edges_fit, "Lemma 7.1: a forests hold all the edges")
@require(lambda params: 0 < params.epsilon <= 2, "Lemma 7.1: 0 < ε ≤ 2")
@require(lambda params: params.t >= 1, "Lemma 7.1: t is positive")
@ensure(lambda result: result.holds("acyclic"), "Lemma 7.1: the orientation is acyclic")
@ensure(lambda result: result.holds("out-degree"), "Lemma 7.1: the out-degree is at most A")
@ensure(lambda result: result.holds("deficit"), "Algorithm 5: the deficit is at most ⌊a/t⌋")
@ensure(lambda result: result.holds("length"), "Lemma 7.2: the length is O(t² log n)")
@ensure(lambda result: result.holds("rounds"), "Theorem 7.3: O(log a + log* n) rounds")
def run_partial_orientation(network: Network, params: Parameters) -> Run:
    return execute("partial-orientation", partial_orientation_program, network, params)
