"""Keep the nodes that wait. One costs nothing until its message or its round comes."""

from collections import defaultdict
from collections.abc import Generator, Iterable, Sequence
from heapq import heappop, heappush
from math import isfinite
from numbers import Real
from typing import TypeAlias

from symbreak.reference.model.errors import ModelError
from symbreak.reference.model.medium import ChannelKey, Medium
from symbreak.reference.model.messages import Mail
from symbreak.reference.model.node import Gather, Listen, Program, Wait

MAX_SPINS = 100_000
_Groups: TypeAlias = dict[tuple[int, int | None], list[int]]
"""The nodes that gather from one channel, by the `since` and `count` that they gave."""


class WaitingNodes:
    def __init__(self, medium: Medium, inboxes: Sequence[Mail]) -> None:
        self._medium = medium
        self._inboxes = inboxes
        self._alarms: dict[int, set[int]] = {}
        self._alarm_rounds: list[int] = []
        self._listeners: dict[int, Listen] = {}
        self._gathering: defaultdict[ChannelKey, _Groups] = defaultdict(dict)

    def run_until_it_waits(self, node: int, program: Program[object], clock: int) -> None:
        """Go on with a node whose wait was over already, until it yields one that is not."""
        spins = 0
        while not self.add(node, program.send([]), clock):
            spins += 1
            if spins >= MAX_SPINS + len(self._inboxes):
                raise ModelError(
                    f"round {clock + 1}: node {node} keeps waiting for what is over already, such "
                    f"as listen(until={clock}), so the round never ends: leave the loop when "
                    "node.round reaches the deadline, or yield node.next_round()"
                )

    def add(self, node: int, wait: Wait, clock: int) -> bool:
        """Register a node's wait. Return False if what it waits for has come already."""
        if isinstance(wait, Gather):
            key, awaited = (wait.clique, wait.tag), (wait.since, wait.count)
            groups = self._gathering[key]
            if awaited in groups:  # Others wait for the same, so it has not come.
                groups[awaited].append(node)
            elif self._has_come(key, *awaited):
                return False
            else:
                groups[awaited] = [node]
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
        self._alarm_at(round).update(nodes)

    def _alarm_at(self, round: int) -> set[int]:
        if round not in self._alarms:
            self._alarms[round] = set()
            heappush(self._alarm_rounds, round)
        return self._alarms[round]

    def next_alarm(self) -> int | None:
        while self._alarm_rounds and not self._alarms.get(self._alarm_rounds[0]):
            self._alarms.pop(heappop(self._alarm_rounds), None)
        return self._alarm_rounds[0] if self._alarm_rounds else None

    def wake(self, clock: int, with_mail: Iterable[int], posted: Iterable[ChannelKey]) -> list[int]:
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
        for key in posted:
            groups = self._gathering[key]
            for awaited in [awaited for awaited in groups if self._has_come(key, *awaited)]:
                woken.update(groups.pop(awaited))
        return sorted(woken)

    def _has_come(self, key: ChannelKey, since: int, count: int | None) -> bool:
        """Tell whether a channel has `count` posts since that round, or else one of each member."""
        channel, members = self._medium.channels[key], len(key[0])
        channel.read = True
        first = channel.posts_before(since)
        if count is not None:
            return len(channel.posts) - first >= count
        return len(channel.posts) - first >= members and channel.senders_from(first) >= members

    def _set_alarm(self, node: int, round: int, clock: int) -> bool:
        if type(round) is not int and isfinite(round):
            if round % 1:
                raise ModelError(f"node {node} waits for round {round}: give a whole number")
            round = int(round)
        if round < clock:
            raise ModelError(f"node {node} waits for round {round}, but {clock} have passed")
        if round > clock:
            self._alarm_at(round).add(node)
        return round > clock
