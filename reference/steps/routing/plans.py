"""The members of a group, or of the clique, work out the same plans from the same announcements.

All of it is pure. Nodes go by their rank in the clique, and a parcel is known only by its *kind*:
its target group, or in the last step its destination's index. Parcels of one kind are
interchangeable, so counts are all that has to be announced.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import repeat
from math import isqrt
from types import MappingProxyType
from typing import TypeAlias, TypeVar

from symbreak.reference.errors import InputError
from symbreak.reference.model.clique import Board, Clique
from symbreak.reference.steps.routing.edge_coloring import color_edges

T = TypeVar("T")

ParcelCounts: TypeAlias = tuple[tuple[int, ...], ...]
"""The rows (member, k, count of kind k, count of kind k+1, ...) ascend, and omit zero counts."""
Intermediates: TypeAlias = tuple[tuple[int, ...], ...]
"""Each target group has a list of the groups through which its parcels go, one for each."""
Slot: TypeAlias = tuple[int, int]
"""A slot is a member's index in its group, and a kind of parcel."""


@dataclass(frozen=True)
class Groups:
    """The n ranks form ⌊√n⌋ groups. Rank r has the index r // count in the group r % count.

    >>> groups = Groups(7)
    >>> [list(groups.ranks(group)) for group in range(groups.count)]
    [[0, 2, 4, 6], [1, 3, 5]]
    """

    n: int

    @property
    def count(self) -> int:
        return isqrt(self.n)

    def ranks(self, group: int) -> range:
        return range(group, self.n, self.count)


@dataclass(frozen=True)
class MovePlan:
    """A plan says how a group rearranges its parcels in two rounds, and where they go next."""

    moves: Mapping[Slot, tuple[tuple[int, int], ...]]
    """Each parcel of a slot has the ranks of its relay and of its new holder."""
    onward: Mapping[Slot, tuple[int, ...]]
    """Each parcel that a slot then holds has the rank to send it to."""


def choose_intermediates(clique: Clique, totals: Board) -> tuple[Intermediates, ...]:
    """Choose each group's intermediates, so that a link to or from them has at most one parcel.

    Member j of each group has broadcast how many parcels its group has for group j. A group of w
    nodes becomes w vertices of degree at most n on either side of a multigraph, and a parcel of
    color c goes through the group of rank c. So at most w·w' parcels from that group, and at most
    w·w' for it, go through a group of w' nodes.
    """
    groups = Groups(len(clique))
    n, count = groups.n, groups.count
    sent, received = [0] * count, [0] * count
    pairs: list[tuple[int, int]] = []
    edges: list[tuple[int, int]] = []
    for sender, (_, total) in totals:
        target, source = divmod(clique.rank[sender], count)
        for _ in range(total):
            pairs.append((source, target))
            edges.append(
                (source + sent[source] // n * count, target + received[target] // n * count)
            )
            sent[source] += 1
            received[target] += 1
    for target, total in enumerate(received):
        if total > n * len(groups.ranks(target)):
            targets = ", ".join(str(clique.members[rank]) for rank in groups.ranks(target))
            raise _overload(f"the nodes {targets} are sent {total} parcels in all", n)
    intermediates: list[list[list[int]]] = [[[] for _ in range(count)] for _ in range(count)]
    for (source, target), color in zip(pairs, color_edges(edges), strict=True):
        intermediates[source][target].append(color % count)
    return tuple(tuple(map(tuple, row)) for row in intermediates)


def plan_spreading(
    groups: Groups, group: int, counts: ParcelCounts, intermediates: Intermediates | None
) -> MovePlan:
    """Spread the parcels for each next group over the members, so that one round can send all.

    The next group is the intermediate or, where there are none, the target. It has w' nodes and
    gets at most w·w' parcels, so each of the w members is given at most one for each of those
    nodes.
    """
    width = len(groups.ranks(group))
    ranks = [groups.ranks(other) for other in range(groups.count)]
    next_groups: list[Iterator[int]] = [
        repeat(kind) if intermediates is None else iter(intermediates[kind])
        for kind in range(len(ranks))
    ]
    dealt = [0] * len(ranks)
    parcels = _parcels(counts)
    holders: list[int] = []
    onward: defaultdict[Slot, list[int]] = defaultdict(list)
    for _, kind in parcels:
        next_group = next(next_groups[kind])
        place, holder = divmod(dealt[next_group], width)
        dealt[next_group] += 1
        holders.append(holder)
        onward[holder, kind].append(ranks[next_group][place])
    return MovePlan(_moves(ranks[group], parcels, holders), _frozen(onward))


def plan_delivery(clique: Clique, group: int, counts: ParcelCounts) -> MovePlan:
    """Plan to move each parcel to the member whose index is the parcel's kind."""
    ranks = Groups(len(clique)).ranks(group)
    parcels = _parcels(counts)
    holders = [kind for _, kind in parcels]
    for index, total in Counter(holders).items():
        if total > len(clique):
            node = clique.members[ranks[index]]
            raise _overload(f"node {node} is sent {total} parcels", len(clique))
    return MovePlan(_moves(ranks, parcels, holders), _frozen({}))


def _parcels(rows: ParcelCounts) -> list[Slot]:
    parcels: list[Slot] = []
    for index, first_kind, *counts in rows:
        for kind, count in enumerate(counts, start=first_kind):
            parcels += [(index, kind)] * count
    return parcels


def _moves(
    ranks: range, parcels: Sequence[Slot], holders: Sequence[int]
) -> Mapping[Slot, tuple[tuple[int, int], ...]]:
    """Pick relays by edge coloring. No member gives or takes over n parcels, so n relays do."""
    edges = [(index, holder) for (index, _), holder in zip(parcels, holders, strict=True)]
    moves: defaultdict[Slot, list[tuple[int, int]]] = defaultdict(list)
    for slot, relay, holder in zip(parcels, color_edges(edges), holders, strict=True):
        moves[slot].append((relay, ranks[holder]))
    return _frozen(moves)


def _frozen(lists: Mapping[Slot, list[T]]) -> Mapping[Slot, tuple[T, ...]]:
    return MappingProxyType({slot: tuple(values) for slot, values in lists.items()})


def _overload(finding: str, n: int) -> InputError:
    return InputError(
        f"{finding}, but routing in a clique of {n} brings at most {n} to each node: "
        "spread the parcels over several calls"
    )
