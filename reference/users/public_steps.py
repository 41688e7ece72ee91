"""Our building blocks in the form in which users get them, as `symbreak.steps`."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from operator import index
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

from symbreak.checkers.parameters import Parameters
from symbreak.reference.errors import InputError
from symbreak.reference.model.clique import Board, Clique
from symbreak.reference.model.messages import Envelope
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper import forests as algorithm_3
from symbreak.reference.paper import h_partition as algorithm_2
from symbreak.reference.paper import proper_coloring as algorithm_8
from symbreak.reference.paper.decomposition import Recursion, decompose
from symbreak.reference.paper.tight_coloring import tight_coloring
from symbreak.reference.sequential.learned import LearnedGraph
from symbreak.reference.sequential.rules import palette_color
from symbreak.reference.steps import learning, recoloring, subgraph
from symbreak.reference.steps.routing import lenzen
from symbreak.reference.steps.tags import Tag
from symbreak.reference.users.step_tags import require_alike, require_clique, with_reserved_tags

_DEFAULTS = Parameters()
_Ratio: TypeAlias = Fraction | float | str


class HPartition(NamedTuple):
    """A node's `level`, from 1. At most `degree` neighbors are its `peers` or `above` it."""

    level: int
    peers: tuple[int, ...]
    above: tuple[int, ...]
    degree: int


class Forests(NamedTuple):
    """A node's parent in forest 1, 2, ..., and the forest of each child. `degree` forests do."""

    parents: list[int]
    children: dict[int, int]
    degree: int


class Coloring(NamedTuple):
    """A node's `color`, from 1 to `palette`. Every node has the same palette."""

    color: int
    palette: int


@dataclass(frozen=True, eq=False)
class Tally:
    """The `numbers` above 0 by sender, their `total`, and the `largest`, or else 0."""

    numbers: Mapping[int, int]
    total: int
    largest: int


@with_reserved_tags
def h_partition(node: Node, a: int, epsilon: _Ratio = "1/2") -> Program[HPartition]:
    """Levels, so that each node has at most ⌊(2 + ε)a⌋ neighbors at its own level or above.

    `a` is at least the arboricity. Algorithm 2: O(log a) rounds in the clique, else O(log n).
    """
    plan = algorithm_2.peeling_for(node, _agreed(node, a, epsilon))
    place = yield from algorithm_2.h_partition(node, subgraph.whole_graph(node), plan)
    level = place.level
    above = tuple(u for u in node.neighbors if place.levels.get(u, level + 1) > level)
    return HPartition(level, tuple(sorted(place.peers())), above, plan.threshold)


@with_reserved_tags
def forests(node: Node, a: int, epsilon: _Ratio = "1/2") -> Program[Forests]:
    """Split the edges into ⌊(2 + ε)a⌋ rooted forests. Algorithm 3: `h_partition` and one round."""
    plan = algorithm_2.peeling_for(node, _agreed(node, a, epsilon))
    found = yield from algorithm_3.forests_decomposition(node, subgraph.whole_graph(node), plan)
    return Forests(found.parents, dict(found.children), plan.threshold)


@with_reserved_tags
def learn(
    node: Node,
    neighbors: Iterable[int] | None = None,
    *,
    inside: bool = True,
    clique: Clique | None = None,
) -> Program[LearnedGraph]:
    """All s nodes of a clique learn a subgraph of m edges, in 2 + ⌈m/s⌉ rounds.

    Each node says whether it is `inside` the subgraph, and gives its `neighbors` there: by default
    all. Both ends must give an edge. The result has the `neighbors` of each vertex inside.
    """
    require_clique(node)
    node.phase("learn")
    own = sorted(node.neighbors if neighbors is None else neighbors) if inside else None
    with suppress(KeyError):  # An edge leads outside.
        found = yield from learning.learn(node, clique or node.everyone, own, node.round, "direct")
        if own is None or own == sorted(found.neighbors[node.id]):
            return found
    raise InputError("both ends of an edge must be inside, and each must give it to steps.learn")


@with_reserved_tags
def linial(node: Node, degree: int, *, tell: Iterable[int] | None = None) -> Program[Coloring]:
    """A proper coloring with O(degree²) colors, in O(log* n) rounds (Linial, 1992).

    A node tells its color to `tell`, by default its neighbors, and differs from all that tell it.
    No node may be told by more than `degree`. In forests, it is enough to tell the children.
    """
    node.phase("linial")
    return (yield from _recolor(node, degree, 0, tell))


@with_reserved_tags
def defective(
    node: Node, degree: int, defect: int, *, tell: Iterable[int] | None = None
) -> Program[Coloring]:
    """As `linial`, but `defect` of them may share the node's color: O((degree/defect)²) colors."""
    node.phase("defective-coloring")
    return (yield from _recolor(node, degree, defect, tell))


@with_reserved_tags
def linear_coloring(
    node: Node,
    a: int,
    epsilon: _Ratio = "1/2",
    mu: _Ratio = "1/2",
) -> Program[Coloring]:
    """A proper coloring with O(a) colors.

    Theorem 8.1: O(a^μ + log* n) rounds in the clique, else O(a^μ log n).
    """
    start, plan = node.round, node.shared(algorithm_8.linear_plan, _agreed(node, a, epsilon, mu))
    if node.congest:
        return (yield from _color_on_schedule(node, plan))
    color = yield from algorithm_8.proper_coloring(node, plan)
    colors = yield from subgraph.announce(node, node.everyone, (Tag.COLOR, color), start)
    return Coloring(color, node.shared(_add_up, colors).largest)


@with_reserved_tags
def tally(node: Node, number: int) -> Program[Tally]:
    """One round, in the clique: all nodes learn each node's number. A 0 costs no message."""
    require_clique(node)
    start = node.round
    if number:
        node.broadcast(node.everyone, (Tag.COUNT, number))
    yield node.next_round()
    return node.shared(_add_up, node.heard(node.everyone, Tag.COUNT, start))


@with_reserved_tags
def exchange(
    node: Node, number: int, *, tell: Iterable[int] | None = None
) -> Program[dict[int, int]]:
    """One round: send a number to `tell`, by default the neighbors. Returns theirs, by sender."""
    targets = node.neighbors if tell is None else tuple(tell)
    return (yield from subgraph.exchange(node, targets, number))


@with_reserved_tags
def route(node: Node, clique: Clique, parcels: Sequence[lenzen.Parcel]) -> Program[list[Envelope]]:
    """Lenzen's routing: deliver each (destination, message) in 16 rounds, as (source, message).

    Each member may send, and be sent, as many parcels as the clique has members.
    """
    node.phase("route")
    return (yield from lenzen.route(node, clique, parcels))


def _color_on_schedule(node: Node, plan: Recursion) -> Program[Coloring]:
    """Legal-Coloring. No node hears that the others are done, so all wait out the worst case."""
    part = yield from decompose(node, plan)
    color, worst_case = yield from tight_coloring(node, part.graph, plan.bottom)
    yield node.sleep_until(worst_case)
    width = min(node.n, algorithm_2.peeling_for(node, plan.bottom).threshold + 1)
    return Coloring(palette_color(part.number, width, color), plan.p ** len(plan.levels) * width)


def _add_up(board: Board) -> Tally:
    numbers = {sender: number for sender, (_, number) in board}
    values = numbers.values()
    return Tally(MappingProxyType(numbers), sum(values), max(values, default=0))


def _recolor(node: Node, degree: int, defect: int, tell: Iterable[int] | None) -> Program[Coloring]:
    if min(degree, defect) < 0 or (tell is None and len(node.neighbors) > degree):
        raise InputError(
            f"node {node.id} has {len(node.neighbors)} neighbors, but the step was given the "
            f"degree {degree} and the defect {defect}: give all nodes the graph's greatest degree"
        )
    require_alike(node, degree=degree, defect=defect)
    plan = recoloring.recoloring_for(node, _DEFAULTS, index(degree), index(defect))
    targets = node.neighbors if tell is None else tuple(tell)
    color = yield from recoloring.recolor(node, targets, plan)
    node.note(color=color)
    return Coloring(color, plan.palette)


def _agreed(node: Node, a: int, epsilon: _Ratio, mu: _Ratio = _DEFAULTS.mu) -> Parameters:
    require_alike(node, a=a, epsilon=str(epsilon), mu=str(mu))
    return _parameters(a, epsilon, mu)


@lru_cache(maxsize=256)
def _parameters(a: int, epsilon: _Ratio, mu: _Ratio) -> Parameters:
    """One object for all nodes, which lets them share the schedule. A graph without edges has 0."""
    params = Parameters(a=index(a) or 1, epsilon=Fraction(str(epsilon)), mu=Fraction(str(mu)))
    if fault := params.validation_error("", n=0):
        raise InputError(fault)
    return params
