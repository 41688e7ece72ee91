"""What a run costs, and the meter that the engine keeps it on."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any


class PhaseHistory:
    """A history is the list of phases that a node has entered. Equal ones are one object."""

    def __init__(self, depth: int = 0, name: str = "main") -> None:
        self.depth, self.name = depth, name
        self.successors: dict[str, PhaseHistory] = {}
        self.measures: dict[str, int] = {}  # what the nodes built in the last of these phases
        self.by_node: list[Any] = []  # their shares of a measure that takes all of them

    def then(self, name: str) -> "PhaseHistory":
        return self.successors.setdefault(name, PhaseHistory(self.depth + 1, str(name)))


@dataclass(frozen=True)
class Phase:
    name: str
    rounds: int


@dataclass(frozen=True)
class Cost:
    """The cost of a run, as the engine counted it.

    Attributes:
        rounds: until the last node has halted and the last message has arrived.
        busy_rounds: those in which some node sent; in the others all waited on a schedule.
        messages: one for each link used in each round; a broadcast to s nodes counts s - 1.
        max_message_bits: the largest message.
        bandwidth_bits: the largest that a link would have carried; 0 in LOCAL, which has no limit.
        phases: the rounds by name, in order of first use. They add up to `rounds`.

    >>> import networkx, symbreak
    >>> cost = symbreak.run("forests", networkx.petersen_graph()).cost
    >>> cost.rounds, cost.max_message_bits <= cost.bandwidth_bits
    (3, True)
    """

    rounds: int
    busy_rounds: int
    messages: int
    max_message_bits: int
    bandwidth_bits: int
    phases: tuple[Phase, ...]


class CostMeter:
    """The meter counts a run's cost. A round goes to the phase of the node furthest behind."""

    def __init__(self, bandwidth_bits: int, histories: Iterable[PhaseHistory]) -> None:
        self._bandwidth_bits = bandwidth_bits
        self._busy_rounds = self._messages = self._max_message_bits = 0
        self._rounds: Counter[str] = Counter()
        self._nodes_at = Counter(histories)

    def move(self, left: list[PhaseHistory], entered: list[PhaseHistory]) -> None:
        if left:
            self._nodes_at.update(entered)
            self._nodes_at -= Counter(left)

    def charge_rounds(self, rounds: int, halting: list[PhaseHistory]) -> str:
        """Charge `rounds` to the current phase, and return its name.

        `halting` has the histories of nodes that sent as they halted, and so still take part.
        """
        _, name = min((history.depth, history.name) for history in {*self._nodes_at, *halting})
        self._rounds[name] += rounds
        return name

    def charge_messages(self, messages: int, largest_bits: int) -> None:
        self._busy_rounds += 1
        self._messages += messages
        self._max_message_bits = max(self._max_message_bits, largest_bits)

    def total(self) -> Cost:
        return Cost(
            rounds=self._rounds.total(),
            busy_rounds=self._busy_rounds,
            messages=self._messages,
            max_message_bits=self._max_message_bits,
            bandwidth_bits=self._bandwidth_bits,
            phases=tuple(Phase(name, rounds) for name, rounds in self._rounds.items()),
        )
