"""This randomized MIS, after Ghaffari (2017), simulates several iterations of beeping at once.

In an iteration a node beeps with its desire as the probability, and joins if it beeps alone. It
halves its desire if it hears a beep, and else doubles it. Coins are drawn a phase ahead. A heavy
node, whose neighbors desire a lot, just halves all through the phase, so its beeps are known. The
few others that might beep learn their surroundings by doubling, and work the phase out locally.
After O(log Δ) iterations few edges are left, and are learned.
"""

from collections.abc import Iterable, Mapping
from functools import reduce
from operator import or_
from typing import Final

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import ensure
from symbreak.reference.measures import measure
from symbreak.reference.model.network import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.rivals.beeps import (
    TOP_LEVEL,
    BeepPlan,
    heavy_beeps,
    next_level,
    simulate_phase,
    unpack_plans,
)
from symbreak.reference.rivals.desire import learn_the_rest, tell_joined, tell_levels, total_desire
from symbreak.reference.rivals.tags import RivalTag
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.learned import LearnedGraph
from symbreak.reference.users import public_steps as steps

MAX_PARCELS: Final = 2**18
"""One doubling routes at most this many parcels. The model allows n², too many to simulate."""


def beeping_mis(node: Node, params: Parameters) -> Program[bool]:
    member: bool | None = None
    level, length = TOP_LEVEL, params.phase_length or 1  # √(log n)/10 is below 2 up to n = 2^400.
    rest = yield from tell_levels(node, level, node.neighbors)
    iterations = 4 * rest.max_degree.bit_length()
    phases = -(-iterations // length) if params.tries is None else params.tries
    for phase in range(1, phases + 1):
        if rest.edges <= node.n:
            break
        node.reach("phases", phase)
        coins = [_count_heads(node) for _ in range(length)] if member is None else []
        heavy = total_desire(rest.levels.values()) >= 4**length
        beeps = heavy_beeps(level, coins)  # In a phase of one iteration, those of any node.
        if length > 1:
            noise = yield from _beep(node, beeps if heavy else 0, rest.levels)
            plan = BeepPlan(level, noise, () if heavy else coins)
            simulated = yield from _simulate(node, plan, rest.levels, length)
            beeps = beeps if heavy else simulated
        heard = yield from _beep(node, beeps, rest.levels)
        member = yield from tell_joined(
            node, member, not heavy and bool(beeps & ~heard), rest.levels
        )

        for i in range(length):
            level = next_level(level, heavy or bool(heard >> i & 1))
        rest = yield from tell_levels(node, level if member is None else None, rest.levels)
    node.reach("out_of_tries", int(rest.edges > node.n))
    return (yield from learn_the_rest(node, member, rest.levels))


def _count_heads(node: Node) -> int:
    heads = 0
    while node.random.getrandbits(1):
        heads += 1
    return heads


def _beep(node: Node, beeps: int, neighbors: Iterable[int]) -> Program[int]:
    """Send `beeps` in one round, and return the iterations in which some neighbor beeps."""
    node.phase("beep")
    if beeps:
        node.multicast(neighbors, (RivalTag.BEEPS, beeps))
    mail = yield node.next_round()
    return reduce(or_, (theirs for _, (_, theirs) in mail), 0)


def _simulate(
    node: Node, plan: BeepPlan, neighbors: Mapping[int, int], length: int
) -> Program[int]:
    """Work out this node's beeps. An iteration reaches two hops: who beeps, and then who joins."""
    node.phase("gather")
    start, inside = node.round, plan.might_beep()
    if inside:
        node.broadcast(node.everyone, (RivalTag.PLAN, *plan.packed()))
    yield node.next_round()
    plans = node.shared(unpack_plans, node.heard(node.everyone, RivalTag.PLAN, start), length)
    others = [u for u in neighbors if u in plans.of] if inside else []
    around = yield from _neighborhood(node, others, inside, hops=2 * (length - 1))
    node.reach("simulated_iterations", length * inside)
    return node.shared(simulate_phase, around, plans)[node.id] if inside else 0


def _neighborhood(
    node: Node, neighbors: list[int], inside: bool, hops: int
) -> Program[LearnedGraph]:
    """Learn the edges within `hops` hops of this node, among the nodes that might beep.

    Each node sends all the edges that it knows to all their ends, which doubles its view. If that
    is more than one routing can carry, as it is on small dense graphs, all learn all those edges.
    """
    edges = {(min(node.id, u), max(node.id, u)) for u in neighbors}
    for doubling in range(1, (hops - 1).bit_length() + 1):
        ends = sorted({end for edge in edges for end in edge} - {node.id})
        known = yield from steps.tally(node, len(edges))
        if doubling == 1:
            measure(node, "edges", known.total // 2)
        if not known.total:
            break
        load = max(len(edges) * len(ends), sum(known.numbers[u] for u in ends))
        loads = yield from steps.tally(node, load)
        fits = loads.largest <= node.n and loads.total <= MAX_PARCELS
        measure(node, "routed", int(fits))
        if not fits:
            return (yield from steps.learn(node, neighbors, inside=inside))
        parcels = [(u, (RivalTag.EDGE, *edge)) for edge in sorted(edges) for u in ends]
        mail = yield from steps.route(node, node.everyone, parcels)
        edges |= {(u, w) for _, (_, u, w) in mail}
        node.reach("doublings", doubling)
    return LearnedGraph.of({node.id}.union(*edges), edges)


@require(lambda network: network.model == "clique", "beeping MIS: distant nodes talk directly")
@ensure(lambda result: result.holds("independent"), "beeping MIS: the set is independent")
@ensure(lambda result: result.holds("maximal"), "beeping MIS: the set is maximal")
@ensure(lambda result: result.holds("rounds"), "beeping MIS: O(log Δ) iterations, then learning")
def run_beeping_mis(network: Network, params: Parameters) -> Run:
    return execute("beeping-mis", beeping_mis, network, params)
