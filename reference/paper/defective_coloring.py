"""Lemma A.7 finds a ⌊Δ/p⌋-defective coloring with O(p²) colors in O(log* n) rounds.

These are Linial's steps, except that in each a few neighbors may take the node's color. Allowing
that makes the palette depend on Δ/defect and not on Δ. Each step about takes the logarithm of the
palette. `checkers.colorings` defines the defect.
"""

from dataclasses import replace
from typing import Final

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import ensure
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.polynomials import Recoloring
from symbreak.reference.steps.recoloring import recolor, recoloring_for

DEFAULT_P: Final = 4


def defective_coloring(node: Node, neighbors: tuple[int, ...], plan: Recoloring) -> Program[int]:
    """Follow `plan`. In each step, at most its budget of neighbors newly take the node's color."""
    node.phase("defective-coloring")
    node.reach("defective_steps", len(plan.steps))
    return recolor(node, neighbors, plan)


def defective_coloring_program(node: Node, params: Parameters) -> Program[int]:
    """As in the cited lemma, every node is told Δ."""
    max_degree = params.max_degree or 0
    plan = recoloring_for(node, params, max_degree, defect=max_degree // (params.p or DEFAULT_P))
    return defective_coloring(node, node.neighbors, plan)


@require(lambda params: params.p is None or params.p >= 1, "Lemma A.7: p is positive")
@ensure(lambda result: result.holds("defect"), "Lemma A.7: the defect is at most ⌊Δ/p⌋")
@ensure(lambda result: result.holds("colors"), "Lemma A.7: O(p²) colors")
@ensure(lambda result: result.holds("rounds"), "Lemma A.7: O(log* n) rounds")
def run_defective_coloring(network: Network, params: Parameters) -> Run:
    p = DEFAULT_P if params.p is None else params.p
    params = replace(params, p=p, max_degree=network.graph.max_degree)
    return execute("defective-coloring", defective_coloring_program, network, params)
