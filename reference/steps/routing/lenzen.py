"""This is Lenzen's "Optimal Deterministic Routing and Sorting on the Congested Clique".

It is arXiv:1207.1852. Groups here may differ in size by one, which keeps 16 rounds for every n.
docs/theory/routing.md has the argument.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Final, TypeAlias

from symbreak.reference.errors import InputError
from symbreak.reference.model.clique import Clique
from symbreak.reference.model.messages import (
    TAGS,
    WORDS,
    Envelope,
    Message,
    largest_size,
    word_bits,
)
from symbreak.reference.model.node import Node, Program
from symbreak.reference.steps.routing.member import Body, Member
from symbreak.reference.steps.routing.plans import (
    Intermediates,
    MovePlan,
    ParcelCounts,
    choose_intermediates,
    plan_delivery,
    plan_spreading,
)

PARCEL_WORDS: Final = WORDS - 4
"""A routed message has at most this many words with its tag: routing adds a tag and three IDs."""

Parcel: TypeAlias = tuple[int, Message]
"""A parcel is the ID of a destination and the message for it."""
_Buckets: TypeAlias = Mapping[int, Sequence[Body]]
"""A node holds its parcels by kind, each as (destination's rank, source's ID, *message)."""

_COUNTS_IN_A_ROW: Final = 4


def route(node: Node, clique: Clique, parcels: Sequence[Parcel]) -> Program[list[Envelope]]:
    """Deliver every member's parcels in 16 rounds. All members call it in the same round.

    Args:
        node: the calling node, a member of the clique.
        clique: the nodes that take part.
        parcels: this node's (destination, message) pairs. Each member may send, and be sent,
            `len(clique)` of them, and a message has at most 4 words.

    Returns:
        After `yield from`, the (source, message) pairs that were sent to this node, sorted.

    Raises:
        InputError: there are too many parcels, or one has a bad destination or message.

    >>> from symbreak.reference.graph import Graph
    >>> from symbreak.reference.model.engine import Network, simulate
    >>> def write_to_0(node):
    ...     return (yield from route(node, node.everyone, [(0, (7, node.id * 10))]))
    >>> run = simulate(write_to_0, Network(Graph.from_edges(3, [])))
    >>> run.outputs, run.cost.rounds
    ([[(0, (7, 0)), (1, (7, 10)), (2, (7, 20))], [], []], 16)
    """
    _validate(node, clique, parcels)
    me = Member(node, clique)
    held = [(clique.rank[destination], node.id, *message) for destination, message in parcels]

    intermediates = yield from _agree_on_intermediates(me, held)  # 2 rounds
    held = yield from _send_to_next_groups(me, held, intermediates)  # 5 rounds
    held = yield from _send_to_next_groups(me, held, None)  # 5 rounds
    held = yield from _deliver_in_group(me, held)  # 4 rounds
    return sorted((body[1], body[2:]) for body in held)


def _agree_on_intermediates(me: Member, held: Sequence[Body]) -> Program[Intermediates]:
    """Member j of each group adds up what the group has for group j, and tells everyone."""
    members = me.groups.ranks(me.group)
    buckets = _by_target_group(me, held)
    counts = yield from me.hop(
        (members[target], (len(bucket),)) for target, bucket in buckets.items()
    )
    totals = yield from me.broadcast(sum(count for (count,) in counts))
    return me.node.shared(choose_intermediates, me.clique, totals)[me.group]


def _send_to_next_groups(
    me: Member, held: Sequence[Body], intermediates: Intermediates | None
) -> Program[list[Body]]:
    """Bring each parcel to its intermediate group or, if there are none, to its target group."""
    buckets = _by_target_group(me, held)
    counts = yield from _share_counts(me, buckets)
    plan = me.node.shared(plan_spreading, me.groups, me.group, counts, intermediates)
    buckets = _by_target_group(me, (yield from _rearrange(me, buckets, plan)))
    sends: list[tuple[int, Body]] = []
    for kind, bucket in buckets.items():
        sends += zip(plan.onward[me.index, kind], bucket, strict=True)
    return (yield from me.hop(sends))


def _deliver_in_group(me: Member, held: Sequence[Body]) -> Program[list[Body]]:
    buckets, count = defaultdict(list), me.groups.count
    for body in held:
        buckets[body[0] // count].append(body)
    counts = yield from _share_counts(me, buckets)
    plan = me.node.shared(plan_delivery, me.clique, me.group, counts)
    return (yield from _rearrange(me, buckets, plan))


def _share_counts(me: Member, buckets: _Buckets) -> Program[ParcelCounts]:
    """In two rounds, a group learns how many parcels of each kind each of its members has.

    Each row of counts has a relay of its own within the group, which repeats it to all members.
    """
    width = len(me.groups.ranks(me.group))
    sends: list[tuple[int, Body]] = []
    for row in sorted({kind // _COUNTS_IN_A_ROW for kind in buckets}):
        kinds = range(row * _COUNTS_IN_A_ROW, (row + 1) * _COUNTS_IN_A_ROW)
        counts = [len(buckets.get(kind, ())) for kind in kinds]
        sends.append((row * width + me.index, (me.rank, kinds.start, *counts)))
    relayed = yield from me.hop(sends)
    count = me.groups.count
    rows = yield from me.multicast((row[0] % count, (row[0] // count, *row[1:])) for row in relayed)
    return tuple(sorted(rows))


def _rearrange(me: Member, buckets: _Buckets, plan: MovePlan) -> Program[list[Body]]:
    """In two rounds, each parcel goes through its relay to its new holder."""
    relayed = yield from me.hop(
        (relay, (holder, *body))
        for kind, bucket in buckets.items()
        for (relay, holder), body in zip(plan.moves[me.index, kind], bucket, strict=True)
    )
    return (yield from me.hop((body[0], body[1:]) for body in relayed))


def _by_target_group(me: Member, held: Sequence[Body]) -> _Buckets:
    buckets, count = defaultdict(list), me.groups.count
    for body in held:
        buckets[body[0] % count].append(body)
    return buckets


def _validate(node: Node, clique: Clique, parcels: Sequence[Parcel]) -> None:
    if node.congest:
        raise InputError("routing needs a link between every two nodes: use the clique model")
    if node.id not in clique.rank:
        raise InputError(f"node {node.id} routes in a clique that it is not in: only members may")
    if len(parcels) > len(clique):
        raise InputError(
            f"node {node.id} sends {len(parcels)} parcels, but routing in a clique of "
            f"{len(clique)} takes at most {len(clique)} from each node: "
            "spread the parcels over several calls"
        )
    for parcel in parcels:
        if not isinstance(parcel, tuple | list) or len(parcel) != 2:
            raise InputError(f"node {node.id} routes {parcel!r}: give (destination, message)")
        if type(parcel[0]) is not int or parcel[0] not in clique.rank:
            raise InputError(
                f"node {node.id} routes to {parcel[0]!r}, which is not in the clique: "
                "give the ID of a member"
            )
    bits = word_bits(node.n)
    words = largest_size([message for _, message in parcels], bits) if parcels else 0
    if words is None:
        raise InputError(
            f"node {node.id} routes something that is not a message: "
            f"give a tuple of a tag below {TAGS} and non-negative integers"
        )
    if words > PARCEL_WORDS:
        raise InputError(
            f"node {node.id} routes a message of {words} words, but a parcel holds "
            f"{PARCEL_WORDS} words of {bits} bits, the tag being one: split the message"
        )
