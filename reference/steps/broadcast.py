"""In each of these single rounds, some nodes of a clique broadcast, and all read what was sent."""

from collections.abc import Sequence

from symbreak.reference.model.clique import Board, Clique
from symbreak.reference.model.node import Node, Program
from symbreak.reference.steps.tags import Tag


def broadcast_once(
    node: Node, clique: Clique, tag: int, payload: Sequence[int] | None
) -> Program[Board]:
    """Broadcast `payload` unless it is None, and return the round's broadcasts under `tag`."""
    start = node.round
    if payload is not None:
        node.broadcast(clique, (tag, *payload))
    yield node.next_round()
    return node.heard(clique, tag, start)


def broadcast_degrees(node: Node, neighbors: Sequence[int] | None) -> Program[Board]:
    """Tell all nodes the degrees of a subgraph. A node outside it has None for `neighbors`."""
    degree = None if neighbors is None else (len(neighbors),)
    return broadcast_once(node, node.everyone, Tag.DEGREE, degree)


def count_edges(node: Node, neighbors: Sequence[int] | None) -> Program[int]:
    """Return the number of edges of a subgraph, which takes one round."""
    return node.shared(half_the_sum, (yield from broadcast_degrees(node, neighbors)))


def half_the_sum(degrees: Board) -> int:
    return sum(degree for _, (_, degree) in degrees) // 2


def senders(board: Board) -> frozenset[int]:
    return frozenset(v for v, _ in board)
