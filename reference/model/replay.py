"""Run one node alone, from its own inputs and inbox, and demand that it does the same again.

A node that used anything else in the real run, such as a variable that other nodes write to,
behaves differently here.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from symbreak.reference.model.clique import Clique
from symbreak.reference.model.engine import make_node, starter
from symbreak.reference.model.local_data import to_json
from symbreak.reference.model.medium import Medium
from symbreak.reference.model.messages import Mail
from symbreak.reference.model.network import Network
from symbreak.reference.model.node import Node, Program, Send
from symbreak.reference.model.transcript import TraceRound
from symbreak.reference.model.waiting import WaitingNodes


class Difference(str):
    """How a node departs from the trace, in words, and the `round` that they name, if any."""

    round: int | None = None


def _at(round: int, words: str) -> Difference:
    found = Difference(words)
    found.round = round
    return found


def _same_sends(sent: list[Send], traced: list[Send]) -> bool:
    """Compare sends as a trace holds them, too, since a user's class may have no equality."""
    return sent == traced or [(to, to_json(message)) for _, to, message in sent] == [
        (to, to_json(message)) for _, to, message in traced
    ]


@dataclass(frozen=True)
class Replay:
    """`reports` are the values that each node must have given to `Node.reach`."""

    program: Callable[[Node], Program[Any]]
    network: Network
    trace_rounds: Sequence[TraceRound]
    reports: Mapping[str, int] = field(default_factory=dict)

    def difference(self, v: int) -> Difference | None:
        """Return how node v departs from the trace, and in which round, or None."""
        medium = Medium(strict=False, seed=self.network.seed)
        node = make_node(v, self.network, Clique.of(range(self.network.graph.n)), medium)
        try:
            return self._replay(v, node, medium)
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:  # A forged inbox can make a program fail anyhow.
            return _at(node.round + 1, f"it fails with {error!r} in round {node.round + 1}")

    def _replay(self, v: int, node: Node, medium: Medium) -> Difference | None:
        inbox: Mail = []
        waiting = WaitingNodes(medium, [inbox] * node.n)
        running = starter(self.program, self.network)(node)
        awake = True
        for now in self.trace_rounds:
            node.round, outputs = now.clock, []
            if awake:
                try:
                    wait = running.send(inbox.copy()) if now.clock else next(running)
                    if not waiting.add(v, wait, now.clock):
                        waiting.run_until_it_waits(v, running, now.clock)
                except StopIteration as stop:
                    outputs.append(stop.value)
                inbox.clear()
            if not _same_sends(node._outbox, now.sends.get(v, [])):
                return _at(now.clock + 1, f"it sends other messages in round {now.clock + 1}")
            if outputs or v in now.outputs:
                if v not in now.outputs or json.dumps(outputs) != json.dumps([now.outputs[v]]):
                    return _at(now.clock, f"it has another output after round {now.clock}")
                return self._other_report(medium)
            node._outbox.clear()
            inbox += now.mail.get(v, [])
            medium.post(now.clock, now.broadcasts)
            alarm = waiting.next_alarm()
            if alarm is not None and alarm < now.clock + now.rounds:
                return _at(
                    alarm, f"it wakes after round {alarm}, where the trace has all nodes asleep"
                )
            awake = bool(waiting.wake(now.clock + now.rounds, now.mail, now.broadcasts))
        return _at(node.round, f"it is still running after round {node.round}")

    def _other_report(self, medium: Medium) -> Difference | None:
        for path, value in self.reports.items():
            if medium.reached.get(path) != value:
                return Difference(f"its {path} is {medium.reached.get(path)}, not {value}")
        return None
