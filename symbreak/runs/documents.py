"""Write results as JSON, as docs/reference/formats.md describes."""

from dataclasses import asdict
from typing import Any

from symbreak.checkers.certificate import ARBORICITY, CERTIFICATE_3, check_exact_arboricity
from symbreak.checkers.verdict import verdict
from symbreak.inputs import LabelledGraph
from symbreak.output.wording import VERDICTS
from symbreak.reference.sequential.arboricity import exact_arboricity
from symbreak.runs.arboricity_bound import ArboricityBound
from symbreak.runs.checked_run import Outcome
from symbreak.runs.checked_solution import CheckedSolution

Document = dict[str, Any]


def certificate(outcome: Outcome, labelled: LabelledGraph, a_bound: ArboricityBound) -> Document:
    theorem, checked = outcome.procedure.theorem, outcome.on(labelled)
    phases = {"measures": outcome.measures, "phase_bounds": list(map(asdict, outcome.phase_bounds))}
    return {
        "format": CERTIFICATE_3,
        "procedure": outcome.name,
        "model": outcome.model,
        "graph": _graph(labelled),
        "parameters": checked.parameters,
        "evidence": a_bound.evidence_for(outcome.params) if theorem.uses_a else {},
        **outcome.users_part,
        "solution": {outcome.procedure.solution: outcome.solution},
        "cost": checked.cost,
        **({} if theorem.users else phases),
        "reached": dict(outcome.reached),
        "checks": [check.as_json() for check in outcome.checks],
        "learning_rounds": checked.learning_rounds,
        "scope": checked.scope,
        **_doubts(labelled),
        "verified": outcome.verdict is True,
    }


def certified_arboricity(labelled: LabelledGraph) -> tuple[CheckedSolution, Document]:
    """Find and check the exact arboricity. Return its forests as checked, and its certificate."""
    graph, exact = labelled.graph, exact_arboricity(labelled.graph)
    evidence = {"forests": exact.forests, "dense_set": exact.dense_set}
    checks = check_exact_arboricity(graph.n, graph.edge_columns, exact.value, evidence)
    return CheckedSolution(labelled, "forests", exact.forests, checks), {
        "format": ARBORICITY,
        "arboricity": exact.value,
        **evidence,
        "graph": _graph(labelled),
        "checks": [check.as_json() for check in checks],
        **_doubts(labelled),
        "verified": verdict(checks) is True,
    }


def summary(outcome: Outcome, labelled: LabelledGraph) -> Document:
    """Write an outcome without its solution."""
    checked = outcome.on(labelled)
    return {
        "procedure": outcome.name,
        "source": outcome.procedure.source,
        "model": outcome.model,
        "parameters": checked.parameters,
        "cost": checked.cost,
        "measures": outcome.measures,
        "reached": dict(outcome.reached),
        "unreached": [path.key for path in outcome.unreached],
        "forced": outcome.forced,
        **verdict_document(checked),
    }


def verdict_document(checked: CheckedSolution) -> Document:
    """Write the checks, with their witnesses in the graph's labels, the scope and the verdict."""
    written, labels = [check.as_json() for check in checked.checks], checked.labelled.labels
    for witness in filter(None, (check["witness"] for check in written)):
        witness["vertices"] = [labels[v] for v in witness["vertices"]]
        witness["edges"] = [[labels[u], labels[v]] for u, v in witness["edges"]]
    phases = {"phase_bounds": list(map(asdict, checked.phase_bounds))} if checked.cost else {}
    return {"checks": written, **phases, "scope": checked.scope, **conclusion(checked.verdict)}


def conclusion(found: bool | None) -> Document:
    return {"verdict": VERDICTS[found], "verified": found is True}


def _doubts(labelled: LabelledGraph) -> Document:
    return {"doubts": labelled.doubts} if labelled.doubts else {}


def _graph(labelled: LabelledGraph) -> Document:
    return {"labels": labelled.labels, "edges": labelled.graph.edges}
