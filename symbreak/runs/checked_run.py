"""graph → run → outcome: one procedure, run and checked."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import IO, Any

from symbreak.checkers.parameters import Parameters
from symbreak.checkers.trace import subject
from symbreak.checkers.verdict import Check, verdict
from symbreak.output.wording import against_bound
from symbreak.reference.contracts import BrokenTheoremError
from symbreak.reference.errors import InputError
from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.graph import Graph
from symbreak.reference.model.cost import Cost
from symbreak.reference.model.errors import ModelError
from symbreak.reference.model.network import Model, Network, Observer
from symbreak.reference.model.transcript import tracing
from symbreak.reference.procedure import DeepPath, Procedure
from symbreak.reference.run import Run
from symbreak.runs.arboricity_bound import ArboricityBound
from symbreak.runs.request import Request


@dataclass(frozen=True, repr=False)
class Outcome:
    """A checked run, in vertex numbers and without its graph, so that it is cheap to pass on.

    `users_part` is what a certificate holds of a user's algorithm: claims, inputs and evidence.
    """

    procedure: Procedure
    model: Model
    params: Parameters
    solution: list[Any]
    cost: Cost
    reached: Mapping[str, int]
    checks: list[Check]
    users_part: Mapping[str, Any] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.procedure.name

    @property
    def verdict(self) -> bool | None:
        return verdict(self.checks)

    @property
    def forced(self) -> dict[str, int | str]:
        found = self.params.forced(self.name, self.params.max_degree or 0)
        return {name: value for name, value in found.items() if name in self.procedure.parameters}

    @property
    def unreached(self) -> list[DeepPath]:
        paths = self.procedure.deep_paths
        return [p for p in paths if self.model in p.models and not self.reached.get(p.key)]


def run_checked(
    procedure: Procedure,
    graph: Graph,
    basis: ArboricityBound,
    request: Request,
    *,
    trace: IO[bytes] | None = None,
    progress: Observer | None = None,
    labels: Sequence[object] | None = None,
    inputs: Sequence[object] | None = None,
) -> Outcome:
    """A broken theorem is an outcome whose checks fail, with contracts or without (`python -O`)."""
    request.validate(procedure, graph)
    theorem, model = procedure.theorem, request.model_for(procedure)
    params = basis.parameters(request.params, needs_a="a" in procedure.parameters)
    with collector_paused(), ExitStack() as stack:
        observers: tuple[Observer, ...] = (progress,) if progress else ()
        if trace:
            about = subject(procedure.name, model, graph.n, graph.edges)
            tags = procedure.tags if theorem.users else None
            observers += (stack.enter_context(tracing(trace, about, tags)),)
        network = Network(graph, model, request.strict, observers, inputs=inputs, labels=labels)
        try:
            run = procedure.run(network, params)
        except BrokenTheoremError as broken:
            run = broken.run
        except InputError as stalled:
            if theorem.users:
                raise
            # The request was sound, so the fault is the procedure's.
            raise ModelError(f"{procedure.name} stalled, though a is right: {stalled}") from None
        checks = [*(basis.checks(graph, run.params) if theorem.uses_a else ()), *run.checks]
    part = _users_part(run) if theorem.users else {}
    return Outcome(procedure, model, run.params, run.solution, run.cost, run.reached, checks, part)


def _users_part(run: Run) -> dict[str, Any]:
    theorem = run.theorem
    claim = {"kind": theorem.kind, "claims": theorem.bounds(run.setting), "words": theorem.words}
    return {"algorithm": claim, "inputs": run.inputs, "evidence": dict(run.evidence)}


def results_of(outcome: Outcome) -> str:
    """What a procedure's theorem bounds, other than its rounds."""
    if outcome.procedure.kind in ("mis", "matching"):
        return f"{outcome.procedure.solution} {len(outcome.solution):,}"
    apart = ("arboricity", "rounds", "bandwidth")
    bounded = [c for c in outcome.checks if c.measured is not None and c.name not in apart]
    return ", ".join(f"{check.name} {against_bound(check)}" for check in bounded)
