"""The round engine: runs one copy of a node program at each vertex of a graph."""

import sys
from collections import defaultdict
from collections.abc import Callable, Generator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from types import GeneratorType
from typing import Generic, TypeVar

from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.model import error_messages
from symbreak.reference.model.clique import Clique
from symbreak.reference.model.cost import Cost, CostMeter, PhaseHistory
from symbreak.reference.model.errors import ModelError, origin_of
from symbreak.reference.model.ids_and_weights import with_ids_and_weights
from symbreak.reference.model.links import Links, no_link
from symbreak.reference.model.medium import Broadcasts, Medium
from symbreak.reference.model.messages import Mail
from symbreak.reference.model.network import Network as Network
from symbreak.reference.model.network import RoundRecord
from symbreak.reference.model.node import Node, Program, Send
from symbreak.reference.model.waiting import WaitingNodes

T = TypeVar("T")
RUN_EVENT = "symbreak.simulate"
"""The audit event (see `sys.audit`) that comes before each run."""


@dataclass(frozen=True)
class Execution(Generic[T]):
    """A finished run has the nodes' outputs, its cost, and the largest `Node.reach` by path."""

    outputs: list[T]
    cost: Cost
    reached: Mapping[str, int]
    history: PhaseHistory = field(repr=False, compare=False)


def simulate(program: Callable[[Node], Program[T]], network: Network) -> Execution[T]:
    """Run `program` at every node until all have returned.

    >>> from symbreak.reference.graph import Graph
    >>> def count_neighbors(node):
    ...     node.multicast(node.neighbors, (0,))
    ...     return len((yield node.next_round()))
    >>> run = simulate(count_neighbors, Network(Graph.from_edges(3, [(0, 1), (1, 2)])))
    >>> run.outputs, run.cost.rounds, run.cost.messages
    ([1, 2, 1], 1, 4)
    """
    sys.audit(RUN_EVENT)
    try:
        with collector_paused():
            return _Engine(program, network).run()
    except Exception as error:
        if isinstance(error, ModelError):
            error_messages.add_labels(error, network.labels or ())
        if network.ids_and_weights:
            network.ids_and_weights.add_ids_to(error)
        raise


def make_node(v: int, network: Network, everyone: Clique, medium: Medium) -> Node:
    """Make node v. Its input is a copy, since an object that two nodes hold is a free link."""
    input = None if network.inputs is None else deepcopy(network.inputs[v])
    return Node(v, network.graph.neighbors[v], everyone, network.congest, medium, input)


def start(program: Callable[[Node], Program[T]], node: Node) -> Program[T]:
    running = program(node)
    if not isinstance(running, Generator):
        raise ModelError("a node program is a generator function: it must contain `yield`")
    return running


def starter(
    program: Callable[[Node], Program[T]], network: Network
) -> Callable[[Node], Program[T]]:
    """Return the function that starts `program` at a node, with the network's IDs and weights."""
    return with_ids_and_weights(partial(start, program), network.ids_and_weights)


class _Engine(Generic[T]):
    def __init__(self, program: Callable[[Node], Program[T]], network: Network) -> None:
        n = network.graph.n
        noting = not all(hasattr(observer, "ignores_notes") for observer in network.observers)
        everyone = Clique.of(range(n))
        self._network = network
        self._medium = Medium(strict=network.strict, seed=network.seed, noting=noting)
        self._links = Links(network)
        self._inboxes: list[Mail] = [[] for _ in range(n)]
        self._waiting = WaitingNodes(self._medium, self._inboxes)
        self._nodes = [make_node(v, network, everyone, self._medium) for v in range(n)]
        self._programs = list(map(starter(program, network), self._nodes))
        self._outputs: dict[int, T] = {}
        self._clock = 0
        bandwidth_bits = (network.bandwidth or 0) * self._links.bits
        self._meter = CostMeter(bandwidth_bits, [node._phase for node in self._nodes])

    def run(self) -> Execution[T]:
        try:
            return self._run_rounds()
        except ModelError as error:
            origin_of(error).round = self._clock + 1
            raise

    def _run_rounds(self) -> Execution[T]:
        n = len(self._nodes)
        awake: Sequence[int] = range(n)
        while len(self._outputs) < n:
            awake = self._run_round(awake)
        outputs_by_node = [self._outputs[v] for v in range(n)]
        medium = self._medium
        return Execution(outputs_by_node, self._meter.total(), medium.reached, medium.first_history)

    def _run_round(self, awake: Sequence[int]) -> list[int]:
        """Run one round, or skip the silent ones, and return the nodes that wake up next."""
        sends, halted, halting = self._compute(awake)
        rounds = 1 if sends else self._silent_rounds()
        phase = self._meter.charge_rounds(rounds, halting) if rounds else ""
        woken = self._communicate(sends, rounds)
        if self._medium.running_steps or self._medium.idle_steps:
            error_messages.check_steps(self._clock + 1, self._medium, sends, self._outputs)
        if self._network.observers:
            self._report(sends, halted, rounds, phase)
        self._advance(rounds)
        return woken

    def _compute(self, awake: Sequence[int]) -> tuple[list[Send], list[int], list[PhaseHistory]]:
        """Run each awake node until it waits or halts. This loop is where the time goes.

        Returns the sends, who halted, and the histories of those who sent as they halted.
        """
        sends: list[Send] = []
        halted: list[int] = []
        until_next_round: list[int] = []
        left: list[PhaseHistory] = []
        entered: list[PhaseHistory] = []
        halting: list[PhaseHistory] = []
        nodes, programs, inboxes = self._nodes, self._programs, self._inboxes
        clock, round = self._clock, self._clock + 1
        add_wait, check_use = self._waiting.add, self._links.check_use
        for v in awake:
            node, program = nodes[v], programs[v]
            node.round, history, outbox = clock, node._phase, node._outbox
            mail, inboxes[v] = inboxes[v], []
            try:
                wait = program.send(mail) if clock else next(program)
                if wait == round:
                    until_next_round.append(v)
                elif not add_wait(v, wait, clock):
                    self._waiting.run_until_it_waits(v, program, clock)
                if node._phase is not history:
                    left.append(history)
                    entered.append(node._phase)
            except StopIteration as stop:
                if type(stop.value) is GeneratorType:
                    raise error_messages.never_ran(v) from None
                self._outputs[v] = stop.value
                halted.append(v)
                left.append(history)
                if outbox:
                    halting.append(node._phase)
            except SystemExit as error:  # It would end a command with a status of its choice.
                reason = f"round {round}: node {v} calls exit, but a node halts by `return`"
                raise ModelError(reason).about(v) from error
            except BaseException as error:  # That includes a time limit.
                labels = self._network.labels
                error_messages.locate(error, v, clock, self._medium, labels[v] if labels else v)
                raise
            if outbox:
                try:
                    check_use(round, v, outbox)
                except ModelError as error:
                    raise error.about(v) from None
                sends += outbox
                outbox.clear()
        self._waiting.add_all(until_next_round, round)
        self._meter.move(left, entered)
        return sends, halted, halting

    def _silent_rounds(self) -> int:
        """Count the coming rounds in which nothing will happen."""
        if len(self._outputs) == len(self._nodes):
            return 0
        alarm = self._waiting.next_alarm()
        if alarm is None:
            stuck = next(v for v in range(len(self._nodes)) if v not in self._outputs)
            raise error_messages.deadlock(stuck, self._clock, self._medium)
        return alarm - self._clock

    def _communicate(self, sends: list[Send], rounds: int) -> list[int]:
        """Deliver a round's messages, and say who wakes up."""
        clock, inboxes = self._clock, self._inboxes
        addressed: list[tuple[int, ...]] = []
        broadcasts: Broadcasts = defaultdict(list)
        if sends:
            largest_bits = self._links.check_sizes(clock + 1, sends)
            for sender, audience, message in sends:
                envelope = (sender, message)
                if isinstance(audience, tuple):
                    addressed.append(audience)
                    try:
                        for target in audience:
                            inboxes[target].append(envelope)
                    except TypeError:  # 1.0 equals an ID, and so passed for one.
                        raise no_link(clock + 1, sender, target) from None
                else:
                    broadcasts[audience, message[0]].append(envelope)
            links = sum(map(len, addressed))
            for (audience, _), posts in broadcasts.items():
                links += len(posts) * (len(audience.members) - 1)
            self._meter.charge_messages(links, largest_bits)
        self._medium.post(clock, broadcasts)
        return self._waiting.wake(clock + rounds, chain.from_iterable(addressed), broadcasts)

    def _report(self, sends: list[Send], halted: list[int], rounds: int, phase: str) -> None:
        outputs = [(v, self._outputs[v]) for v in halted]
        step = RoundRecord(self._clock, sends, outputs, rounds, phase, self._medium.notes or ())
        if step.notes:
            self._medium.notes = []
        for observe in self._network.observers:
            observe(step)

    def _advance(self, rounds: int) -> None:
        self._clock += rounds
        limit = self._network.round_limit
        if limit is not None and self._clock > limit:
            late = [v for v in range(len(self._nodes)) if v not in self._outputs][:1]
            raise ModelError(
                f"the program is still running after the limit of {limit} rounds"
                + "".join(f": node {v} has not halted" for v in late)
            ).about(*late)
