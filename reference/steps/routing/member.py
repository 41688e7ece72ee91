"""A `Member` knows one node's place in a routing, and runs the single rounds of routing."""

from collections.abc import Iterable
from typing import Final, TypeAlias

from symbreak.reference.model.clique import Board, Clique
from symbreak.reference.model.errors import ModelError
from symbreak.reference.model.node import Node, Program
from symbreak.reference.steps.routing.plans import Groups

FIRST_TAG: Final = 200
"""Each round of a routing has a tag of its own, counted from this one."""

Body: TypeAlias = tuple[int, ...]
"""A body is a message without its tag."""


class Member:
    """A member is a node that addresses the others of its clique by rank."""

    def __init__(self, node: Node, clique: Clique) -> None:
        self.node = node
        self.clique = clique
        self.groups = Groups(len(clique))
        self.rank = clique.rank[node.id]
        self.index, self.group = divmod(self.rank, self.groups.count)
        self._start = node.round

    def hop(self, sends: Iterable[tuple[int, Body]]) -> Program[list[Body]]:
        """In one round, send each body to its rank. What a node sends itself needs no link."""
        tag, kept = self._tag(), []
        for rank, body in sends:
            if rank == self.rank:
                kept.append(body)
            else:
                self.node.send(self.clique.members[rank], (tag, *body))
        return kept + (yield from self._receive())

    def multicast(self, sends: Iterable[tuple[int, Body]]) -> Program[list[Body]]:
        """In one round, send each body to all nodes of its group."""
        tag, kept = self._tag(), []
        for group, body in sends:
            audience = self.clique.members[group :: self.groups.count]
            if group == self.group:
                kept.append(body)
                audience = audience[: self.index] + audience[self.index + 1 :]
            self.node.multicast(audience, (tag, *body))
        return kept + (yield from self._receive())

    def broadcast(self, number: int) -> Program[Board]:
        """In one round, broadcast a number unless it is zero, and return all that were sent."""
        tag, since = self._tag(), self.node.round
        if number:
            self.node.broadcast(self.clique, (tag, number))
        yield from self._receive()
        return self.node.heard(self.clique, tag, since)

    def _tag(self) -> int:
        return FIRST_TAG + self.node.round - self._start

    def _receive(self) -> Program[list[Body]]:
        tag = self._tag()
        mail = yield self.node.next_round()
        bodies = [message[1:] for _, message in mail if message[0] == tag]
        if len(bodies) < len(mail):
            sender = next(sender for sender, message in mail if message[0] != tag)
            raise ModelError(
                f"round {self.node.round}: node {self.node.id} is routing, but node {sender} sent "
                "it something else: all members must call route in the same round, and get no "
                "other mail until it returns"
            )
        return bodies
