"""Run one procedure on a graph, and check the run."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from typing import IO, Any

from symbreak.checkers.parameters import Parameters
from symbreak.checkers.phases import Measures, PhaseBound
from symbreak.checkers.scope import NOT_REPLAYED, remarks_on_network, remarks_on_run
from symbreak.checkers.trace import subject
from symbreak.checkers.verdict import Check, verdict
from symbreak.inputs import LabelledGraph
from symbreak.reference.contracts import BrokenTheoremError
from symbreak.reference.errors import InputError
from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.graph import Graph
from symbreak.reference.model.cost import Cost
from symbreak.reference.model.errors import ModelError, is_bad_input
from symbreak.reference.model.network import Model, Network, Observer
from symbreak.reference.model.transcript import tracing
from symbreak.reference.procedure import DeepPath, Procedure
from symbreak.runs.arboricity_bound import ArboricityBound
from symbreak.runs.checked_solution import CheckedSolution
from symbreak.runs.request import Request


@dataclass(frozen=True, repr=False)
class Outcome:
    """An outcome is a checked run without its graph, so that it is cheap to pass on.

    `exact_a` says that `a` is the arboricity itself. `users_part` is what a certificate holds of
    a user's algorithm: claims, inputs and evidence. `asked_model` is the user's choice, if any.
    """

    procedure: Procedure
    model: Model
    params: Parameters
    solution: list[Any]
    cost: Cost
    reached: Mapping[str, int]
    checks: list[Check]
    users_part: Mapping[str, Any] = field(default_factory=dict)
    exact_a: bool = True
    measures: Measures = field(default_factory=dict)
    phase_bounds: Sequence[PhaseBound] = ()
    asked_model: Model | None = None

    @property
    def name(self) -> str:
        return self.procedure.name

    @property
    def verdict(self) -> bool | None:
        return verdict(self.checks)

    @property
    def size(self) -> int:
        """The size counts the colors, levels or forests in use, or the members, pairs or arcs."""
        return self.procedure.theorem.kind.size_of(self.solution)

    @property
    def parameters(self) -> dict[str, Any]:
        """These are `a`, ε and whatever else the procedure reads, unless the analysis chose it."""
        written: dict[str, Any] = {}
        always = ("a", "epsilon") if self.procedure.theorem.uses_a else ()
        for name in *always, *self.procedure.parameters, "estimated":
            value = getattr(self.params, name)
            if name in ("routing", "estimated") and value == getattr(Parameters, name):
                continue
            if value is not None:
                written[name] = str(value) if isinstance(value, Fraction) else value
        return written

    @property
    def forced(self) -> dict[str, int | str]:
        found = self.params.forced(self.name, self.params.max_degree or 0)
        return {name: value for name, value in found.items() if name in self.procedure.parameters}

    @property
    def unreached(self) -> list[DeepPath]:
        paths = self.procedure.deep_paths
        return [p for p in paths if self.model in p.models and not self.reached.get(p.key)]

    @property
    def remarks(self) -> list[str]:
        """These remarks hold whatever other runs on the graph do, unlike the unreached paths."""
        theorem = self.procedure.theorem
        remarks = list(remarks_on_run(theorem, self.forced, exact_a=self.exact_a))
        if self.asked_model not in (None, self.model):
            remarks.append(
                f"model: it ran in its own, {self.model}, and not in the clique as asked"
            )
        if theorem.users:
            remarks += remarks_on_network(self.users_part)
            remarks.append(f"{NOT_REPLAYED}; fuzz, assert_solves and verify can check it")
        return remarks

    def on(self, labelled: LabelledGraph) -> CheckedSolution:
        """Put the outcome together with its graph, to be reported."""
        paths = ", ".join(path.words for path in self.unreached)
        return CheckedSolution(
            labelled,
            self.procedure.kind,
            self.solution,
            self.checks,
            [*self.remarks, *[f"not reached on this graph: {paths}"] * bool(paths)],
            procedure=self.name,
            model=self.model,
            parameters=self.parameters,
            inputs=self.users_part.get("inputs"),
            cost={**asdict(self.cost), "phases": list(map(asdict, self.cost.phases))},
            phase_bounds=self.phase_bounds,
        )


def run_checked(
    procedure: Procedure,
    graph: Graph,
    a_bound: ArboricityBound,
    request: Request,
    *,
    trace: IO[bytes] | None = None,
    observers: Sequence[Observer] = (),
    labels: Sequence[object] | None = None,
    inputs: Sequence[object] | None = None,
) -> Outcome:
    """Run and check a procedure. A broken theorem gives failed checks, with contracts or not."""
    request.validate(procedure, graph)
    theorem, model = procedure.theorem, request.model_for(procedure)
    params = a_bound.parameters(request.params, needs_a="a" in procedure.parameters)
    with collector_paused(), ExitStack() as stack:
        observers = tuple(observers)
        if trace:
            about = subject(procedure.name, model, graph.n, graph.edges)
            tags = procedure.tags if theorem.users else None
            observers += (stack.enter_context(tracing(trace, about, tags, local=model == "local")),)
        network = Network(graph, model, request.strict, observers, inputs=inputs, labels=labels)
        try:
            run = procedure.run(network, params)
        except BrokenTheoremError as broken:
            run = broken.run
        except InputError as stalled:
            if theorem.users or is_bad_input(stalled):
                raise
            # The request was sound, so the fault is the procedure's.
            raise ModelError(f"{procedure.name} stalled, though a is right: {stalled}") from None
        checks = [*(a_bound.checks(graph, run.params) if theorem.uses_a else ()), *run.checks]
    part: dict[str, Any] = {}
    if theorem.users:
        claims, kind = run.theorem.bounds(run.setting), theorem.kind.name
        claim = {"kind": kind, "claims": claims, "words": run.theorem.words}
        part = {"algorithm": claim, "inputs": run.inputs, "evidence": dict(run.evidence)}
        part |= run.optional_keys
    exact_a = bool(a_bound.evidence_for(run.params).get("exact"))
    return Outcome(
        procedure,
        model,
        run.params,
        run.solution,
        run.cost,
        run.reached,
        checks,
        part,
        exact_a,
        run.measures,
        run.phase_rounds[1],
        request.model if request.model_given else None,
    )
