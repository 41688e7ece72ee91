"""This randomized coloring, after Hegeman and Pemmaraju, has O(Δ) colors in O(log log n) rounds.

If Δ ≥ log⁴ n, the nodes split at random into Δ/log n groups. A group then has at most n edges, so
its leader can collect them, and color it from a palette of its own. If Δ is smaller, each node
tries a random one of 2Δ colors until no neighbor wants the same. A trial leaves half the edges at
most, on average, so O(log Δ) = O(log log n) trials leave n. Either way, the rest is learned.
"""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Final, NamedTuple

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import ensure
from symbreak.reference.measures import measure, measure_edges
from symbreak.reference.model.network import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.rivals.tags import RivalTag
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.learned import LearnedGraph, greedy_coloring
from symbreak.reference.users import public_steps as steps
from symbreak.reference.users.step_results import Tally

SPARE_TRIALS: Final = 30
"""After log Δ trials and these, more than n edges are left with a probability below 2^-30."""


class PartialColoring(NamedTuple):
    """A node may have a color of the first `palette`, and knows its `uncolored` neighbors."""

    color: int | None
    palette: int
    uncolored: list[int]


def trial_coloring(node: Node, params: Parameters) -> Program[int]:
    node.phase("degrees")
    degrees = yield from steps.tally(node, len(node.neighbors))
    by_degree = "groups" if degrees.largest >= node.n.bit_length() ** 4 else "trials"
    if (params.branch or by_degree) == "groups":
        color, palette, uncolored = yield from _by_groups(node, max(degrees.largest, 1))
    else:
        color, palette, uncolored = yield from _by_trials(node, degrees, params.tries)
    rest = yield from steps.learn(node, uncolored, inside=color is None)
    measure_edges(node, rest)
    return color or palette + node.shared(greedy_coloring, rest)[node.id]


def _by_trials(node: Node, degrees: Tally, tries: int | None) -> Program[PartialColoring]:
    node.phase("trials")
    color, palette, uncolored, taken = None, 2 * degrees.largest, list(node.neighbors), set[int]()
    trials = degrees.largest.bit_length() + SPARE_TRIALS if tries is None else tries
    for trial in range(1, trials + 1):
        if degrees.total <= 2 * node.n:
            break
        node.reach("trials", trial)
        measure(node, "trials", trial)
        proposal = None if color else _draw_free(node, palette, taken)
        proposals = yield from _tell(node, uncolored, RivalTag.TRY, proposal)
        kept = None if proposal in proposals.values() else proposal
        theirs = yield from _tell(node, uncolored, RivalTag.COLOR, kept)
        if kept:
            node.note(color=(color := kept))
        taken.update(theirs.values())
        uncolored = [] if color else [u for u in uncolored if u not in theirs]
        degrees = yield from steps.tally(node, len(uncolored))
    node.reach("out_of_tries", int(degrees.total > 2 * node.n))
    return PartialColoring(color, palette, uncolored)


def _draw_free(node: Node, palette: int, taken: set[int]) -> int:
    while (color := node.random.randint(1, palette)) in taken:
        pass
    return color


def _tell(node: Node, others: list[int], tag: int, color: int | None) -> Program[dict[int, int]]:
    """In one round, send a color if there is one, and return the colors that came, by sender."""
    if color:
        node.multicast(others, (tag, color))
    return {sender: theirs for sender, (_, theirs) in (yield node.next_round())}


def _by_groups(node: Node, max_degree: int) -> Program[PartialColoring]:
    """Node g leads group g. A group that is too much for its leader or its palette is left over."""
    node.phase("groups")
    count = -(-max_degree // node.n.bit_length())
    width = 5 * -(-max_degree // count)
    own = node.random.randrange(count)
    node.note(group=own + 1)
    groups = yield from steps.tally(node, own)
    alike = [u for u in node.neighbors if groups.numbers.get(u, 0) == own]
    degrees = yield from steps.tally(node, len(alike))
    members = node.shared(_good_groups, groups, degrees, node.n, width)
    node.reach("groups", len(members))

    parcels = [(own, (RivalTag.EDGE, node.id, u)) for u in alike if u > node.id and own in members]
    mail = yield from steps.route(node, node.everyone, parcels)
    group = LearnedGraph.of(members.get(node.id, ()), [(u, w) for _, (_, u, w) in mail])
    color = None
    for v, local_color in greedy_coloring(group).items() if group.neighbors else ():
        if v == node.id:
            color = node.id * width + local_color
        else:
            node.send(v, (RivalTag.COLOR, node.id * width + local_color))
    for _, (_, given_color) in (yield node.next_round()):
        color = given_color
    uncolored = [u for u in node.neighbors if groups.numbers.get(u, 0) not in members]
    return PartialColoring(color, count * width, uncolored)


def _good_groups(
    groups: Tally, degrees: Tally, n: int, width: int
) -> Mapping[int, tuple[int, ...]]:
    """Return the members of each group that has at most n edges, and degrees below `width`."""
    members: dict[int, list[int]] = {}
    for v in range(n):
        members.setdefault(groups.numbers.get(v, 0), []).append(v)
    good = {}
    for group, nodes in members.items():
        inside = [degrees.numbers.get(v, 0) for v in nodes]
        if sum(inside) <= 2 * n and max(inside) < width:
            good[group] = tuple(nodes)
    return MappingProxyType(good)


@require(lambda network: network.model == "clique", "trial coloring: all nodes hear all degrees")
@ensure(lambda result: result.holds("proper"), "trial coloring: the coloring is proper")
@ensure(lambda result: result.holds("colors"), "trial coloring: O(Δ) colors")
@ensure(lambda result: result.holds("rounds"), "trial coloring: O(log log n) rounds")
def run_trial_coloring(network: Network, params: Parameters) -> Run:
    return execute("trial-coloring", trial_coloring, network, params)
