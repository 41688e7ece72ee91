"""Results as JSON. docs/reference/formats.md describes them."""

from collections.abc import Sequence
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from symbreak.checkers.certificate import ARBORICITY, format_of
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.verdict import Check, verdict
from symbreak.inputs import LabelledGraph
from symbreak.output.wording import VERDICTS
from symbreak.reference.sequential.arboricity import Arboricity
from symbreak.runs.arboricity_bound import ArboricityBound
from symbreak.runs.checked_run import Outcome

Document = dict[str, Any]


def certificate(outcome: Outcome, labelled: LabelledGraph, basis: ArboricityBound) -> Document:
    return {
        "format": format_of(outcome.procedure.theorem),
        "procedure": outcome.name,
        "model": outcome.model,
        "graph": _graph(labelled),
        "parameters": parameters(outcome),
        "evidence": basis.evidence_for(outcome.params) if outcome.procedure.theorem.uses_a else {},
        **outcome.users_part,
        "solution": {outcome.procedure.solution: outcome.solution},
        "cost": cost(outcome),
        "reached": dict(outcome.reached),
        "checks": [asdict(check) for check in outcome.checks],
        "verified": outcome.verdict is True,
    }


def arboricity_certificate(
    exact: Arboricity, labelled: LabelledGraph, checks: list[Check]
) -> Document:
    return {
        "format": ARBORICITY,
        "arboricity": exact.value,
        "forests": exact.forests,
        "dense_set": exact.dense_set,
        "graph": _graph(labelled),
        "checks": [asdict(check) for check in checks],
        "verified": verdict(checks) is True,
    }


def summary(outcome: Outcome, labels: Sequence[str]) -> Document:
    """An outcome without its solution."""
    return {
        "procedure": outcome.name,
        "source": outcome.procedure.source,
        "model": outcome.model,
        "parameters": parameters(outcome),
        "cost": cost(outcome),
        "reached": dict(outcome.reached),
        "unreached": [path.key for path in outcome.unreached],
        "forced": outcome.forced,
        **findings(outcome.checks, labels),
    }


def findings(checks: Sequence[Check], labels: Sequence[str]) -> Document:
    """Checks with their witnesses in the graph's labels, and the verdict."""
    written = [asdict(check) for check in checks]
    for witness in filter(None, (check["witness"] for check in written)):
        witness["vertices"] = [labels[v] for v in witness["vertices"]]
        witness["edges"] = [[labels[u], labels[v]] for u, v in witness["edges"]]
    return {"checks": written, **conclusion(verdict(checks))}


def conclusion(found: bool | None) -> Document:
    return {"verdict": VERDICTS[found], "verified": found is True}


def parameters(outcome: Outcome) -> Document:
    """`a`, ε, and whatever else the procedure reads. What was left to the analysis is left out."""
    written: Document = {}
    always = ("a", "epsilon") if outcome.procedure.theorem.uses_a else ()
    for name in *always, *outcome.procedure.parameters, "estimated":
        value = getattr(outcome.params, name)
        if name in ("routing", "estimated") and value == getattr(Parameters, name):
            continue
        if value is not None:
            written[name] = str(value) if isinstance(value, Fraction) else value
    return written


def cost(outcome: Outcome) -> Document:
    return {**asdict(outcome.cost), "phases": [asdict(phase) for phase in outcome.cost.phases]}


def _graph(labelled: LabelledGraph) -> Document:
    return {"labels": labelled.labels, "edges": labelled.graph.edges}
