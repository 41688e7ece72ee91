"""Keep the nodes that wait. One costs nothing until its message or its round comes."""

from collections import defaultdict
from collections.abc import Generator, Iterable, Sequence
from heapq import heappop, heappush
from math import isfinite
from numbers import Real
from typing import TypeAlias

from symbreak.reference.model.clique import Channel
from symbreak.reference.model.errors import ModelError
from symbreak.reference.model.medium import Medium
from symbreak.reference.model.messages import Mail
from symbreak.reference.model.node import Gather, Listen, Program, Wait

MAX_SPINS = 100_000
_AwaitedPosts: TypeAlias = tuple[int, int, bool]
"""The first post that counts, how many are awaited, and whether from as many different nodes."""


def _is_met(channel: Channel, awaited: _AwaitedPosts) -> bool:
    first, count, from_each = awaited
    enough = len(channel.posts) - first >= count
    return enough and (not from_each or channel.senders_from(first) >= count)


class WaitingNodes:
    def __init__(self, medium: Medium, inboxes: Sequence[Mail]) -> None:
        self._medium = medium
        self._inboxes = inboxes
        self._alarms: dict[int, set[int]] = {}
        self._alarm_rounds: list[int] = []
        self._listeners: dict[int, Listen] = {}
        self._gathering: dict[Channel, dict[_AwaitedPosts, list[int]]] = defaultdict(
            lambda: defaultdict(list)
        )

    def hold(self, node: int, program: Program[object], wait: Wait, clock: int) -> None:
        """Put a node to sleep, after running it past the waits that are over already."""
        spins = 0
        while not self._add(node, wait, clock):
            spins += 1
            if spins > MAX_SPINS + len(self._inboxes):
                raise ModelError(
                    f"round {clock + 1}: node {node} keeps waiting for what is over already, such "
                    f"as listen(until={clock}), so the round never ends: leave the loop when "
                    "node.round reaches the deadline, or yield node.next_round()"
                )
            wait = program.send([])

    def _add(self, node: int, wait: Wait, clock: int) -> bool:
        """Register a node's wait. Return False if what it waits for has come already."""
        if isinstance(wait, Gather):
            channel = self._medium.channels[wait.clique, wait.tag]
            channel.read = True
            awaited = channel.posts_before(wait.since), wait.count, wait.from_each
            if _is_met(channel, awaited):
                return False
            self._gathering[channel][awaited].append(node)
            return True
        if isinstance(wait, Listen):
            if wait.count < 1:
                return False
            if wait.until is not None and not self._set_alarm(node, wait.until, clock):
                return False
            self._listeners[node] = wait
            return True
        if isinstance(wait, (int, Real)):
            return self._set_alarm(node, wait, clock)
        if isinstance(wait, Generator):
            raise ModelError(
                f"round {clock + 1}: node {node} yielded a whole program, not a wait: "
                "write `yield from` before the call"
            )
        raise ModelError(
            f"round {clock + 1}: node {node} yielded {wait!r}: yield node.next_round(), "
            "node.sleep_until(...), node.listen() or node.gather(...)"
        )

    def add_all(self, nodes: list[int], round: int) -> None:
        """Put many nodes to sleep until a round that is yet to come."""
        if round not in self._alarms:
            self._alarms[round] = set()
            heappush(self._alarm_rounds, round)
        self._alarms[round].update(nodes)

    def next_alarm(self) -> int | None:
        while self._alarm_rounds and not self._alarms.get(self._alarm_rounds[0]):
            self._alarms.pop(heappop(self._alarm_rounds), None)
        return self._alarm_rounds[0] if self._alarm_rounds else None

    def wake(self, clock: int, with_mail: Iterable[int], posted: Iterable[Channel]) -> list[int]:
        """Remove the nodes whose wait is over, and return them in ascending order."""
        woken = self._alarms.pop(clock, set())
        if self._listeners:
            for node in self._listeners.keys() & with_mail:
                if len(self._inboxes[node]) >= self._listeners[node].count:
                    woken.add(node)
            for node in self._listeners.keys() & woken:
                deadline = self._listeners.pop(node).until
                if deadline is not None and deadline > clock:
                    self._alarms[deadline].remove(node)
        for channel in posted:
            gathering = self._gathering[channel]
            for awaited in [awaited for awaited in gathering if _is_met(channel, awaited)]:
                woken.update(gathering.pop(awaited))
        return sorted(woken)

    def _set_alarm(self, node: int, round: int, clock: int) -> bool:
        if type(round) is not int and isfinite(round):
            if round % 1:
                raise ModelError(f"node {node} waits for round {round}: give a whole number")
            round = int(round)
        if round < clock:
            raise ModelError(f"node {node} waits for round {round}, but {clock} have passed")
        if round > clock:
            self.add_all([node], round)
        return round > clock
