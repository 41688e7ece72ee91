"""Tie the node programs to the proved ones in `programs/`: both must give the same solution.

The programs start from what earlier node programs give: an orientation, or the classes of the
vertices. The procedures that `nodes/` proves need no such tie.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Final

from symbreak.checkers.parameters import Parameters
from symbreak.checkers.verdict import Check, Witness, check_from_witness
from symbreak.proofs.programs.arbdefective import arbdefective_coloring
from symbreak.proofs.programs.mis import mis_by_classes
from symbreak.reference.beyond.hashing import choose_hash
from symbreak.reference.graph import Edge, Graph
from symbreak.reference.model.engine import simulate
from symbreak.reference.model.network import Model, Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.decomposition import decompose
from symbreak.reference.paper.mis import mis_plan
from symbreak.reference.paper.partial_orientation import partial_orientation_program
from symbreak.reference.paper.tight_coloring import tight_coloring_program
from symbreak.reference.run import execute
from symbreak.reference.sequential.rules import class_count


def agreement(
    procedure: str, graph: Graph, model: Model, params: Parameters, solution: list[Any]
) -> Check | None:
    """Check that the proved programs give the solution of a finished run, if any applies."""
    if procedure not in PROVED:
        return None
    # A finished run's `params` holds the `a` that the nodes found.
    proved = PROVED[procedure](Network(graph, model), replace(params, estimated=False))
    if solution == proved:
        return check_from_witness("proved-program", None)
    shared = range(min(len(solution), len(proved)))
    at = next((i for i in shared if solution[i] != proved[i]), len(shared))
    reason = (
        f"entry {at} of the solution is {solution[at : at + 1]}, "
        f"but the proved program gives {proved[at : at + 1]}"
    )
    return check_from_witness("proved-program", Witness(reason))


def _ends(edges: list[Edge]) -> tuple[list[int], list[int]]:
    return [u for u, _ in edges], [v for _, v in edges]


def _colors(network: Network, params: Parameters) -> list[int]:
    orientation = execute("partial-orientation", partial_orientation_program, network, params)
    measured = {check.name: check.measured or 0 for check in orientation.checks}
    degree, deficit, length = (measured[name] for name in ("out-degree", "deficit", "length"))
    arcs, graph = orientation.solution, network.graph
    unoriented = sorted(set(graph.edges) - {(min(arc), max(arc)) for arc in arcs})
    k = min(params.k, degree + 1)  # One of these is unused, so no greater color is ever taken.
    return arbdefective_coloring(
        graph.n, *_ends(arcs + unoriented), *_ends(arcs), degree, deficit, length, k
    )


def _members(network: Network, class_of: Callable[[Node], Program[int]]) -> list[int]:
    """Run the proved loop on the classes that `class_of` gives, and skip the empty ones."""
    graph, classes = network.graph, simulate(class_of, network).outputs
    turn = {name: i for i, name in enumerate(sorted(set(classes)))}
    return mis_by_classes(graph.n, *_ends(graph.edges), [turn[c] for c in classes], len(turn))


def _by_subgraphs(network: Network, params: Parameters) -> list[int]:
    def subgraph(node: Node) -> Program[int]:
        if node.congest:
            return (yield from tight_coloring_program(node, params))
        return (yield from decompose(node, node.shared(mis_plan, params))).number

    return _members(network, subgraph)


def _by_hash(network: Network, params: Parameters) -> list[int]:
    def hashed(node: Node) -> Program[int]:
        m = network.graph.m
        chosen = yield from choose_hash(node, node.neighbors, m, class_count(node.n, m))
        return chosen.class_of(node.id)

    return _members(network, hashed)


PROVED: Final[dict[str, Callable[[Network, Parameters], list[Any]]]] = {
    "arbdefective-coloring": _colors,
    "mis": _by_subgraphs,
    "hashed-mis": _by_hash,
}
"""These procedures have a proved program, which each function here runs."""
