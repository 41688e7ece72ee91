"""In balanced learning, a clique of s nodes learns m edges in 2 + ⌈m/s⌉ rounds.

It replaces Algorithm 1, lines 2-3, which overload Lenzen's scheme (erratum `lenzen-send`).
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType

from symbreak.reference.model.clique import Board, Clique
from symbreak.reference.model.messages import Mail
from symbreak.reference.model.node import Node, Program
from symbreak.reference.sequential.learned import LearnedGraph
from symbreak.reference.sequential.rules import relay_of
from symbreak.reference.steps.routing.lenzen import Parcel, route
from symbreak.reference.steps.subgraph import announce
from symbreak.reference.steps.tags import Tag


@dataclass(frozen=True, eq=False)
class _Numbering:
    first_edge: Mapping[int, int]
    edges: int


def learn(
    node: Node, clique: Clique, neighbors: Sequence[int] | None, since: int, routing: str
) -> Program[LearnedGraph]:
    """Let all members of `clique` learn a subgraph.

    A node outside the subgraph has None for `neighbors`, and only relays.
    Members may call this in different rounds from `since` on; all return in the same one.
    """
    owned = [u for u in neighbors or () if u > node.id]
    count = (Tag.COUNT, len(owned), int(neighbors is not None))
    counts = yield from announce(node, clique, count, since)
    numbering = node.shared(_number_edges, clique, counts)
    if numbering.edges:
        # A node owns fewer edges than there are members, so each goes to a different relay.
        parcels: list[Parcel] = [
            (clique.members[relay_of(number, len(clique.members))], (Tag.EDGE, u))
            for number, u in enumerate(owned, numbering.first_edge[node.id])
        ]
        send = route if routing == "lenzen" else _send_directly
        held = yield from send(node, clique, parcels)
        end = node.round - (-numbering.edges // len(clique.members))
        for owner, (_, u) in held:
            node.broadcast(clique, (Tag.EDGE, owner, u))
            yield node.next_round()
        yield node.sleep_until(end)
    return node.shared(_assemble, counts, node.heard(clique, Tag.EDGE, since))


def _send_directly(node: Node, clique: Clique, parcels: Sequence[Parcel]) -> Program[Mail]:
    kept: Mail = []
    for relay, message in parcels:
        if relay == node.id:
            kept.append((node.id, message))
        else:
            node.send(relay, message)
    mail = yield node.next_round()
    return kept + mail


def _number_edges(clique: Clique, counts: Board) -> _Numbering:
    owned = {owner: count for owner, (_, count, _) in counts}
    first_edge: dict[int, int] = {}
    edges = 0
    for owner in clique.members:
        first_edge[owner] = edges
        edges += owned[owner]
    return _Numbering(MappingProxyType(first_edge), edges)


def _assemble(counts: Board, edges: Board) -> LearnedGraph:
    vertices = [v for v, (_, _, present) in counts if present]
    return LearnedGraph.of(vertices, [(u, v) for _, (_, u, v) in edges])
