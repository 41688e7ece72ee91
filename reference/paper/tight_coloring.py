"""Lemma A.5 finds A + 1 colors in O(a log n) rounds, or O(a log a + log* n) in the clique.

If every edge is oriented and no vertex has more than A parents, a vertex can wait for its parents
and take one of A + 1 colors that none of them has. To keep that wait short, each level is first
colored with A + 1 colors, so that a path has at most A + 1 vertices in each level.
"""

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.arbdefective_coloring import Colored, color_along, simple_arbdefective
from symbreak.reference.paper.h_partition import h_partition, peeling_for
from symbreak.reference.paper.partial_orientation import orient
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.rules import palette_color
from symbreak.reference.steps.recoloring import recolor, recoloring_for
from symbreak.reference.steps.subgraph import Subgraph, exchange, synchronize, whole_graph


def tight_coloring(node: Node, graph: Subgraph, params: Parameters) -> Program[Colored]:
    """Color each level properly, orient every edge, and let each node avoid its A parents."""
    peeling = peeling_for(node, params)
    width = peeling.threshold + 1
    place = yield from h_partition(node, graph, peeling)
    level = Subgraph(place.peers(), graph.clique)

    node.phase("linial")
    plan = recoloring_for(node, params, rivals=peeling.threshold, defect=0)
    node.reach("linial_steps", len(plan.steps))
    color, palette = (yield from recolor(node, level.neighbors, plan)), plan.palette
    while palette > width:
        color = yield from halve_palette(node, level, color, palette, width)
        palette = palette // (2 * width) * width + min(palette % (2 * width), width)

    orientation = yield from orient(node, graph.neighbors, place, color, peeling.peels * palette)
    # Of A + 1 colors, the one that A parents use least is free.
    return (yield from color_along(node, graph, orientation, k=width))


def halve_palette(
    node: Node, graph: Subgraph, color: int, palette: int, width: int
) -> Program[int]:
    """Recolor each block of 2(Δ + 1) colors greedily with Δ + 1 (Kuhn and Wattenhofer, 2006)."""
    node.phase("halve-palette")
    start, block = node.round, (color - 1) // (2 * width)
    colors = yield from exchange(node, graph.neighbors, color)
    same_block = [u for u, other in colors.items() if (other - 1) // (2 * width) == block]
    parents = [u for u in same_block if colors[u] > color]
    children = [u for u in same_block if colors[u] < color]
    free = yield from simple_arbdefective(node, parents, children, width, known={})
    yield from synchronize(node, graph, start, worst_case=start + min(2 * width, palette, node.n))
    return palette_color(block, width, free)


def tight_coloring_program(node: Node, params: Parameters) -> Program[int]:
    colored = yield from tight_coloring(node, whole_graph(node), params)
    return colored.color


@require(edges_fit, "Lemma A.5: a forests hold all the edges")
@require(lambda params: 0 < params.epsilon <= 2, "Lemma A.1: 0 < ε ≤ 2")
@ensure(lambda result: result.holds("proper"), "Lemma A.5: the coloring is proper")
@ensure(lambda result: result.holds("colors"), "Lemma A.5: at most A + 1 colors")
@ensure(lambda result: result.holds("rounds"), "Lemma A.5: O(a log n) rounds")
def run_tight_coloring(network: Network, params: Parameters) -> Run:
    return execute("tight-coloring", tight_coloring_program, network, params)
