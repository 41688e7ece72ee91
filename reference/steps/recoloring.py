"""Arb-Linial and defective coloring have these rounds in common.

In each, a node hears its rivals' colors and picks a new one from a smaller palette.
`sequential.polynomials` says how, and plans the steps.
"""

from functools import lru_cache

from symbreak.checkers.parameters import Parameters
from symbreak.reference.model.node import Node, Program
from symbreak.reference.sequential.polynomials import Recoloring, next_color, plan_recoloring
from symbreak.reference.steps.tags import Tag

# A plan depends on three numbers only, and on a small graph it costs more than the run.
_plan = lru_cache(maxsize=1024)(plan_recoloring)


def recoloring_for(node: Node, params: Parameters, rivals: int, defect: int) -> Recoloring:
    return _plan(params.palette or node.n, rivals, defect)


def recolor(node: Node, listeners: tuple[int, ...], plan: Recoloring) -> Program[int]:
    """Go from the IDs to the colors 1..`plan.palette`, in one round a step.

    A node's rivals are those that have it among their `listeners`.
    """
    color = node.id * plan.start // node.n
    for step in plan.steps:
        node.multicast(listeners, (Tag.COLOR, color))
        mail = yield node.next_round()
        color = next_color(step, color, [theirs for _, (_, theirs) in mail])
        node.note(color=color + 1)
    return color + 1
