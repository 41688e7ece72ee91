"""Nodes record what each phase built, so that the checkers can bound that phase's rounds by it.

No node can read a measure, so recording one is no way to communicate. A measure never reads the
clock: a run that wastes rounds has the same measures, and so the same bounds.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import repeat

from symbreak.checkers.bounds import Setting
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.phases import Measures
from symbreak.checkers.phases.peeling import edge_count, peel
from symbreak.reference.model.clique import Clique
from symbreak.reference.model.cost import PhaseHistory
from symbreak.reference.model.node import Node
from symbreak.reference.sequential.learned import LearnedGraph


def measure(node: Node, name: str, value: int) -> None:
    """Record a measure of the node's current phase, which keeps the largest that any node gives."""
    measures = node._phase.measures
    if value > measures.get(name, -1):
        measures[name] = value


def measure_edges(node: Node, learned: LearnedGraph) -> None:
    """Record the edges of a graph that all nodes have learned alike."""
    if "edges" not in node._phase.measures:
        measure(node, "edges", edge_count(learned.neighbors))


def measure_length(node: Node, parents: Sequence[int]) -> None:
    """Record the longest path of an orientation. A node calls this after its `parents` have."""
    length = 0
    if parents:
        lengths = node._phase.by_node
        length = lengths[node.id] = 1 + max(map(lengths.get, parents, repeat(0)))
    measure(node, "length", length)


def measure_subgraphs(
    node: Node, neighbors: Sequence[int], clique: Clique, params: Parameters
) -> None:
    """Record what an H-partition with `params` must do to the subgraphs that were just formed.

    The checkers' own peeling finds that, so a slow H-partition does not raise its own bound.
    """
    phase = node._phase
    phase.by_node[node.id] = neighbors, clique
    if len(phase.by_node) < node.n:
        return
    shares, phase.by_node = phase.by_node, {}
    s = Setting(node.n, 0, 0, False, params)
    levels, rest = peel({v: share[0] for v, share in shares.items()}, s.degree, s.peels)
    ends = Counter[Clique]()
    for v, others in rest.items():
        ends[shares[v][1]] += len(others)
    phase.measures |= {
        "largest": max(map(len, {share[1] for share in shares.values()})),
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
        for name, value in phase.measures.items():
            found.setdefault(phase.name, {}).setdefault(name, []).append(value)
    return found
