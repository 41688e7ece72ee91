"""Find the parameter `a`, and the evidence that it bounds the arboricity."""

from dataclasses import dataclass, field, replace
from typing import Any

from symbreak.checkers.certificate import check_value_of_a
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.verdict import Check
from symbreak.inputs import LabelledGraph
from symbreak.output.wording import listed
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.procedure import Procedure
from symbreak.reference.sequential.arboricity import exact_arboricity
from symbreak.reference.sequential.peeling import smallest_last_order


@dataclass(frozen=True)
class ArboricityBound:
    """An arboricity bound is a value of `a`, with the evidence for it.

    Attributes:
        source: exact, degeneracy, given, unused, or estimate if the nodes will find their own.
        peel_rank: each vertex's index in the degeneracy order, so that the checkers need not
            compute it again.
    """

    a: int
    source: str
    evidence: dict[str, Any] = field(default_factory=dict, repr=False)
    peel_rank: list[int] | None = field(default=None, repr=False)
    _checked: dict[object, list[Check]] = field(default_factory=dict, repr=False)

    def parameters(self, params: Parameters, *, needs_a: bool) -> Parameters:
        return replace(params, a=self.a, estimated=needs_a and self.source == "estimate")

    def checks(self, graph: Graph, params: Parameters) -> list[Check]:
        """Check that `a` bounds the arboricity, once for all the runs of an audit."""
        key = params.a, params.estimated, params.epsilon
        if key not in self._checked:
            evidence = self.evidence_for(params)
            self._checked[key] = check_value_of_a(
                graph.n, graph.edge_columns, params, evidence, self.peel_rank
            )
        return self._checked[key]

    def evidence_for(self, params: Parameters) -> dict[str, Any]:
        """Return the evidence for `a`. Peeling confirms an estimate, so that needs no forests."""
        return {"dense_set": self.evidence["dense_set"]} if params.estimated else self.evidence


def arboricity_bound_for(
    procedure: Procedure, labelled: LabelledGraph, choice: str | int
) -> ArboricityBound:
    """Find `a`, unless the procedure's claims do not depend on it."""
    if not procedure.theorem.uses_a:
        return ArboricityBound(1, "unused")
    return find_arboricity_bound(labelled, choice)


def find_arboricity_bound(labelled: LabelledGraph, choice: str | int) -> ArboricityBound:
    graph = labelled.graph
    if choice == "degeneracy" or isinstance(choice, int):
        order, degeneracy = smallest_last_order(graph.neighbors)
        peel_rank = sorted(range(graph.n), key=order.__getitem__)
        if isinstance(choice, str):
            return ArboricityBound(max(degeneracy, 1), choice, peel_rank=peel_rank)
        if choice >= degeneracy:
            return ArboricityBound(choice, "given", peel_rank=peel_rank)
    exact = exact_arboricity(graph)
    if isinstance(choice, str):
        evidence = {"exact": True, "forests": exact.forests, "dense_set": exact.dense_set}
        return ArboricityBound(max(exact.value, 1), choice, evidence)
    if choice < exact.value:
        raise InputError(_too_small(labelled, choice, exact.value, exact.dense_set))
    return ArboricityBound(choice, "given", {"forests": exact.forests})


def _too_small(labelled: LabelledGraph, a: int, arboricity: int, dense_set: list[int]) -> str:
    inside = set(dense_set)
    edges = sum(u in inside and v in inside for u, v in labelled.graph.edges)
    return (
        f"a = {a} is too small: the arboricity is {arboricity}. This dense set of {len(inside)} "
        f"vertices has {edges} edges inside it, where {a} × {len(inside) - 1} = "
        f"{a * (len(inside) - 1)} is the most that a forests hold: "
        f"{listed([labelled.labels[v] for v in dense_set])}. "
        f"Use an arboricity of {arboricity} or more, or leave it out"
    )
