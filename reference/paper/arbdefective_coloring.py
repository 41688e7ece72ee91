"""Algorithms 6 and 7 find k color classes, each of arboricity at most ⌊a/t⌋ + ⌊A/k⌋.

Along a partial orientation, each vertex waits for its parents and takes the color that they use
least. At most A/k of them then share it, and at most a/t of its edges are unoriented, so each
class is sparse. The wait is as long as the longest path. All nodes know the top levels whole, and
color those in their own memory, so only the O(log a) peeled levels cost rounds.
"""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.measures import measure_length
from symbreak.reference.model.clique import Board
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.partial_orientation import Orientation, partial_orientation
from symbreak.reference.paper.sparse_partition import TopLevels
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.least_used import least_used_color
from symbreak.reference.sequential.rules import points_to
from symbreak.reference.steps.broadcast import broadcast_once
from symbreak.reference.steps.subgraph import Subgraph, whole_graph
from symbreak.reference.steps.tags import Tag


class Colored(NamedTuple):
    """Nodes get their colors at different times, but all by the round `worst_case`."""

    color: int
    worst_case: int


def simple_arbdefective(
    node: Node, parents: Sequence[int], children: Sequence[int], k: int, known: Mapping[int, int]
) -> Program[int]:
    """Algorithm 6 takes the color that the parents use least. Some colors are `known` already."""
    parent_colors = [known[u] for u in parents if u in known] if known else []
    mail = yield node.listen(count=len(parents) - len(parent_colors))  # lines 3-4
    if mail:
        measure_length(node, mail)
    parent_colors += [color for _, (_, color) in mail]
    color = node.shared(least_used_color, tuple(sorted(parent_colors)), k)  # line 5
    node.note(color=color)
    if children:
        node.multicast(children, (Tag.COLORED, color))  # line 6, erratum `color-message`
        yield node.next_round()
    return color


def arbdefective_coloring(node: Node, graph: Subgraph, params: Parameters) -> Program[Colored]:
    """Algorithm 7 finds a partial orientation, and colors along it."""
    orientation = yield from partial_orientation(node, graph, params)  # line 2
    return (yield from color_along(node, graph, orientation, params.k))  # lines 3-5


def color_along(node: Node, graph: Subgraph, orientation: Orientation, k: int) -> Program[Colored]:
    """Run Simple-Arbdefective: locally on the top levels, and by messages on the others."""
    node.phase("simple-arbdefective")
    parents, children, rank, top, length = orientation
    known: Mapping[int, int] = {}
    if top and graph.clique:
        # All know the edges of H'. One round tells them the colors that orient those edges.
        own = (rank,) if node.id in top.levels else None
        ranks = yield from broadcast_once(node, graph.clique, Tag.RANK, own)  # line 3
        known = node.shared(_color_locally, top, ranks, k)  # line 4
    worst_case = node.round + max(length, 0)
    if node.id in known:
        node.note(color=known[node.id])
        return Colored(known[node.id], worst_case)
    color = yield from simple_arbdefective(node, parents, children, k, known)  # line 5
    return Colored(color, worst_case)


def _color_locally(top: TopLevels, ranks: Board, k: int) -> Mapping[int, int]:
    height = {v: (top.levels[v], rank) for v, (_, rank) in ranks}
    colors: dict[int, int] = {}
    for v in sorted(height, key=height.__getitem__, reverse=True):
        parents = [u for u in top.graph.neighbors[v] if points_to(*height[v], *height[u])]
        colors[v] = least_used_color([colors[u] for u in parents], k)
    return MappingProxyType(colors)


def arbdefective_coloring_program(node: Node, params: Parameters) -> Program[int]:
    colored = yield from arbdefective_coloring(node, whole_graph(node), params)
    return colored.color


@require(edges_fit, "Lemma 7.5: a forests hold all the edges")
@require(lambda params: params.k >= 1, "Lemma 7.5: k is positive")
@require(lambda params: params.t >= 1, "Lemma 7.5: t is positive")
@ensure(lambda result: result.holds("colors"), "Lemma 7.5: at most k colors")
@ensure(lambda result: result.holds("arbdefect"), "Lemma 7.5: arbdefect ⌊a/t⌋ + ⌊A/k⌋")
@ensure(lambda result: result.holds("rounds"), "Lemma 7.4: O(t² log a + log* n) rounds")
def run_arbdefective_coloring(network: Network, params: Parameters) -> Run:
    return execute("arbdefective-coloring", arbdefective_coloring_program, network, params)
