"""The terminal, Python, JSON and the pages report from this one record of a checked solution."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from symbreak.checkers.phases import PhaseBound
from symbreak.checkers.scope import remarks_on_checks
from symbreak.checkers.verdict import Check, verdict
from symbreak.inputs import LabelledGraph
from symbreak.output.wording import counted
from symbreak.reference.beyond.learn_everything import learning_rounds
from symbreak.reference.graph import Graph


@dataclass(frozen=True, repr=False)
class CheckedSolution:
    """A checked solution holds a solution on its graph, the checks, and what they cover.

    Attributes:
        solution: in vertex numbers. It may be malformed.
        remarks: the part of the scope that depends on where the solution came from.
        misfit: why nothing could be checked, if none of the solution's labels is a vertex.
        procedure, model, parameters, inputs, cost: as a certificate has them, if it was a run.
        phase_bounds: each phase of a built-in procedure's run, with its rounds and its bound.
        isolation: whether the nodes of a stored run were replayed alone, as a sentence.
        coverage: the main facts of a stored run's scope, as the fields of a `Verification`.
    """

    labelled: LabelledGraph
    kind: str
    solution: Any
    checks: Sequence[Check]
    remarks: Sequence[str] = ()
    misfit: str | None = None
    procedure: str | None = None
    model: str | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict)
    inputs: Sequence[object] | None = None
    cost: Mapping[str, Any] | None = None
    phase_bounds: Sequence[PhaseBound] = ()
    isolation: str | None = None
    coverage: Mapping[str, Any] = field(default_factory=dict)

    @property
    def learning_rounds(self) -> int | None:
        return baseline_rounds(self.labelled.graph, self.model) if self.cost else None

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


def baseline_rounds(graph: Graph, model: str | None) -> int | None:
    """Return the rounds that learning the graph takes, or None outside the clique.

    Nodes that know the graph can solve any problem by themselves, so a bound on rounds shows
    something about an algorithm only if it is below this baseline.
    """
    return learning_rounds(graph.n, graph.m) if model == "clique" else None


def remarks_on_baseline(baseline: int | None, checks: Iterable[Check]) -> list[str]:
    """Say what the baseline takes, and how many of the checks' bounds on rounds are below it."""
    if baseline is None:
        return []
    remark = f"baseline: learning the whole graph takes {counted(baseline, 'round')}"
    bounds = [check.bound for check in checks if check.name == "rounds" and check.bound is not None]
    below = sum(bound < baseline for bound in bounds)
    if len(bounds) == 1:
        remark += f"; the bound of {bounds[0]:,} is {'' if below else 'not '}below that"
    elif bounds:
        verb = "is" if below == 1 else "are"
        remark += f"; {below:,} of the {len(bounds):,} bounds on rounds {verb} below that"
    return [remark]
