"""Cliques, and what their members broadcast in them."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from weakref import WeakValueDictionary

from symbreak.reference.model.messages import Envelope


@dataclass(frozen=True, eq=False)
class Clique:
    """A clique is the audience of a broadcast: the whole network, or a part of it.

    Make one with `Clique.of`, which gives one object for one set of members, so that
    cliques compare in constant time.

    Attributes:
        members: the IDs of the nodes, ascending.
        rank: each member's index in `members`.

    >>> Clique.of([4, 2]) is Clique.of([2, 4]), Clique.of([4, 2]).rank[4]
    (True, 1)
    """

    members: tuple[int, ...]
    rank: Mapping[int, int]

    @staticmethod
    def of(members: Iterable[int]) -> "Clique":
        """Return the clique of the nodes with these IDs."""
        ordered = tuple(sorted(set(members)))
        known = _CLIQUES.get(ordered)
        if known is None:
            rank = MappingProxyType({member: place for place, member in enumerate(ordered)})
            known = _CLIQUES[ordered] = Clique(ordered, rank)
        return known

    def __len__(self) -> int:
        return len(self.members)

    def __repr__(self) -> str:
        return f"Clique of {len(self)}"


_CLIQUES: WeakValueDictionary[tuple[int, ...], Clique] = WeakValueDictionary()


@dataclass(frozen=True, eq=False)
class Board:
    """A board lists broadcasts as (sender, message), by round and then by sender."""

    posts: tuple[Envelope, ...]

    def __iter__(self) -> Iterator[Envelope]:
        return iter(self.posts)

    def __len__(self) -> int:
        return len(self.posts)


class Channel:
    """A channel stores, once, all that was broadcast in one clique under one tag."""

    def __init__(self) -> None:
        self.posts: list[Envelope] = []
        self._clocks: list[int] = []
        self._totals = [0]  # the posts before each of those clocks, and then all of them
        self._boards: dict[int, Board] = {}
        self._senders: dict[int, int] = {}
        self.read = False

    def post(self, clock: int, envelopes: list[Envelope]) -> None:
        self.posts += envelopes
        self._clocks.append(clock)
        self._totals.append(len(self.posts))
        self._boards.clear()
        self._senders.clear()

    def posts_before(self, clock: int) -> int:
        return self._totals[bisect_left(self._clocks, clock)]

    def senders_from(self, first: int) -> int:
        """Count the different nodes that sent the posts from number `first` on."""
        if first not in self._senders:
            self._senders[first] = len({sender for sender, _ in self.posts[first:]})
        return self._senders[first]

    def board(self, since: int) -> Board:
        """Return the posts from round `since` on, as one object for all readers.

        That lets the readers share what they compute from it.
        """
        self.read = True
        board = self._boards.get(since)
        if board is None:
            board = self._boards[since] = Board(tuple(self.posts[self.posts_before(since) :]))
        return board
