"""A procedure runs on a subgraph. This module has a node's view of it, and ways to talk in it."""

from typing import NamedTuple

from symbreak.reference.model.clique import Board, Clique
from symbreak.reference.model.messages import Message
from symbreak.reference.model.node import Node, Program
from symbreak.reference.steps.tags import Tag


class Subgraph(NamedTuple):
    """A node knows its neighbors in a subgraph, and the subgraph's clique, if the model has one."""

    neighbors: tuple[int, ...]
    clique: Clique | None


def whole_graph(node: Node) -> Subgraph:
    return Subgraph(node.neighbors, None if node.congest else node.everyone)


def exchange(node: Node, targets: tuple[int, ...], color: int) -> Program[dict[int, int]]:
    """Send a color to `targets`, wait one round, and return the colors that came, by sender."""
    node.multicast(targets, (Tag.COLOR, color))
    mail = yield node.next_round()
    return {sender: theirs for sender, (_, theirs) in mail}


def announce(node: Node, clique: Clique, message: Message, since: int) -> Program[Board]:
    """Broadcast, and wait until every member has. All go on in the same round.

    Members may get here at different times, all of them in the round `since` or later.
    """
    node.broadcast(clique, message)
    yield node.gather(clique, message[0], since)
    return node.heard(clique, message[0], since)


def synchronize(node: Node, graph: Subgraph, since: int, worst_case: int) -> Program[None]:
    """Wait for the slowest node: a clique hears from it; CONGEST waits out the worst case."""
    if graph.clique is None:
        yield node.sleep_until(worst_case)
    else:
        yield from announce(node, graph.clique, (Tag.READY,), since)
