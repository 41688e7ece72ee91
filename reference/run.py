"""Run a node program over a graph, and hold the result against its theorem."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any, TypeAlias, cast

from symbreak.checkers.bounds import THEOREMS, Setting, Theorem
from symbreak.checkers.ids_and_weights import ids_and_weights_in
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.phases import Measures, PhaseBound, check_phase_rounds
from symbreak.checkers.theorems import check_run
from symbreak.checkers.verdict import Check, Witness, check_from_witness
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.measures import measures_of
from symbreak.reference.model.cost import Cost
from symbreak.reference.model.engine import Network, simulate
from symbreak.reference.model.network import Model
from symbreak.reference.model.node import Node, Program
from symbreak.reference.steps.estimate import as_estimated, estimate_arboricity

NodeProgram: TypeAlias = Callable[[Node, Parameters], Program[Any]]

PATHS = ("levels", "sparse_vertices", "linial_steps", "defective_steps", "depth")
"""Every run reports how far it went on these paths. A procedure may report more."""


@dataclass(frozen=True, repr=False)
class Run:
    """A run is a finished execution, with its `solution` in the form that a certificate has.

    Only a user's algorithm has the last four: the nodes' `inputs`, the `evidence` for an
    arbdefect, the reason, if any, why its outputs make no solution, and the keys of its
    certificate that only some algorithms have, such as `ids`.
    """

    procedure: str
    theorem: Theorem
    graph: Graph
    model: Model
    params: Parameters
    solution: list[Any]
    cost: Cost
    reached: Mapping[str, int]
    measures: Measures = field(default_factory=dict, kw_only=True)
    inputs: Sequence[object] | None = None
    evidence: Mapping[str, Any] = field(default_factory=dict)
    output_error: Witness | None = None
    optional_keys: Mapping[str, Any] = field(default_factory=dict)

    @cached_property
    def setting(self) -> Setting:
        graph = self.graph
        return Setting(graph.n, graph.m, graph.max_degree, self.model != "clique", self.params)

    @cached_property
    def checks(self) -> list[Check]:
        """Check the run once, for the contracts and the verdict alike."""
        if self.output_error:
            return [check_from_witness("outputs", self.output_error)]
        edges, cost = self.graph.edge_columns, asdict(self.cost)
        ids, weights = ids_and_weights_in(self.optional_keys)
        checks = check_run(
            self.theorem,
            self.setting,
            edges,
            self.solution,
            cost,
            self.evidence,
            inputs=self.inputs,
            names=ids,
            weights=weights,
        )
        return checks + self.phase_rounds[0]

    @cached_property
    def phase_rounds(self) -> tuple[list[Check], list[PhaseBound]]:
        """Check the phases and give their bounds. A user's phases have no lemmas to go by."""
        if self.theorem.users:
            return [], []
        neighbors, cost = self.graph.neighbors, asdict(self.cost)
        return check_phase_rounds(self.procedure, self.setting, neighbors, cost, self.measures)

    def holds(self, claim: str) -> bool:
        return any(check.name == claim and check.holds for check in self.checks)


def validate_request(
    procedure: str, network: Network, params: Parameters, theorem: Theorem | None = None
) -> None:
    models = (theorem or THEOREMS[procedure]).models
    if fault := params.validation_error(procedure, network.graph.n):
        raise InputError(fault)
    if network.model not in models:
        form = "clique" if network.model == "clique" else network.model.upper()
        raise InputError(
            f"{procedure} has no {form} form: it needs the {' or the '.join(models)} model"
        )
    if network.congest and params.estimated:
        raise InputError("the arboricity estimate has no CONGEST form: it needs the clique model")


def with_parameters(program: NodeProgram, params: Parameters) -> Callable[[Node], Program[Any]]:
    """Return all that a node runs: the estimate of `a`, if one is needed, and then `program`."""

    def estimate_first(node: Node) -> Program[Any]:
        found = yield from estimate_arboricity(node, params)
        return (yield from program(node, found))

    return estimate_first if params.estimated else lambda node: program(node, params)


def execute(procedure: str, program: NodeProgram, network: Network, params: Parameters) -> Run:
    validate_request(procedure, network, params)
    execution = simulate(with_parameters(program, params), replace(network, seed=params.seed))
    reached = dict.fromkeys(PATHS, 0) | dict(sorted(execution.reached.items()))
    if params.estimated:
        params = as_estimated(network.graph, params, reached.pop("estimate", 1))
    theorem, graph, cost = THEOREMS[procedure], network.graph, execution.cost
    solution = cast(list[Any], theorem.output.assemble(execution.outputs))
    model, measures = network.model, measures_of(execution.history)
    return Run(procedure, theorem, graph, model, params, solution, cost, reached, measures=measures)
