"""A node: all that a node program can see and do."""

from collections.abc import Callable, Generator, Iterable, Mapping
from dataclasses import dataclass
from random import Random
from typing import Any, TypeAlias, TypeVar, TypeVarTuple

from symbreak.reference.model.clique import Board, Clique
from symbreak.reference.model.errors import ModelError
from symbreak.reference.model.medium import Medium
from symbreak.reference.model.messages import Mail, Message, step_tag
from symbreak.reference.model.notes import snapshot

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")


@dataclass(slots=True, eq=False)
class Listen:
    count: int
    until: int | None


@dataclass(slots=True, eq=False)
class Gather:
    clique: Clique
    tag: int
    since: int
    count: int | None


Wait: TypeAlias = int | Listen | Gather
Program: TypeAlias = Generator[Wait, Mail, T]
"""A running node program. It yields how long to wait, gets its mail, and returns its output."""
Audience: TypeAlias = tuple[int, ...] | Clique
Send: TypeAlias = tuple[int, Audience, Message]
"""A send is the sender, its audience and the message."""


class Node:
    """One processor of a synchronous network.

    A program sends, then yields one of the four waits, and gets the (sender, message) pairs
    that were sent to it meanwhile. What is sent while `round` is r arrives when it is r + 1.
    Broadcasts do not come as mail: `heard` reads them.

    Attributes:
        id: this node's ID. The IDs are 0..n-1, unless the algorithm has the option `ids`.
        n: the number of nodes.
        neighbors: the IDs of its neighbors in the graph, ascending.
        everyone: the clique of all nodes. Broadcasting is an error in the CONGEST model.
        congest: whether the graph's edges are the only links.
        round: the number of rounds that have passed.
        input: what this node alone was handed at the start, or None.

    >>> import networkx, symbreak
    >>> def greet(node):
    ...     node.multicast(node.neighbors, (0, node.id))
    ...     return (yield node.next_round())
    >>> symbreak.simulate(greet, networkx.path_graph(2)).outputs
    {0: [(1, (0, 1))], 1: [(0, (0, 0))]}
    """

    __slots__ = (
        "_medium",
        "_outbox",
        "_phase",
        "_random",
        "_sender",
        "congest",
        "everyone",
        "id",
        "input",
        "n",
        "neighbors",
        "round",
    )

    def __init__(
        self,
        id: int,
        neighbors: tuple[int, ...],
        everyone: Clique,
        congest: bool,
        medium: Medium,
        input: object = None,
    ) -> None:
        self.id = id
        self.n = len(everyone.members)
        self.neighbors = neighbors
        self.everyone = everyone
        self.congest = congest
        self.round = 0
        self.input: Any = input
        self._random: Random | None = None
        self._sender = id  # A program may overwrite `id`, but not sign as another node.
        self._medium = medium
        self._outbox: list[Send] = []
        self._phase = medium.first_history

    @property
    def random(self) -> Random:
        """This node's private source of chance. The run's seed and the node's ID decide it."""
        if self._random is None:
            self._random = Random(f"{self._medium.seed}/{self._sender}")
        return self._random

    @property
    def weights(self) -> Mapping[int, Any]:
        """The weight of each of this node's edges, by neighbor, if the algorithm has `weights`."""
        raise ModelError("the edges have no weights: write @symbreak.algorithm(..., weights=True)")

    def send(self, target: int, message: Message) -> None:
        """Send `(tag, number, ...)` over one link. In LOCAL, any immutable data will do."""
        self._outbox.append((self._sender, (target,), message))

    def multicast(self, targets: Iterable[int], message: Message) -> None:
        """Send one message to each of `targets`."""
        if audience := tuple(targets):
            self._outbox.append((self._sender, audience, message))

    def broadcast(self, clique: Clique, message: Message) -> None:
        """Send one message over this node's links to all members of its `clique`."""
        if not isinstance(clique, Clique):
            raise ModelError(
                f"node {self.id} broadcasts to a {type(clique).__name__}: "
                "use node.everyone or Clique.of(...), or node.multicast for a list of nodes"
            )
        self._outbox.append((self._sender, clique, message))

    def next_round(self) -> Wait:
        """Wait one round."""
        return self.round + 1

    def sleep_until(self, round: int) -> Wait:
        """Wait until `self.round` is `round`. Mail is kept."""
        return round

    def listen(self, *, count: int = 1, until: int | None = None) -> Wait:
        """Wait until `count` messages have come, but not beyond the round `until`."""
        return Listen(count, until)

    def gather(self, clique: Clique, tag: int, since: int, count: int | None = None) -> Wait:
        """Wait until `heard(clique, tag, since)` holds a post of each member, or `count` posts."""
        if self.id not in clique.rank:
            raise self._not_a_member()
        if since > self.round:
            raise ModelError(f"node {self.id} gathers from round {since}, which is yet to come")
        tag = step_tag(tag) if self._sender in self._medium.running_steps else tag
        return Gather(clique, tag, since, count)

    def heard(self, clique: Clique, tag: int, since: int) -> Board:
        """Return what `clique`, this node included, broadcast under `tag` from round `since` on."""
        if self.id not in clique.rank:
            raise self._not_a_member()
        tag = step_tag(tag) if self._sender in self._medium.running_steps else tag
        board = self._medium.channels[clique, tag].board(since)
        return Board(board.posts) if self._medium.strict else board

    def shared(self, function: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
        """Return `function(*arguments)`, computed once for all nodes that ask for the same.

        The function must be pure. Only a result that is known to be immutable is shared: of any
        other, each node computes its own.
        """
        result: T
        try:
            result = self._medium.results[function, arguments]
        except (KeyError, TypeError):
            pass  # Computing in here would chain this error to the function's own.
        else:
            return result
        result = self._medium.compute(function, arguments)
        return result

    def phase(self, name: str) -> None:
        """Name the rounds that follow, for the breakdown of the cost."""
        self._phase = self._phase.successors.get(name) or self._phase.then(name)

    def note(self, /, **values: object) -> None:
        """Show some of this node's state on the run's page. It is free, and no node can read it."""
        if self._medium.notes is not None:
            self._medium.notes.append((self._sender, {k: snapshot(v) for k, v in values.items()}))

    def reach(self, path: str, value: int) -> None:
        """Report how far this node came on a path. The run keeps the largest report."""
        if value > self._medium.reached.get(path, 0):
            self._medium.reached[path] = value

    def _not_a_member(self) -> ModelError:
        return ModelError(f"node {self.id} cannot hear a clique that it is not a member of")
