"""The nodes find a bound on the arboricity by messages, in O(log a) rounds.

The paper assumes that every node knows `a`. docs/theory/beyond-the-paper.md has the argument.
"""

from dataclasses import dataclass, replace
from fractions import Fraction

from icontract import ensure, require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.graph import Graph
from symbreak.reference.model.clique import Board
from symbreak.reference.model.node import Node, Program
from symbreak.reference.sequential.learned import LearnedGraph
from symbreak.reference.sequential.peeling import degeneracy
from symbreak.reference.sequential.rules import degree_threshold, may_join
from symbreak.reference.steps.broadcast import broadcast_degrees, half_the_sum
from symbreak.reference.steps.learning import learn


@dataclass(frozen=True, eq=False)
class _Peeling:
    edges: int
    threshold: int
    staying: frozenset[int]


def estimate_arboricity(node: Node, params: Parameters) -> Program[Parameters]:
    """Peel at (2 + ε) times the edges per active vertex, until the rest can be learned."""
    node.phase("estimate")
    active: tuple[int, ...] | None = node.neighbors
    estimate = 1
    while True:
        peeling = node.shared(_peel, (yield from broadcast_degrees(node, active)), params)
        if peeling.edges <= node.n:
            break
        estimate = max(estimate, peeling.threshold)
        stays = node.id in peeling.staying
        active = tuple(u for u in active or () if u in peeling.staying) if stays else None
    rest = yield from learn(node, node.everyone, active, node.round, params.routing)
    found = node.shared(_with_estimate, params, estimate, rest)
    node.reach("estimate", found.a)
    return found


def _peel(degrees: Board, params: Parameters) -> _Peeling:
    edges = half_the_sum(degrees)
    threshold = degree_threshold(Fraction(edges, max(len(degrees), 1)), params.epsilon)
    staying = frozenset(v for v, (_, degree) in degrees if not may_join(degree, threshold))
    return _Peeling(edges, threshold, staying)


def _with_estimate(params: Parameters, estimate: int, rest: LearnedGraph) -> Parameters:
    return replace(params, a=max(estimate, rest.smallest_last()[1]))


@require(lambda params: params.estimated, "the nodes were not told a")
@ensure(lambda graph, result: degeneracy(graph) <= result.a, "the estimate bounds the arboricity")
@ensure(
    lambda graph, params, result: result.a <= (2 + params.epsilon) * max(degeneracy(graph), 1),
    "the estimate is within 2 + ε",
)
def as_estimated(graph: Graph, params: Parameters, estimate: int) -> Parameters:
    """Return the parameters that a run on `graph` really had, once its nodes found `estimate`."""
    return replace(params, a=estimate)
