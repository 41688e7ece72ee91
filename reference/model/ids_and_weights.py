"""Give nodes IDs other than 0..n-1, and edges weights.

The engine knows only vertex numbers. A program that needs more gets a `NodeWithIds`, which
translates between the two, so runs without IDs or weights pay nothing for them.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from operator import itemgetter
from random import Random
from types import MappingProxyType
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from symbreak.checkers.ids_and_weights import ids_and_weights_in
from symbreak.reference.graph import Edge
from symbreak.reference.model.clique import Board, Clique
from symbreak.reference.model.errors import BandwidthError, ModelError, origin_of
from symbreak.reference.model.messages import Envelope, Mail, Message, size_in_words, word_bits
from symbreak.reference.model.node import Listen, Node, Program, Wait

T = TypeVar("T")


@dataclass(frozen=True)
class IdsAndWeights:
    """The IDs and the weights of one run.

    Attributes:
        ids: the ID of each vertex. They are 0..n-1 unless there is a `max_id`.
        max_id: the IDs are distinct numbers from 1 to this one.
        weights: the weight of each edge, smaller end first, if the edges have weights.
    """

    ids: Sequence[int]
    max_id: int | None = None
    weights: Mapping[Edge, float] | None = None

    @staticmethod
    def of(stored: Mapping[str, Any], n: int) -> "IdsAndWeights | None":
        """Read the keys that `as_json` wrote, if there are any."""
        ids, weights = ids_and_weights_in(stored)
        if ids is None and weights is None:
            return None
        return IdsAndWeights(ids or range(n), stored.get("max_id"), weights)

    def as_json(self) -> dict[str, Any]:
        """Return the keys of a certificate that hold the IDs and the weights."""
        stored: dict[str, Any] = {"ids": self.ids, "max_id": self.max_id} if self.max_id else {}
        if self.weights is not None:
            stored["weights"] = [[*edge, weight] for edge, weight in sorted(self.weights.items())]
        return stored

    def add_ids_to(self, error: Exception) -> None:
        """Tell an error, which names nodes by their vertex numbers, what IDs they have."""
        nodes = [v for v in dict.fromkeys(origin_of(error).nodes) if 0 <= v < len(self.ids)]
        if self.max_id and nodes:
            error.add_note(", ".join(f"node {v} has the ID {self.ids[v]}" for v in nodes))
        if self.max_id and isinstance(error, BandwidthError):
            words = size_in_words((self.max_id,), word_bits(len(self.ids)))
            error.add_note(f"an ID takes up to {words} of the words that the option `words` allows")

    @cached_property
    def vertices(self) -> Mapping[int, int]:
        """The vertex that has each ID."""
        return {id: v for v, id in enumerate(self.ids)}


class IdTranslator:
    """A translator turns cliques and broadcasts from vertices to IDs and back, once for a run."""

    def __init__(self, table: IdsAndWeights) -> None:
        self.table = table
        self._cliques: dict[Clique, Clique] = {}
        self._converted: WeakKeyDictionary[Any, Any] = WeakKeyDictionary()

    @cached_property
    def everyone(self) -> Clique:
        return Clique.of(self.table.ids)

    def vertex(self, id: int) -> int:
        try:
            return self.table.vertices[id]
        except (KeyError, TypeError):
            raise ModelError(f"there is no node with the ID {id!r}") from None

    def clique(self, of_ids: Clique) -> Clique:
        if not isinstance(of_ids, Clique):
            return of_ids  # The engine says what is wrong with it.
        if of_ids not in self._cliques:
            self._cliques[of_ids] = Clique.of(map(self.vertex, of_ids.members))
        return self._cliques[of_ids]

    def mail(self, envelopes: Iterable[Envelope], *, of_one_round: bool) -> Mail:
        """Name the senders by ID. The messages of one round come in the order of their senders."""
        ids = self.table.ids
        mail = [(ids[sender], message) for sender, message in envelopes]
        return sorted(mail, key=itemgetter(0)) if of_one_round else mail

    def once(self, shared: T, convert: Callable[[T], T]) -> T:
        """Convert an immutable value that many nodes share, and let them share the result."""
        if shared not in self._converted:
            self._converted[shared] = convert(shared)
        converted: T = self._converted[shared]
        return converted


class NodeWithIds(Node):
    """This node speaks in IDs. What it does not set itself, it reads from the engine's node."""

    __slots__ = ("_inner", "_translator", "_weights")

    def __init__(self, inner: Node, translator: IdTranslator) -> None:
        self._inner, self._translator = inner, translator
        v, ids, weights = inner.id, translator.table.ids, translator.table.weights
        around = sorted(inner.neighbors, key=ids.__getitem__)
        self.id, self.neighbors = ids[v], tuple(ids[u] for u in around)
        self._weights = None
        if weights is not None:
            self._weights = MappingProxyType(
                {ids[u]: weights[min(u, v), max(u, v)] for u in around}
            )

    def __getattr__(self, name: str) -> Any:
        if name != "everyone":
            return getattr(self._inner, name)
        if self.congest and self._translator.table.max_id is not None:
            raise ModelError(f"in CONGEST and LOCAL, node {self.id} does not know everyone's ID")
        return self._translator.everyone

    @property
    def random(self) -> Random:
        return self._inner.random

    @property
    def weights(self) -> Mapping[int, Any]:
        return self._inner.weights if self._weights is None else self._weights

    def send(self, target: int, message: Message) -> None:
        self._inner.send(self._translator.vertex(target), message)

    def multicast(self, targets: Iterable[int], message: Message) -> None:
        inner = self._inner
        to_all = targets is self.neighbors
        inner.multicast(
            inner.neighbors if to_all else map(self._translator.vertex, targets), message
        )

    def broadcast(self, clique: Clique, message: Message) -> None:
        self._inner.broadcast(self._translator.clique(clique), message)

    def gather(self, clique: Clique, tag: int, since: int, count: int | None = None) -> Wait:
        return self._inner.gather(self._translator.clique(clique), tag, since, count)

    def heard(self, clique: Clique, tag: int, since: int) -> Board:
        board = self._inner.heard(self._translator.clique(clique), tag, since)
        mail = partial(self._translator.mail, of_one_round=since >= self.round - 1)
        return self._translator.once(board, lambda board: Board(tuple(mail(board))))

    def phase(self, name: str) -> None:
        self._inner.phase(name)

    def note(self, /, **values: object) -> None:
        parents, vertices = values.get("parents"), self._translator.table.vertices
        if isinstance(parents, list | tuple) and all(type(id) is int for id in parents):
            values["parents"] = [vertices.get(id) for id in parents]  # The page draws them as arcs.
        self._inner.note(**values)


def with_ids_and_weights(
    start: Callable[[Node], Program[T]], table: IdsAndWeights | None
) -> Callable[[Node], Program[T]]:
    """Wrap `start`, so that it starts its program on a `NodeWithIds` if there is a `table`."""
    if table is None:
        return start
    translator = IdTranslator(table)

    def translated(inner: Node) -> Program[T]:
        node = NodeWithIds(inner, translator)
        inner._medium.ids, inner._medium.max_id = table.ids, table.max_id
        shown = {"ID": table.max_id and node.id, "weights": node._weights}
        inner.note(**{name: value for name, value in shown.items() if value is not None})
        program, mail = start(node), None
        while True:
            try:
                wait = next(program) if mail is None else program.send(mail)
            except StopIteration as stop:
                output: T = stop.value
                return output
            if inner._sender in inner._medium.running_steps:  # A step works on the inner node.
                mail = yield wait
            else:
                mail = yield from _wait_by_rounds(inner, wait, translator)

    return translated


def _wait_by_rounds(node: Node, wait: Wait, translator: IdTranslator) -> Program[Mail]:
    """Wake for the mail of each round, so that it is ordered by round and then by sender's ID."""
    count, until = (wait.count, wait.until) if isinstance(wait, Listen) else (None, wait)
    if not (until is None or type(until) is int) or (until is not None and until <= node.round + 1):
        return translator.mail((yield wait), of_one_round=isinstance(wait, int | Listen))
    mail: Mail = []
    while (count is None or len(mail) < count) and (until is None or node.round < until):
        mail += translator.mail((yield node.listen(until=until)), of_one_round=True)
    return mail
