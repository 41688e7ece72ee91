"""The two MIS algorithms after Ghaffari share their desire levels, and the way in which they end.

A node's desire is the probability with which it tries to join. It is 2^-k, where k is the node's
level. A node halves its desire if its neighbors' is high, and else doubles it, so in time it or a
neighbor tries alone. Decided nodes stay in the run, as relays for learning the last n edges.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from symbreak.reference.measures import measure
from symbreak.reference.model.node import Node, Program
from symbreak.reference.rivals.tags import RivalTag
from symbreak.reference.sequential.learned import greedy_mis
from symbreak.reference.users import public_steps as steps


class UndecidedGraph(NamedTuple):
    """A node knows the `levels` of its undecided neighbors, and the undecided graph's size."""

    levels: dict[int, int]
    edges: int
    max_degree: int


def tell_levels(node: Node, level: int | None, neighbors: Iterable[int]) -> Program[UndecidedGraph]:
    """In two rounds, exchange levels and count the edges. A decided node has the level None."""
    node.phase("desires")
    if level is not None:
        node.note(desire=Fraction(1, 1 << level))
        node.multicast(neighbors, (RivalTag.LEVEL, level))
    mail = yield node.next_round()
    levels = {} if level is None else {u: theirs for u, (_, theirs) in mail}
    degrees = yield from steps.tally(node, len(levels))
    measure(node, "edges", degrees.total // 2)
    return UndecidedGraph(levels, degrees.total // 2, degrees.largest)


def total_desire(levels: Iterable[int]) -> Fraction:
    """Add up the desires of some levels.

    >>> total_desire([1, 3, 3])
    Fraction(3, 4)
    """
    levels = list(levels)
    deepest = max(levels, default=0)
    return Fraction(sum(1 << deepest - level for level in levels), 1 << deepest)


def tell_joined(
    node: Node, member: bool | None, joins: bool, neighbors: Iterable[int]
) -> Program[bool | None]:
    """In one round, find whether the node is a member now. None means that it is undecided."""
    node.phase("join")
    if joins:
        node.multicast(neighbors, (RivalTag.MEMBER,))
    dominated = yield node.next_round()
    if not joins and not dominated:
        return member
    node.note(member=joins)
    return joins


def learn_the_rest(node: Node, member: bool | None, neighbors: Iterable[int]) -> Program[bool]:
    """All learn the undecided graph, and take its first MIS."""
    rest = yield from steps.learn(node, neighbors, inside=member is None)
    return member or node.id in node.shared(greedy_mis, rest)
