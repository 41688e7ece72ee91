"""The check `phase-rounds` holds each phase of a run to its own lemma.

The bound on a run's rounds is a worst case over all graphs. A phase's bound here follows from what
this run built, so it has next to no slack. docs/theory/phases.md derives each one.
"""

from collections.abc import Mapping
from typing import Any

from ..bounds import Setting
from ..verdict import Check, Witness, check_from_witness
from . import beyond, paper, rivals
from .budget import Measures, Neighbors, PhaseBound, RoundBudget, WrongMeasureError

__all__ = ["PHASE_RULES", "Measures", "PhaseBound", "check_phase_rounds"]

PHASE_RULES = {
    rule.__name__.replace("_", "-"): rule for rule in (*paper.RULES, *beyond.RULES, *rivals.RULES)
}
"""Each built-in procedure has a rule that goes through its phases and allows each its rounds."""


def check_phase_rounds(
    procedure: str, s: Setting, neighbors: Neighbors, cost: Mapping[str, Any], measures: Measures
) -> tuple[list[Check], list[PhaseBound]]:
    """Return the one check, and each phase with its bound. Wrong measures give no bounds."""
    budget = RoundBudget(neighbors, measures)
    try:
        if s.n:
            if s.params.estimated:
                beyond.estimate(budget, s)
            PHASE_RULES[procedure](budget, s)
        budget.require_all_measures_used()
    except WrongMeasureError as error:
        return [check_from_witness("phase-rounds", Witness(str(error)))], []
    taken = {phase["name"]: phase["rounds"] for phase in cost["phases"]}
    bounds = budget.against(taken)
    fault = _first_fault(procedure, budget, taken, bounds)
    return [check_from_witness("phase-rounds", Witness(fault) if fault else None)], bounds


def _first_fault(
    procedure: str, budget: RoundBudget, taken: Mapping[str, int], bounds: list[PhaseBound]
) -> str | None:
    for name in taken:
        if name not in budget.order:
            return f"the run has a phase {name!r}, and {procedure} has none on this graph"
    for name in budget.order:
        if name in budget.required and not taken.get(name):
            return f"the run lacks the phase {name!r}, which {procedure} needs on this graph"
    # A cost lists its phases in order of first use, and one may take no round the first time.
    ahead = iter(budget.order)
    for name in taken:
        if name not in ahead:
            return f"the phase {name!r} is not in the place where {procedure} has it"
    slow = [
        f"the phase {phase.name!r} took {phase.rounds} round{'s' * (phase.rounds != 1)}, and its "
        f"bound is {phase.bound}: {phase.rule}"
        for phase in bounds
        if phase.rounds > phase.bound
    ]
    return "; ".join(slow) or None
