"""Hashed coloring finds O(a^(1+μ)) colors in O(1/μ) rounds, deterministically.

A pass hashes the active vertices into classes that hold O(n) edges in all, which every node
learns. Each class has D colors of its own, and they suffice for all but its D-core: the vertices
that keep D neighbors when the others are peeled away. So few edges leave room for only a small
core, and each pass divides the active vertices by g = a^μ. After 1/μ passes the rest can be
learned. docs/theory/beyond-the-paper.md has the argument.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate, count
from types import MappingProxyType

from icontract import require

from symbreak.checkers.arithmetic import ceil_power
from symbreak.checkers.parameters import Parameters
from symbreak.reference.beyond.hashing import Hash, choose_hash
from symbreak.reference.beyond.rules import class_palette, few_edges, hash_classes
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.measures import measure, measure_edges
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.learned import LearnedGraph, greedy_coloring, too_small_a
from symbreak.reference.steps.broadcast import count_edges
from symbreak.reference.steps.learning import learn


@dataclass(frozen=True, eq=False)
class _Pass:
    """A pass gives out the colors 1..`used`, and leaves the vertices of the `core` uncolored."""

    colors: Mapping[int, int]
    used: int
    core: frozenset[int]


def hashed_coloring(node: Node, params: Parameters) -> Program[int]:
    n, shrink = node.n, max(2, ceil_power(params.a, params.mu))
    active: list[int] | None = list(node.neighbors)  # None once this node has its color
    vertices, used, color = n, 0, 0
    for number in count(1):
        node.phase("count-edges")
        edges = yield from count_edges(node, active)
        measure(node, "edges", edges)
        forced = number <= (params.depth or 0)
        if edges <= (0 if forced else few_edges(n)):
            break
        node.reach("passes", number)
        node.reach("later_passes", number - 1)

        node.phase("choose-hash")
        hashed = yield from choose_hash(node, active or (), edges, hash_classes(n, edges))

        node.phase("color-classes")
        alike = None if active is None else hashed.in_class_of(node.id, active)
        node.note(in_class=None if active is None else hashed.class_of(node.id))
        inside = yield from learn(node, node.everyone, alike, node.round, params.routing)
        measure_edges(node, inside)
        palette = number if forced else class_palette(n, vertices, shrink)
        done = node.shared(_color_all_but_the_core, inside, hashed, palette)
        if node.id in done.colors:
            color, active = used + done.colors[node.id], None
            node.note(color=color)
        elif active is not None:
            active = [u for u in active if u in done.core]
        vertices, used = len(done.core), used + done.used
        if not vertices:
            return color

    node.phase("learn-rest")
    rest = yield from learn(node, node.everyone, active, node.round, params.routing)
    return color or used + node.shared(_color_the_rest, rest, params.a)[node.id]


def _color_all_but_the_core(inside: LearnedGraph, hashed: Hash, palette: int) -> _Pass:
    """Color all classes at once, as no edge joins two, and then make their palettes disjoint."""
    core = set(inside.neighbors)
    for v in inside.smallest_last()[0]:
        if len(core.intersection(inside.neighbors[v])) >= palette:
            break
        core.remove(v)
    peeled = {
        v: tuple(u for u in others if u not in core)
        for v, others in inside.neighbors.items()
        if v not in core
    }
    within_class = greedy_coloring(LearnedGraph(peeled))
    widths = [0] * hashed.classes
    for v, color in within_class.items():
        widths[hashed.class_of(v)] = max(widths[hashed.class_of(v)], color)
    offsets = [0, *accumulate(widths)]
    colors = {v: offsets[hashed.class_of(v)] + color for v, color in within_class.items()}
    return _Pass(MappingProxyType(colors), offsets[-1], frozenset(core))


def _color_the_rest(rest: LearnedGraph, a: int) -> Mapping[int, int]:
    colors = greedy_coloring(rest)
    for v, color in colors.items():
        if color > 2 * a:
            raise too_small_a(v, 2 * a - 1)
    return colors


@require(lambda network: network.model == "clique", "hashed coloring: all nodes hear all degrees")
@require(edges_fit, "a forests hold all the edges")
@ensure(lambda result: result.holds("proper"), "hashed coloring: the coloring is proper")
@ensure(lambda result: result.holds("colors"), "hashed coloring: O(a^(1+μ)) colors")
@ensure(lambda result: result.holds("rounds"), "hashed coloring: O(1/μ) rounds")
def run_hashed_coloring(network: Network, params: Parameters) -> Run:
    return execute("hashed-coloring", hashed_coloring, network, params)
