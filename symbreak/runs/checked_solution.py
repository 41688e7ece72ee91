"""The one record of a checked solution, from which the terminal, Python, JSON and pages report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from symbreak.checkers.phases import PhaseBound
from symbreak.checkers.scope import remarks_on_checks
from symbreak.checkers.verdict import Check, verdict
from symbreak.inputs import LabelledGraph
from symbreak.runs.baseline import remarks_on_baseline


@dataclass(frozen=True, repr=False)
class CheckedSolution:
    """A checked solution holds a solution on its graph, the checks, and what they cover.

    Attributes:
        solution: in vertex numbers. It may be malformed.
        remarks: the part of the scope that depends on where the solution came from.
        cost: as a certificate has it, if the solution came from a run.
        misfit: why nothing could be checked, if none of the solution's labels is a vertex.
        phase_bounds: each phase of a built-in procedure's run, with its rounds and its bound.
        isolation: whether the nodes of its run were replayed alone, as a sentence.
        learning_rounds: what learning the whole graph takes, if the run was in the clique.
    """

    labelled: LabelledGraph
    kind: str
    solution: Any
    checks: Sequence[Check]
    remarks: Sequence[str] = ()
    cost: Mapping[str, Any] | None = None
    misfit: str | None = None
    phase_bounds: Sequence[PhaseBound] = field(default=(), kw_only=True)
    isolation: str | None = None
    learning_rounds: int | None = None

    @property
    def verdict(self) -> bool | None:
        return verdict(self.checks)

    @property
    def scope(self) -> tuple[str, ...]:
        """The scope is every sentence that is shown beside the verdict."""
        return (
            *self.remarks,
            *remarks_on_checks(self.checks),
            *remarks_on_baseline(self.learning_rounds, self.checks),
            *filter(None, [self.isolation]),
        )
