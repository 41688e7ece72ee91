"""The rules of the links: who may send how much to whom."""

import reprlib
from collections import Counter
from collections.abc import Sequence
from operator import itemgetter

from symbreak.reference.model.clique import Clique
from symbreak.reference.model.errors import BandwidthError, ModelError
from symbreak.reference.model.local_data import DataCopier, NotDataError
from symbreak.reference.model.messages import Message, largest_size, message_error, word_bits
from symbreak.reference.model.network import Network
from symbreak.reference.model.node import Audience, Send


class Links:
    """The links of a network raise an error for what they cannot carry."""

    def __init__(self, network: Network) -> None:
        graph = network.graph
        self._words = network.bandwidth
        self.bits = word_bits(graph.n)
        self._neighbors = graph.neighbors
        self._congest = network.congest
        self._nodes = frozenset(Clique.of(range(graph.n)).members)
        self._cliques: set[Clique] = set()  # those known to exist
        self._copier = DataCopier(self.bits)

    def check_use(self, round: int, sender: int, outbox: Sequence[Send]) -> None:
        """Check that one node's sends in one round use links that exist, each at most once."""
        if len(outbox) == 1:
            audience = outbox[0][1]
            if isinstance(audience, Clique):
                if audience not in self._cliques or sender not in audience.rank:
                    self._check_broadcast(round, sender, audience)
            elif audience is not self._neighbors[sender]:
                self._check_targets(round, sender, audience, outbox)
            return
        targets: list[int] = []
        for _, audience, _ in outbox:
            if isinstance(audience, tuple):
                targets += audience
            else:
                self._check_broadcast(round, sender, audience)
                targets += _recipients(sender, audience)
        self._check_targets(round, sender, targets, outbox)

    def check_sizes(self, round: int, sends: list[Send]) -> int:
        """Check that each message of a round fits a link, and return the most bits of any."""
        largest = largest_size(list(map(itemgetter(2), sends)), self.bits)
        if largest is None and self._words is None:
            return self._copy_data(round, sends) * self.bits
        if largest is None or (self._words is not None and largest > self._words):
            for send in sends:
                self._check_size(round, *send)
        return (largest or 0) * self.bits

    def _copy_data(self, round: int, sends: list[Send]) -> int:
        """Replace each message of a LOCAL round by the copy that arrives. Return the most words."""
        self._copier.next_round()
        largest = 0
        for index, (sender, audience, message) in enumerate(sends):
            try:
                _, received, words = self._copier.deliver(message)
            except (NotDataError, RecursionError) as error:
                reason = "it is nested too deeply" if isinstance(error, RecursionError) else error
                raise ModelError(
                    f"round {round}: node {sender} sends what is not immutable data: {reason}"
                ).about(sender) from None
            sends[index], largest = (sender, audience, received), max(largest, words)
        return largest

    def _check_broadcast(self, round: int, sender: int, clique: Clique) -> None:
        if self._congest:
            raise ModelError(
                f"round {round}: node {sender} broadcasts, but in CONGEST and LOCAL its only links "
                "are its edges: use node.multicast(node.neighbors, message)"
            )
        if sender not in clique.rank:
            raise ModelError(f"round {round}: node {sender} broadcasts in a clique it is not in")
        if clique.members[0] < 0 or clique.members[-1] >= len(self._nodes):
            raise ModelError(f"round {round}: node {sender} broadcasts to nodes that do not exist")
        self._cliques.add(clique)

    def _check_targets(
        self, round: int, sender: int, targets: Sequence[int], outbox: Sequence[Send]
    ) -> None:
        try:
            distinct = set(targets)
        except TypeError:
            raise no_link(round, sender, next(t for t in targets if type(t) is not int)) from None
        linked = self._neighbors[sender] if self._congest else self._nodes
        if sender in distinct or not distinct.issubset(linked):
            target = next(end for end in targets if end == sender or end not in linked)
            raise no_link(round, sender, target)
        if len(distinct) < len(targets) and self._words is not None:
            [(target, count)] = Counter(targets).most_common(1)
            load = [
                message for _, to, message in outbox for v in _recipients(sender, to) if v == target
            ]
            size = sum(largest_size([message], self.bits) or 0 for message in load) * self.bits
            raise BandwidthError(
                f"round {round}: link {sender}→{target} was given {count} messages, "
                f"{size} bits in all; it carries one message a round"
            ).about(sender, target)

    def _check_size(self, round: int, sender: int, audience: Audience, message: Message) -> None:
        target = next(iter(_recipients(sender, audience)), sender)
        link = f"round {round}: link {sender}→{target}"
        if wrong := message_error(message):
            reason = f"{link} was given {reprlib.repr(message)}, which is not a message: {wrong}"
            raise ModelError(reason).about(sender, target)
        words = largest_size([message], self.bits) or 0
        if self._words is not None and words > self._words:
            raise BandwidthError(
                f"{link} was given a message of {words * self.bits} bits; "
                f"it carries {self._words * self.bits} ({self._words} words of {self.bits})"
            ).about(sender, target)


def no_link(round: int, sender: int, target: object) -> ModelError:
    hint = "" if isinstance(target, int) else ": an ID is an int"
    error = ModelError(f"round {round}: there is no link {sender}→{target!r}{hint}")
    return error.about(sender, *[target] if isinstance(target, int) else [])


def _recipients(sender: int, audience: Audience) -> Sequence[int]:
    if isinstance(audience, Clique):
        return [member for member in audience.members if member != sender]
    return audience
