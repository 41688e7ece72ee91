"""Find the best that any algorithm could do on a small graph, to show beside an audit."""

from typing import TYPE_CHECKING

from symbreak.runs.audit import AuditReport
from symbreak.runs.checked_run import Outcome

if TYPE_CHECKING:
    from symbreak.proofs.optima import Optima

SMALL = 40


def optima_if_small(report: AuditReport) -> "Optima | None":
    graph = report.labelled.graph
    if not 0 < graph.n <= SMALL:
        return None
    from symbreak.proofs.optima import optima

    return optima(graph, min(report.request.params.k, graph.n))


def optimum_of(outcome: Outcome, optima: "Optima | None") -> str:
    """Write the optimum for a run's problem, or nothing if it has none or the solver gave up."""
    if optima is None:
        return ""
    match outcome.procedure.kind:
        case "coloring" if optima.chromatic_number is not None:
            return f"colors {optima.chromatic_number}"
        case "forests":
            return f"forests {optima.arboricity}"
        case "arbdefective" if optima.least_arbdefect is not None:
            return f"arbdefect {optima.least_arbdefect}"
        case "mis" if None not in (optima.smallest_mis, optima.largest_mis):
            return f"members {optima.smallest_mis} to {optima.largest_mis}"
    return ""
