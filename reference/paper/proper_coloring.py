"""Algorithm 8 is Proper-Coloring-CC. Its form for general graphs is Procedure Legal-Coloring.

The recursion splits the graph until each subgraph has arboricity at most p. A subgraph is then
learned by its own nodes in O(p) rounds, and colored from a palette of its own. Each level wastes a
factor of 3 + ε in colors. So a constant p gives O(a^(1+μ)) colors after O(log a) levels
(Theorem 7.8), and p = a^(μ/3) gives O(a) colors after O(1) slower ones (Theorem 8.1).
"""

from icontract import require

from symbreak.checkers.arithmetic import ceil_power
from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.decomposition import (
    Recursion,
    SubgraphList,
    decompose,
    plan_recursion,
)
from symbreak.reference.paper.general import general_solution
from symbreak.reference.paper.h_partition import peeling_for
from symbreak.reference.paper.tight_coloring import tight_coloring
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.learned import greedy_coloring
from symbreak.reference.sequential.palettes import palette_offsets
from symbreak.reference.sequential.rules import palette_color
from symbreak.reference.sequential.schedules import branching, coloring_depth


def proper_coloring(node: Node, plan: Recursion) -> Program[int]:
    part = yield from decompose(node, plan)  # lines 3-8
    if node.congest:  # No subgraph can be learned: Legal-Coloring ends with Lemma A.5.
        colored = yield from tight_coloring(node, part.graph, plan.bottom)
        width = min(node.n, peeling_for(node, plan.bottom).threshold + 1)
        return palette_color(part.number, width, colored.color)
    colors = yield from general_solution(node, part.graph, plan.bottom, greedy_coloring)  # line 10
    return node.shared(_offsets, part.subgraphs, plan.alpha)[part.number] + colors[node.id]


def _offsets(subgraphs: SubgraphList | None, alpha: int) -> tuple[int, ...]:
    sizes = [len(clique) for clique in subgraphs.cliques] if subgraphs else []
    return tuple(palette_offsets(sizes, alpha))


def near_linear_coloring(node: Node, params: Parameters) -> Program[int]:
    """Theorem 7.8 runs Algorithm 8 with a constant p."""
    return proper_coloring(node, node.shared(near_linear_plan, params))


def linear_coloring(node: Node, params: Parameters) -> Program[int]:
    """Theorem 8.1 runs Algorithm 8 with p = ⌈a^(μ/3)⌉."""
    return proper_coloring(node, node.shared(linear_plan, params))


def near_linear_plan(params: Parameters) -> Recursion:
    # With this p, the factor 3 + ε that each level costs multiplies up to at most a^μ.
    return _with_depth(params, params.p or ceil_power(3 + params.epsilon, 1 + 1 / params.mu))


def linear_plan(params: Parameters) -> Recursion:
    return _with_depth(params, params.p or branching(params.a, params.epsilon, params.mu / 3))


def _with_depth(params: Parameters, p: int) -> Recursion:
    depth = coloring_depth(params.a, params.epsilon, p) if params.depth is None else params.depth
    return plan_recursion(params, p, depth)


@require(edges_fit, "Theorem 7.8: a forests hold all the edges")
@require(lambda params: 0 < params.mu <= 1, "Theorem 7.8: 0 < μ ≤ 1")
@ensure(lambda result: result.holds("proper"), "Theorem 7.8: the coloring is proper")
@ensure(lambda result: result.holds("colors"), "Theorem 7.8: O(a^(1+μ)) colors")
@ensure(lambda result: result.holds("rounds"), "Theorem 7.8: O(log a (log a + log* n)) rounds")
def run_near_linear_coloring(network: Network, params: Parameters) -> Run:
    return execute("near-linear-coloring", near_linear_coloring, network, params)


@require(edges_fit, "Theorem 8.1: a forests hold all the edges")
@require(lambda params: 0 < params.mu <= 1, "Theorem 8.1: 0 < μ ≤ 1")
@ensure(lambda result: result.holds("proper"), "Theorem 8.1: the coloring is proper")
@ensure(lambda result: result.holds("colors"), "Theorem 8.1: O(a) colors")
@ensure(lambda result: result.holds("rounds"), "Theorem 8.1: O(a^μ + log* n) rounds")
def run_linear_coloring(network: Network, params: Parameters) -> Run:
    return execute("linear-coloring", linear_coloring, network, params)
