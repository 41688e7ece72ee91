"""Nodes record what each phase built, so that the checkers can bound that phase's rounds by it.

No node can read a measure, so recording one is no way to communicate. A measure never reads the
clock: a run that wastes rounds has the same measures, and so the same bounds.
"""

from collections import Counter
from collections.abc import Sequence

from symbreak.checkers.bounds import Setting
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.phases import Measures
from symbreak.checkers.phases.peeling import edge_count, peel
from symbreak.reference.model.clique import Clique
from symbreak.reference.model.cost import PhaseHistory
from symbreak.reference.model.messages import Mail
from symbreak.reference.model.node import Node
from symbreak.reference.sequential.learned import LearnedGraph

_ORIENTED = ("simple-arbdefective", "halve-palette")
"""In these phases, nodes wait for their parents and call `measure_length`."""


def measure(node: Node, name: str, value: int) -> None:
    """Record a measure of the node's current phase, which keeps the largest that any node gives."""
    measures = node._phase.measures
    if value > measures.get(name, -1):
        measures[name] = value


def measure_edges(node: Node, learned: LearnedGraph) -> None:
    """Record the edges of a graph that all nodes have learned alike."""
    if "edges" not in node._phase.measures:
        measure(node, "edges", edge_count(learned.neighbors))


def measure_length(node: Node, from_parents: Mail) -> None:
    """Record the longest path from a node, once it has a message from each parent.

    A node that waits for no parent records nothing, which saves time: its path has no arc.
    """
    if not (lengths := node._phase.by_node):
        lengths += [0] * node.n
    longest = 0
    for parent, _ in from_parents:
        if lengths[parent] > longest:
            longest = lengths[parent]
    lengths[node.id] = longest + 1


def measure_subgraphs(
    node: Node, neighbors: Sequence[int], clique: Clique, params: Parameters
) -> None:
    """Record what an H-partition with `params` must do to the subgraphs that were just formed.

    The checkers' own peeling finds that, so a slow H-partition does not raise its own bound.
    """
    phase = node._phase
    phase.by_node.append((node.id, neighbors, clique))
    if len(phase.by_node) < node.n:
        return
    shares, phase.by_node = phase.by_node, []
    s = Setting(node.n, 0, 0, False, params)
    levels, rest = peel({v: others for v, others, _ in shares}, s.degree, s.peels)
    ends = Counter[Clique]()
    for v, _, own in shares:
        if v in rest:
            ends[own] += len(rest[v])
    phase.measures |= {
        "largest": max(map(len, {own for _, _, own in shares})),
        "levels": levels,
        "left": len(rest),
        "edges-per-node": max((-(-ends[c] // (2 * len(c))) for c in ends), default=0),
    }


def measures_of(first: PhaseHistory) -> Measures:
    """Collect a finished run's measures, in the order in which its nodes entered the phases."""
    found: dict[str, dict[str, list[int]]] = {}
    histories = [first]
    for phase in histories:
        histories += phase.successors.values()
        if phase.name in _ORIENTED:
            phase.measures["length"] = max(phase.by_node, default=0)
        for name, value in phase.measures.items():
            found.setdefault(phase.name, {}).setdefault(name, []).append(value)
    return found
