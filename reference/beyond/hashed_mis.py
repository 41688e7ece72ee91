"""The hashed MIS takes O(√(m/n)) rounds. It is deterministic, and does not need to know `a`.

A hash splits the vertices into k = √(m/n) classes, with so few edges inside them that all nodes
learn those in O(k) rounds. Then the classes take one round each: their dominated vertices say so,
and every node works out the same set among the others.
docs/theory/beyond-the-paper.md has the argument.
"""

from collections.abc import Sequence

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.beyond.hashing import Hash, choose_hash
from symbreak.reference.contracts import ensure
from symbreak.reference.measures import measure_edges
from symbreak.reference.model.clique import Board
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.learned import LearnedGraph, greedy_mis
from symbreak.reference.sequential.rules import class_count
from symbreak.reference.steps.broadcast import count_edges, senders
from symbreak.reference.steps.learning import learn
from symbreak.reference.steps.tags import Tag


def hashed_mis(node: Node, params: Parameters) -> Program[bool]:
    node.phase("choose-hash")
    edges = yield from count_edges(node, node.neighbors)
    return (yield from mis_by_classes(node, node.neighbors, edges, params))


def mis_by_classes(
    node: Node, neighbors: Sequence[int], edges: int, params: Parameters
) -> Program[bool]:
    """Hash a subgraph into k classes, learn the edges inside them, and take them in turn."""
    everyone = node.everyone
    hashed = yield from choose_hash(node, neighbors, edges, class_count(node.n, edges))

    node.phase("learn-classes")
    own, alike = hashed.class_of(node.id), hashed.in_class_of(node.id, neighbors)
    node.note(in_class=own)
    inside = yield from learn(node, everyone, alike, node.round, params.routing)
    measure_edges(node, inside)

    node.phase("mis-loop")
    start = node.round

    def members_of_first(classes: int) -> frozenset[int]:
        dominated = node.heard(everyone, Tag.DOMINATED, start)
        return node.shared(_members, inside, hashed, classes, dominated)

    yield node.sleep_until(start + own)
    if not members_of_first(own).isdisjoint(neighbors):
        node.broadcast(everyone, (Tag.DOMINATED,))
    yield node.next_round()
    return node.id in members_of_first(own + 1)


def _members(inside: LearnedGraph, hashed: Hash, classes: int, dominated: Board) -> frozenset[int]:
    """Return the independent set after the first `classes` classes have had their turns."""
    later = [v for v in inside.neighbors if hashed.class_of(v) >= classes]
    return greedy_mis(inside, senders(dominated).union(later))


@require(lambda network: network.model == "clique", "hashed MIS: all nodes hear all degrees")
@ensure(lambda result: result.holds("independent"), "hashed MIS: the set is independent")
@ensure(lambda result: result.holds("maximal"), "hashed MIS: the set is maximal")
@ensure(lambda result: result.holds("rounds"), "hashed MIS: O(√(m/n)) rounds")
def run_hashed_mis(network: Network, params: Parameters) -> Run:
    return execute("hashed-mis", hashed_mis, network, params)
