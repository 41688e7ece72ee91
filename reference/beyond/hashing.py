"""Split the vertices deterministically into k classes that hold at most 2m/k of the m edges.

The hash functions v ↦ (xv mod P) mod k put the ends of an edge together for at most a 2/k share
of the multipliers x. So some x is good, and the nodes find one by counting for many at once.
"""

from collections.abc import Sequence
from typing import Final, NamedTuple

from symbreak.checkers.arithmetic import next_prime
from symbreak.reference.measures import measure
from symbreak.reference.model.clique import Board
from symbreak.reference.model.errors import ModelError
from symbreak.reference.model.node import Node, Program
from symbreak.reference.sequential.rules import hash_class, is_good_hash
from symbreak.reference.steps.broadcast import broadcast_once
from symbreak.reference.steps.tags import Tag

BATCH: Final = 8
"""This many multipliers are tried first. Only if none is good are all of them tried."""


class Hash(NamedTuple):
    x: int
    prime: int
    classes: int

    def class_of(self, v: int) -> int:
        return hash_class(self.x, v, self.prime, self.classes)

    def in_class_of(self, v: int, others: Sequence[int]) -> list[int]:
        x, prime, classes = self
        own = self.class_of(v)
        return [u for u in others if hash_class(x, u, prime, classes) == own]


def choose_hash(node: Node, neighbors: Sequence[int], edges: int, classes: int) -> Program[Hash]:
    """Find a good hash for a subgraph of `edges` edges: one of a few, or else the best of all."""
    prime = next_prime(node.n)
    if classes == 1:
        return Hash(1, prime, classes)
    for number, count in enumerate((BATCH, None), start=1):
        measure(node, "batches", number)
        candidates = node.shared(_candidates, prime, classes, count)
        inside, best = yield from _count_collisions(node, neighbors, candidates)
        if is_good_hash(inside, classes, edges):
            return best
    raise ModelError("no hash function is as good as the average")


def _candidates(prime: int, classes: int, count: int | None) -> tuple[Hash, ...]:
    if count is None:
        return tuple(Hash(x, prime, classes) for x in range(1, prime))
    # Steps of P over the golden ratio, so that no regular numbering is bad for all of them.
    spread = (1 + i * prime * 618 // 1000 % (prime - 1) for i in range(count))
    return tuple(Hash(x, prime, classes) for x in spread)


def _count_collisions(
    node: Node, neighbors: Sequence[int], candidates: Sequence[Hash]
) -> Program[tuple[int, Hash]]:
    """Return the fewest edges that a candidate leaves inside classes, and that candidate.

    It takes two rounds. Node i adds up for the candidates i and n + i, which covers all P < 2n.
    """
    owned = [u for u in neighbors if u > node.id]
    counts = [len(candidate.in_class_of(node.id, owned)) for candidate in candidates]
    for adder in range(min(node.n, len(candidates))):
        if adder != node.id and any(counts[adder :: node.n]):
            node.send(adder, (Tag.COLLISIONS, *counts[adder :: node.n]))
    mail = yield node.next_round()
    columns = zip(counts[node.id :: node.n], *(message[1:] for _, message in mail), strict=True)
    sums = [sum(column) for column in columns] or None
    board = yield from broadcast_once(node, node.everyone, Tag.COLLISIONS, sums)
    return node.shared(_best, board, node.n, candidates)


def _best(sums: Board, n: int, candidates: Sequence[Hash]) -> tuple[int, Hash]:
    return min(pair for i, sent in sums for pair in zip(sent[1:], candidates[i::n], strict=True))
