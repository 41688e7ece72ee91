"""This deterministic MIS, after Censor-Hillel, Parter and Schwartzman, is O(log Δ log n) rounds.

In a phase of Ghaffari's algorithm each node is marked with its desire as the probability, and joins
if no neighbor is. Pairwise independent marks do, so a seed of O(log n) bits decides them all. The
nodes fix it bit by bit, each time so that a pessimistic estimate of the weight that is removed does
not fall. A node's weight grows in each phase in which its chance is good, and it has many such
phases. The total cannot grow, so after O(log Δ) phases at most n edges are left, and are learned.
"""

from collections.abc import Mapping
from fractions import Fraction
from typing import Final

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import ensure
from symbreak.reference.measures import measure
from symbreak.reference.model.errors import ModelError
from symbreak.reference.model.network import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.rivals.desire import learn_the_rest, tell_joined, tell_levels, total_desire
from symbreak.reference.rivals.expectations import Expectation, HashFamily, LocalEstimator, Terms
from symbreak.reference.rivals.tags import RivalTag
from symbreak.reference.run import Run, execute
from symbreak.reference.users import public_steps as steps

LEADER: Final = 0
TOP_LEVEL: Final = 2
HIGH_DESIRE: Final = Fraction(1, 2)
GOLDEN_LEVEL: Final = 4
"""A phase is golden for a node if its picks have a desire of 2^-4 between them."""
ODDS: Final = 34
"""A golden phase removes a node with probability 15/512, which is above 1 to 34."""


def derandomized_mis(node: Node, params: Parameters) -> Program[bool]:
    member: bool | None = None
    level, weight, phases = TOP_LEVEL, ODDS, 0
    rest = yield from tell_levels(node, level, node.neighbors)
    bottom_level = (rest.max_degree - 1).bit_length() + 6  # Δ such desires add up to 1/64.
    while rest.edges > node.n:
        node.reach("seeds", phases := phases + 1)
        levels = {**rest.levels, node.id: level} if member is None else {}
        crowded = total_desire(rest.levels.values()) >= HIGH_DESIRE

        node.phase("weigh")
        uncrowded = yield from steps.tally(node, int(member is None and not crowded))
        picks = pick_joiners({u: k for u, k in levels.items() if u in uncrowded.numbers})
        if total_desire(levels[u] for u in picks) * 2**GOLDEN_LEVEL >= 1:
            weight += weight // ODDS
            node.note(weight=weight)
        support = yield from _exchange_weights(node, picks, weight)
        deepest = yield from steps.tally(node, level if member is None else 0)

        node.phase("fix-seed")
        family = HashFamily((node.n - 1).bit_length(), deepest.largest)
        measure(node, "rows", family.rows)
        estimator = estimator_of(node.id, family, levels, picks, weight, support)
        seed = yield from _fix_bits(node, family, 0, family.matrix, estimator.over_the_matrix())
        seed = yield from _fix_bits(
            node, family, seed, family.offset, estimator.over_the_offset(seed)
        )
        marked = [u for u, k in levels.items() if family.marks(seed, u, k)]
        member = yield from tell_joined(node, member, marked == [node.id], rest.levels)

        if member is None and weight > ODDS * node.n:
            raise ModelError(f"node {node.id} outweighs all nodes at the start: a seed was bad")
        level = min(level + 1, bottom_level) if crowded else max(level - 1, TOP_LEVEL)
        rest = yield from tell_levels(node, level if member is None else None, rest.levels)
    return (yield from learn_the_rest(node, member, rest.levels))


def pick_joiners(levels: Mapping[int, int]) -> list[int]:
    """Pick whom a node counts on to join, of itself and its neighbors that are not crowded.

    It takes the greatest desires until they reach 2^-4, which they exceed only if one does alone.

    >>> pick_joiners({7: 6, 8: 5, 9: 6, 10: 6}), pick_joiners({7: 6, 8: 2})
    ([8, 7, 9], [8])
    """
    picks, deepest = list[int](), max([GOLDEN_LEVEL, *levels.values()])
    missing = 1 << deepest - GOLDEN_LEVEL
    for u in sorted(levels, key=lambda u: (levels[u], u)):
        if missing > 0:
            picks.append(u)
            missing -= 1 << deepest - levels[u]
    return picks


def estimator_of(
    v: int,
    family: HashFamily,
    levels: Mapping[int, int],
    picks: list[int],
    weight: int,
    support: int,
) -> LocalEstimator:
    """Estimate the removed weight from below, by inclusion and exclusion up to pairs.

    A marked node removes its `support`, unless a neighbor is marked too. And v's own `weight` is
    counted too often if two of its picks are marked.
    """
    pairs = [(weight, u, picks[:i]) for i, u in enumerate(picks)]
    if not support:
        return LocalEstimator(family, levels, {}, pairs)
    return LocalEstimator(family, levels, {v: support}, [*pairs, (support, v, levels.keys() - {v})])


def _exchange_weights(node: Node, picks: list[int], weight: int) -> Program[int]:
    """In one round, find the total weight of the nodes that have picked this one."""
    node.multicast([u for u in picks if u != node.id], (RivalTag.WEIGHT, weight))
    mail = yield node.next_round()
    return sum(theirs for _, (_, theirs) in mail) + weight * (node.id in picks)


def _fix_bits(node: Node, family: HashFamily, seed: int, bits: range, terms: Terms) -> Program[int]:
    """Fix each bit in two rounds: the leader adds up the gains, and names the better value."""
    start, expectation = node.round, Expectation(terms, family.rows)
    if not terms and node.id != LEADER:
        yield node.sleep_until(start + 2 * len(bits))
        chosen = node.heard(node.everyone, RivalTag.BIT, start)
        return seed + sum(value << bit for bit, (_, (_, value)) in zip(bits, chosen, strict=True))
    for bit in bits:
        gain = expectation.gain(bit, seed)
        if node.id == LEADER:
            for _, (side, amount) in (yield node.next_round()):
                gain += amount if side == RivalTag.FOR_ONE else -amount
            node.broadcast(node.everyone, (RivalTag.BIT, int(gain > 0)))
        elif gain:
            node.send(LEADER, (RivalTag.FOR_ONE if gain > 0 else RivalTag.FOR_ZERO, abs(gain)))
        yield node.sleep_until(start + 2)
        [(_, (_, value))] = node.heard(node.everyone, RivalTag.BIT, start)
        seed, start = seed | value << bit, node.round
        expectation.fix(bit, seed)
    return seed


@require(lambda network: network.model == "clique", "derandomized MIS: a leader hears all nodes")
@ensure(lambda result: result.holds("independent"), "derandomized MIS: the set is independent")
@ensure(lambda result: result.holds("maximal"), "derandomized MIS: the set is maximal")
@ensure(lambda result: result.holds("rounds"), "derandomized MIS: O(log Δ log n) rounds")
def run_derandomized_mis(network: Network, params: Parameters) -> Run:
    return execute("derandomized-mis", derandomized_mis, network, params)
