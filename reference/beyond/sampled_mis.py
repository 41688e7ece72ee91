"""The sampled MIS takes O(log log(m/n)) expected rounds. It follows Konrad (arXiv:1802.07647).

All nodes learn a random sample of the active vertices that spans about n edges, and take its
greedy MIS. The members and their neighbors drop out. A vertex with many active neighbors is
unlikely to outlast that, so the edges per node fall to about their square root, and soon the rest
can be learned. After too many tries the hashed MIS takes over, which bounds every run.
docs/theory/beyond-the-paper.md has the argument.
"""

from collections.abc import Sequence
from typing import Final, TypeAlias

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.beyond.hashed_mis import mis_by_classes
from symbreak.reference.beyond.rules import few_edges, sampling_odds
from symbreak.reference.contracts import ensure
from symbreak.reference.measures import measure
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.learned import greedy_mis
from symbreak.reference.steps.broadcast import broadcast_once, count_edges, senders
from symbreak.reference.steps.learning import learn

SAMPLED: Final = 20
UNDECIDED: Final = 21
TAGS: Final = {SAMPLED: "SAMPLED", UNDECIDED: "UNDECIDED"}

Neighbors: TypeAlias = Sequence[int] | None
"""A node has its neighbors in a subgraph, or None if it is not in that subgraph."""


def sampled_mis(node: Node, params: Parameters) -> Program[bool]:
    active: Neighbors = node.neighbors
    member = False
    node.phase("count-edges")
    edges = yield from count_edges(node, active)
    tries, learnable = node.shared(_limits, node.n, edges, params.tries)
    for number in range(1, tries + 1):
        if edges <= learnable:
            break
        node.phase("sample")
        sampled = bool(active) and node.random.randrange(sampling_odds(node.n, edges)) == 0
        node.note(sampled=sampled)
        in_sample = yield from _restrict(node, active, SAMPLED, sampled)
        spanned = yield from count_edges(node, in_sample)
        measure(node, "edges", spanned)
        if spanned > few_edges(node.n):
            continue
        node.reach("samples", number)
        sample = yield from learn(node, node.everyone, in_sample, node.round, params.routing)
        joining = node.shared(greedy_mis, sample)

        node.phase("drop-out")
        member |= node.id in joining
        stays = active is not None and not member and joining.isdisjoint(active)
        node.note(member=member, active=stays)
        active = yield from _restrict(node, active, UNDECIDED, stays)
        edges = yield from count_edges(node, active)
        measure(node, "edges", edges)

    if edges > learnable:
        node.reach("fallback", 1)
        node.phase("choose-hash")
        joins = yield from mis_by_classes(node, active or (), edges, params)
        return member if active is None else joins
    node.phase("learn-rest")
    rest = yield from learn(node, node.everyone, active, node.round, params.routing)
    return member or node.id in node.shared(greedy_mis, rest)


def _limits(n: int, edges: int, forced_tries: int | None) -> tuple[int, int]:
    """Return the most tries, and the edges at which they stop. Forced tries stop only at none."""
    if forced_tries is not None:
        return forced_tries, 0
    return 3 * (sampling_odds(n, edges).bit_length() - 1), few_edges(n)


def _restrict(node: Node, neighbors: Neighbors, tag: int, stays: bool) -> Program[Neighbors]:
    """In one round, restrict a subgraph to the nodes that stay, and return the new neighbors."""
    board = yield from broadcast_once(node, node.everyone, tag, () if stays else None)
    if not stays:
        return None
    staying = node.shared(senders, board)
    return [u for u in neighbors or () if u in staying]


@require(lambda network: network.model == "clique", "sampled MIS: all nodes learn the sample")
@ensure(lambda result: result.holds("independent"), "sampled MIS: the set is independent")
@ensure(lambda result: result.holds("maximal"), "sampled MIS: the set is maximal")
@ensure(lambda result: result.holds("rounds"), "sampled MIS: the tries, and then the hashed MIS")
def run_sampled_mis(network: Network, params: Parameters) -> Run:
    return execute("sampled-mis", sampled_mis, network, params)
