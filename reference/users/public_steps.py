"""Users get the building blocks in this form, as `symbreak.steps`."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from operator import index
from types import MappingProxyType
from typing import TypeAlias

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
from symbreak.reference.users.step_ids import numbered_by_id
from symbreak.reference.users.step_results import Coloring, Forests, HPartition, Tally
from symbreak.reference.users.step_tags import require_alike, require_clique, with_reserved_tags

_DEFAULTS = Parameters()
_Ratio: TypeAlias = Fraction | float | str


@with_reserved_tags
def h_partition(node: Node, a: int, epsilon: _Ratio = "1/2") -> Program[HPartition]:
    """Sort the nodes into levels: Algorithm 2, in O(log a) rounds in the clique, else O(log n).

    Args:
        a: an upper bound on the arboricity.
        epsilon: the slack ε, from 1/1000 to 2.

    Returns:
        The node's level, from 1. It has at most ⌊(2 + ε)a⌋ neighbors at that level or above.

    Raises:
        InputError: a parameter is out of range, or `a` is too small.

    >>> import networkx, symbreak
    >>> symbreak.simulate(lambda node: h_partition(node, a=1), networkx.path_graph(3)).outputs[1]
    HPartition(level=1, peers=(0, 2), above=(), degree=2)
    """
    plan = algorithm_2.peeling_for(node, _agreed(node, a, epsilon))
    place = yield from algorithm_2.h_partition(node, subgraph.whole_graph(node), plan)
    level = place.level
    above = tuple(u for u in node.neighbors if place.levels.get(u, level + 1) > level)
    return HPartition(level, tuple(sorted(place.peers())), above, plan.threshold)


@with_reserved_tags
def forests(node: Node, a: int, epsilon: _Ratio = "1/2") -> Program[Forests]:
    """Split the edges into ⌊(2 + ε)a⌋ rooted forests: Algorithm 3, `h_partition` and one round.

    Args:
        a: an upper bound on the arboricity.
        epsilon: the slack ε, from 1/1000 to 2.

    Returns:
        The node's parents and children. The forests are counted from 1.

    Raises:
        InputError: a parameter is out of range, or `a` is too small.

    >>> import networkx, symbreak
    >>> symbreak.simulate(lambda node: forests(node, a=1), networkx.path_graph(3)).outputs[1]
    Forests(parents=[2], children={0: 1}, degree=2)
    """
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
    """Let all s nodes of a clique learn a subgraph of m edges, in 2 + ⌈m/s⌉ rounds.

    Args:
        neighbors: the node's neighbors in the subgraph; by default all.
        inside: whether the node is in the subgraph.
        clique: the nodes that learn it; by default everyone.

    Returns:
        The subgraph, with the `neighbors` of each vertex inside.

    Raises:
        InputError: only one end of an edge gives it.
        ModelError: the model is not the clique.

    >>> import networkx, symbreak
    >>> symbreak.simulate(learn, networkx.path_graph(3)).outputs[1].neighbors[0]
    (1,)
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
    """Color properly with O(degree²) colors, in O(log* n) rounds (Linial, 1992).

    Args:
        degree: the most nodes that tell their color to any one node.
        tell: the neighbors that hear this node; by default all. A node differs from all that tell
            it, so in forests it is enough to tell the children.

    Returns:
        The node's color, from 1 to the palette.

    Raises:
        InputError: the node has more neighbors than `degree`, and `tell` is not given.

    >>> import networkx, symbreak
    >>> symbreak.simulate(lambda node: linial(node, 2), networkx.path_graph(3)).outputs[1]
    Coloring(color=2, palette=3)
    """
    node.phase("linial")
    return (yield from _recolor(node, degree, 0, tell))


@with_reserved_tags
def defective(
    node: Node, degree: int, defect: int, *, tell: Iterable[int] | None = None
) -> Program[Coloring]:
    """Color with a defect and O((degree/defect)²) colors, in O(log* n) rounds.

    Args:
        degree: the most nodes that tell their color to any one node.
        defect: how many of those may share its color.
        tell: the neighbors that hear this node; by default all.

    Returns:
        The node's color, from 1 to the palette.

    Raises:
        InputError: the node has more neighbors than `degree`, and `tell` is not given.

    >>> import networkx, symbreak
    >>> symbreak.simulate(lambda node: defective(node, 2, 1), networkx.path_graph(3)).outputs[1]
    Coloring(color=2, palette=3)
    """
    node.phase("defective-coloring")
    return (yield from _recolor(node, degree, defect, tell))


@with_reserved_tags
def linear_coloring(
    node: Node, a: int, epsilon: _Ratio = "1/2", mu: _Ratio = "1/2"
) -> Program[Coloring]:
    """Color properly with O(a) colors: Theorem 8.1.

    It takes O(a^μ + log* n) rounds in the clique, and O(a^μ log n) otherwise.

    Args:
        a: an upper bound on the arboricity.
        epsilon: the slack ε, from 1/1000 to 2.
        mu: the exponent μ, from 1/1000 to 1.

    Returns:
        The node's color, from 1 to the palette.

    Raises:
        InputError: a parameter is out of range, or `a` is too small.

    >>> import networkx, symbreak
    >>> def program(node):
    ...     return (yield from linear_coloring(node, a=1))
    >>> symbreak.simulate(program, networkx.path_graph(3)).outputs[1]
    Coloring(color=2, palette=2)
    """
    start, plan = node.round, node.shared(algorithm_8.linear_plan, _agreed(node, a, epsilon, mu))
    if node.congest:
        return (yield from _color_on_schedule(node, plan))
    color = yield from algorithm_8.proper_coloring(node, plan)
    colors = yield from subgraph.announce(node, node.everyone, (Tag.COLOR, color), start)
    return Coloring(color, node.shared(_add_up, colors).largest)


@with_reserved_tags
def tally(node: Node, number: int) -> Program[Tally]:
    """Let all nodes learn each node's number, in one round.

    Args:
        number: a whole number from 0. A 0 costs no message.

    Returns:
        The numbers above 0, their total and the largest.

    Raises:
        ModelError: the model is not the clique.

    >>> import networkx, symbreak
    >>> symbreak.simulate(lambda node: tally(node, 7), networkx.path_graph(3)).outputs[1].total
    21
    """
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
    """Send a number to the neighbors and get theirs, in one round.

    Args:
        number: a whole number from 0.
        tell: the neighbors that hear this node; by default all.

    Returns:
        The numbers that came, by sender.

    Raises:
        BandwidthError: the number is too long for a message.

    >>> import networkx, symbreak
    >>> symbreak.simulate(lambda node: exchange(node, 7), networkx.path_graph(3)).outputs[1]
    {0: 7, 2: 7}
    """
    targets = node.neighbors if tell is None else tuple(tell)
    return (yield from subgraph.exchange(node, targets, number))


@with_reserved_tags
def route(node: Node, clique: Clique, parcels: Sequence[lenzen.Parcel]) -> Program[list[Envelope]]:
    """Deliver messages between any members of a clique in 16 rounds, by Lenzen's routing.

    Args:
        clique: the nodes that take part.
        parcels: pairs (destination, message). A message has a tag and up to 3 one-word numbers.

    Returns:
        The pairs (source, message) that came, sorted.

    Raises:
        InputError: a node sends, or is sent, more parcels than the clique has members.

    >>> import networkx, symbreak
    >>> def program(node):
    ...     return (yield from route(node, node.everyone, [(1, (0,))]))
    >>> symbreak.simulate(program, networkx.path_graph(3)).outputs[1]
    [(0, (0,)), (1, (0,)), (2, (0,))]
    """
    node.phase("route")
    return (yield from lenzen.route(node, clique, parcels))


def _color_on_schedule(node: Node, plan: Recursion) -> Program[Coloring]:
    """Run Legal-Coloring. No node hears that the others are done, so all wait the worst case."""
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
    params = _parameters(1, _DEFAULTS.epsilon, _DEFAULTS.mu, node._medium.max_id)
    plan = recoloring.recoloring_for(node, params, index(degree), index(defect))
    targets = node.neighbors if tell is None else tuple(tell)
    color = yield from recoloring.recolor(numbered_by_id(node), targets, plan)
    node.note(color=color)
    return Coloring(color, plan.palette)


def _agreed(node: Node, a: int, epsilon: _Ratio, mu: _Ratio = _DEFAULTS.mu) -> Parameters:
    require_alike(node, a=a, epsilon=str(epsilon), mu=str(mu))
    return _parameters(a, epsilon, mu, node._medium.max_id)


@lru_cache(maxsize=256)
def _parameters(a: int, epsilon: _Ratio, mu: _Ratio, max_id: int | None) -> Parameters:
    """Return one object for all nodes, so that they share the schedule. An `a` of 0 counts as 1."""
    params = Parameters(a=index(a) or 1, epsilon=Fraction(str(epsilon)), mu=Fraction(str(mu)))
    if fault := params.validation_error("", n=0):
        raise InputError(fault)
    # Coloring starts from as many colors as there are possible IDs.
    return replace(params, palette=max_id)
