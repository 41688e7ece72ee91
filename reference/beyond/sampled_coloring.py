"""Sampled coloring finds O(a + √a log n) colors in O(1) rounds, by random choices.

Each vertex draws one of about √(m/n) classes, so that a class has O(n) edges, and one node can
collect them in O(1) rounds. That leader colors the class from a palette of its own. A vertex keeps
about a k-th of its neighbors in its class, so the k palettes together are not much larger than
the one that the whole graph needs. If every draw overfills a class, one leader collects the whole
graph. After Bera, Chakrabarti and Ghosh (arXiv:1905.00566); docs/theory/beyond-the-paper.md has the
argument.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Final

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.beyond.rules import class_capacity, drawn_classes
from symbreak.reference.contracts import ensure
from symbreak.reference.graph import Edge
from symbreak.reference.measures import measure
from symbreak.reference.model.clique import Board
from symbreak.reference.model.engine import Network
from symbreak.reference.model.messages import Mail, Message
from symbreak.reference.model.node import Node, Program
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.learned import LearnedGraph, greedy_coloring
from symbreak.reference.sequential.rules import relay_of
from symbreak.reference.steps.broadcast import broadcast_once, count_edges
from symbreak.reference.steps.tags import Tag

TRIES: Final = 16
DRAWN: Final = 20  # the class
PALETTE: Final = 21  # the number of colors that a class needs
TAGS: Final = {DRAWN: "DRAWN", PALETTE: "PALETTE"}


@dataclass(frozen=True, eq=False)
class _Split:
    """Node c leads class c. An edge belongs to its smaller end, and is numbered class by class."""

    classes: int
    class_of: Sequence[int]
    first_edge: Mapping[int, int]
    max_edges: int


def sampled_coloring(node: Node, params: Parameters) -> Program[int]:
    node.phase("count-edges")
    classes = drawn_classes(node.n, (yield from count_edges(node, node.neighbors)))
    tries = TRIES
    if params.tries is not None:  # Forced tries split even a sparse graph.
        tries, classes = params.tries, min(max(classes, 2), node.n)

    node.phase("draw-classes")
    for number in range(1, tries + 1) if classes > 1 else ():
        node.reach("draws", number)
        split, owned = yield from _split(node, classes)
        measure(node, "draws", number)
        if split.max_edges <= class_capacity(node.n):
            break
    else:
        node.reach("fallback", int(classes > 1))
        split, owned = yield from _split(node, 1)
    measure(node, "edges", split.max_edges)

    node.phase("collect-classes")
    edges = yield from _collect(node, split, owned)

    node.phase("hand-out-colors")
    return (yield from _hand_out_colors(node, split, edges))


def _split(node: Node, classes: int) -> Program[tuple[_Split, list[int]]]:
    """Draw classes and count their edges. Return the split, and this node's edges in its class."""
    everyone, start = node.everyone, node.round
    if classes > 1:
        node.broadcast(everyone, (DRAWN, node.random.randrange(classes)))
        yield node.next_round()
    draws = node.heard(everyone, DRAWN, start)
    class_of = node.shared(_class_of, node.n, draws)
    v, own = node.id, class_of[node.id]
    node.note(in_class=own)
    owned = [u for u in node.neighbors if u > v and class_of[u] == own]
    counts = yield from broadcast_once(node, everyone, Tag.COUNT, (len(owned),) if owned else None)
    return node.shared(_number_edges, node.n, classes, draws, counts), owned


def _class_of(n: int, draws: Board) -> tuple[int, ...]:
    return tuple(drawn for _, (_, drawn) in draws) or (0,) * n


def _number_edges(n: int, classes: int, draws: Board, counts: Board) -> _Split:
    class_of, sizes, first_edge, edges = _class_of(n, draws), [0] * classes, {}, 0
    for owner, (_, owned) in sorted(counts, key=lambda post: class_of[post[0]]):
        first_edge[owner] = edges
        edges += owned
        sizes[class_of[owner]] += owned
    return _Split(classes, class_of, MappingProxyType(first_edge), max(sizes))


def _collect(node: Node, split: _Split, owned: Sequence[int]) -> Program[list[Edge]]:
    """Edge j goes to node j mod n, and from there to its leader, who returns the class's edges."""
    v, n = node.id, node.n
    end = node.round + 1 - (-split.max_edges // n)
    held: Mail = []
    for number, u in enumerate(owned, split.first_edge.get(v, 0)):
        _send_or_keep(node, relay_of(number, n), (Tag.EDGE, u), held)
    held += yield node.next_round()

    by_leader = defaultdict(list)
    for owner, (_, u) in held:
        by_leader[split.class_of[owner]].append((Tag.EDGE, owner, u))
    collected: Mail = []
    for turn in range(max(map(len, by_leader.values()), default=0)):
        if turn:
            collected += yield node.next_round()
        for leader, queue in by_leader.items():
            if turn < len(queue):
                _send_or_keep(node, leader, queue[turn], collected)
    collected += yield node.sleep_until(end)
    return [(owner, u) for _, (_, owner, u) in collected]


def _hand_out_colors(node: Node, split: _Split, edges: Sequence[Edge]) -> Program[int]:
    """In two rounds, the leaders broadcast their palettes' sizes and send each member its color."""
    start = node.round
    mail: Mail = []
    if node.id < split.classes:
        members = [v for v, drawn in enumerate(split.class_of) if drawn == node.id]
        colors = greedy_coloring(LearnedGraph.of(members, edges))
        node.broadcast(node.everyone, (PALETTE, max(colors.values(), default=0)))
        yield node.next_round()
        palettes = node.heard(node.everyone, PALETTE, start)
        offset = sum(size for leader, (_, size) in palettes if leader < node.id)
        for v in members:
            _send_or_keep(node, v, (Tag.COLORED, offset + colors[v]), mail)
    [(_, (_, color))] = mail + (yield node.sleep_until(start + 2))
    return color


def _send_or_keep(node: Node, target: int, message: Message, kept: Mail) -> None:
    """A node has no link to itself, and keeps what is meant for it."""
    if target == node.id:
        kept.append((target, message))
    else:
        node.send(target, message)


@require(lambda network: network.model == "clique", "sampled coloring: any node can be a relay")
@ensure(lambda result: result.holds("proper"), "sampled coloring: the coloring is proper")
@ensure(lambda result: result.holds("colors"), "sampled coloring: O(a + √a log n) colors")
@ensure(lambda result: result.holds("rounds"), "sampled coloring: O(1) rounds")
def run_sampled_coloring(network: Network, params: Parameters) -> Run:
    return execute("sampled-coloring", sampled_coloring, network, params)
