"""Fill the templates. Every string on a page passes through `_as_text`, and is then escaped."""

from collections.abc import Container, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from symbreak import __version__
from symbreak.checkers.verdict import Check
from symbreak.inputs import LabelledGraph
from symbreak.output.wording import (
    VERDICTS,
    against_bound,
    counted,
    describe_witness,
    printable,
    tally,
)
from symbreak.report import palette
from symbreak.report.drawing import Drawing, GraphRenderer, clip
from symbreak.report.solution_classes import paint
from symbreak.runs.audit import AuditReport, optimum_of
from symbreak.runs.checked_run import Outcome
from symbreak.runs.checked_solution import CheckedSolution

if TYPE_CHECKING:
    from symbreak.proofs.optima import Optima

MAX_DRAWN = 6
_DRAWN = ("h-partition", "forests", "linear-coloring", "mis")
_MODELS = {"clique": "Congested Clique", "congest": "CONGEST", "local": "LOCAL"}


def audit_page(name: str, report: AuditReport, optima: "Optima | None") -> bytes:
    return render(
        "audit.html",
        name,
        report.labelled,
        report.verdict,
        report=report,
        optima={outcome.name: optimum_of(outcome, optima) for outcome in report.outcomes if optima},
        **runs_context(report.runs, report.labelled),
    )


def solution_page(name: str, checked: CheckedSolution) -> bytes:
    context = _context({"": checked}, checked.labelled, drawn=[""])
    if any(finding.drawing for finding in context["findings"]):
        context["drawings"] = {}
    labelled, verdict = checked.labelled, checked.verdict
    return render("solution.html", name, labelled, verdict, checked=checked, **context)


def runs_context(runs: dict[str, Outcome], labelled: LabelledGraph) -> dict[str, Any]:
    """Prepare what the templates need to show several runs on one graph."""
    solutions = {name: outcome.on(labelled) for name, outcome in runs.items()}
    return {"runs": runs, **_context(solutions, labelled, _DRAWN)}


def _context(
    solutions: Mapping[str, CheckedSolution], labelled: LabelledGraph, drawn: Container[str]
) -> dict[str, Any]:
    """Explain the checks that do not hold, draw the solutions in `drawn`, and color the phases."""
    renderer, n = GraphRenderer(labelled), labelled.graph.n
    shown = {name: checked for name, checked in solutions.items() if name in drawn and n}
    costs = (checked.cost for checked in solutions.values() if checked.cost)
    phases = dict.fromkeys(phase["name"] for cost in costs for phase in cost["phases"])
    return {
        "findings": failed_checks(solutions, renderer),
        "drawings": {k: renderer.draw(paint(c.kind, c.solution, n)) for k, c in shown.items()},
        "phase_colors": {name: palette.distinct(i) for i, name in enumerate(phases, start=1)},
    }


class FailedCheck(NamedTuple):
    """This check fails or is undecided in the same way in each of the `runs`."""

    check: Check
    runs: list[str]
    explanation: str
    drawing: Drawing | None


def failed_checks(
    solutions: Mapping[str, CheckedSolution], renderer: GraphRenderer
) -> list[FailedCheck]:
    """List failures before undecided checks. One that several runs share is listed once."""
    findings: list[FailedCheck] = []
    open_checks = [(name, c) for name, s in solutions.items() for c in s.checks if not c.holds]
    for name, check in sorted(open_checks, key=lambda pair: pair[1].holds is None):
        checked, labelled = solutions[name], solutions[name].labelled
        if same := [finding for finding in findings if finding.check == check]:
            same[0].runs.append(name)
            continue
        witness, drawing = check.witness, None
        drawn = sum(finding.drawing is not None for finding in findings)
        if witness and (witness.vertices or witness.edges) and drawn < MAX_DRAWN:
            drawing = renderer.draw(
                paint(checked.kind, checked.solution, labelled.graph.n), witness
            )
        explanation = clip(describe_witness(witness, labelled.labels), 2000) if witness else ""
        findings.append(FailedCheck(check, [name], explanation, drawing))
    return findings


def render(
    template: str, name: str, labelled: LabelledGraph, verdict: bool | None, **context: object
) -> bytes:
    context.update(name=name, graph=labelled.graph, verdict=verdict, version=__version__)
    return fill(template, doubts=labelled.doubts, **context).encode()


def fill(template: str, **context: object) -> str:
    return _ENVIRONMENT.get_template(template).render(context)


def _as_text(value: object) -> object:
    """Spell out control characters and lone surrogates. Markup is the templates' own output."""
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _percent_of(part: int, whole: int) -> str:
    """Write a share in percent. It uses integers, as a certificate's may not fit a float.

    >>> _percent_of(1, 3), _percent_of(10**400, 7), _percent_of(0, 0)
    ('33.3%', '100%', '0%')
    """
    return f"{min(1000 * part // max(whole, 1), 1000) / 10:g}%"


_ENVIRONMENT = Environment(
    loader=PackageLoader("symbreak.report"),
    autoescape=True,
    finalize=_as_text,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.filters.update(
    against_bound=against_bound,
    counted=counted,
    tally=tally,
    model=_MODELS.get,
    number="{:,}".format,
    percent_of=_percent_of,
    word=VERDICTS.get,
)
