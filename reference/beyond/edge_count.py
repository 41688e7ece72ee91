"""One round in which all nodes find out how many edges a subgraph has."""

from collections.abc import Sequence

from symbreak.reference.model.clique import Board
from symbreak.reference.model.node import Node, Program
from symbreak.reference.steps.tags import Tag


def count_edges(node: Node, neighbors: Sequence[int] | None) -> Program[int]:
    """The subgraph's vertices broadcast their degrees. Other nodes have None for `neighbors`."""
    start = node.round
    if neighbors is not None:
        node.broadcast(node.everyone, (Tag.DEGREE, len(neighbors)))
    yield node.next_round()
    return node.shared(_half_the_sum, node.heard(node.everyone, Tag.DEGREE, start))


def _half_the_sum(degrees: Board) -> int:
    return sum(degree for _, (_, degree) in degrees) // 2
