"""Fill the templates. Every string on a page passes through `_as_text`, and is then escaped."""

from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from symbreak import __version__
from symbreak.inputs import LabelledGraph
from symbreak.output.wording import VERDICTS, against_bound, printable
from symbreak.report import palette
from symbreak.report.drawing import GraphRenderer
from symbreak.report.failed_checks import Checked, findings_of
from symbreak.report.solution_classes import paint
from symbreak.runs.audit import AuditReport
from symbreak.runs.checked_run import Outcome
from symbreak.runs.compare import size_of
from symbreak.runs.optima import optimum_of
from symbreak.runs.scope import audit_caveats
from symbreak.verdicts.solutions import Judgement

if TYPE_CHECKING:
    from symbreak.proofs.optima import Optima

_DRAWN = ("h-partition", "forests", "linear-coloring", "mis")
_MODELS = {"clique": "Congested Clique", "congest": "CONGEST", "local": "LOCAL"}


def audit_page(name: str, report: AuditReport, optima: "Optima | None") -> bytes:
    outcomes = report.outcomes
    return render(
        "audit.html",
        name,
        report.labelled,
        report.verdict,
        report=report,
        caveats=list(audit_caveats(report)),
        optima={outcome.name: optimum_of(outcome, optima) for outcome in outcomes if optima},
        **of_runs(report.runs, report.labelled),
    )


def judgement_page(name: str, judgement: Judgement) -> bytes:
    labelled, easel = judgement.labelled, GraphRenderer(judgement.labelled)
    checked = Checked("", judgement.kind, judgement.solution, judgement.checks)
    findings = findings_of([checked], labelled, easel)
    drawings = {}
    if labelled.graph.n and not any(finding.drawing for finding in findings):
        drawings[""] = easel.draw(paint(judgement.kind, judgement.solution, labelled.graph.n))
    return render(
        "judgement.html",
        name,
        labelled,
        judgement.verdict,
        judgement=judgement,
        caveats=getattr(judgement, "scope", []),
        findings=findings,
        drawings=drawings,
        phase_colors=_phase_colors(p["name"] for p in (judgement.cost or {}).get("phases", [])),
    )


def of_runs(runs: dict[str, Outcome], labelled: LabelledGraph) -> dict[str, object]:
    easel, n = GraphRenderer(labelled), labelled.graph.n
    solutions = [Checked(name, o.procedure.kind, o.solution, o.checks) for name, o in runs.items()]
    drawn = [checked for checked in solutions if checked.name in _DRAWN and n]
    return {
        "runs": runs,
        "findings": findings_of(solutions, labelled, easel),
        "drawings": {c.name: easel.draw(paint(c.kind, c.solution, n)) for c in drawn},
        "phase_colors": _phase_colors(p.name for run in runs.values() for p in run.cost.phases),
    }


def _phase_colors(phases: Iterable[str]) -> dict[str, str]:
    names = dict.fromkeys(phases)
    return {name: palette.distinct(number) for number, name in enumerate(names, start=1)}


def render(
    template: str, name: str, labelled: LabelledGraph, verdict: bool | None, **context: object
) -> bytes:
    context.update(name=name, graph=labelled.graph, verdict=verdict, version=__version__)
    return fill(template, **context).encode()


def fill(template: str, **context: object) -> str:
    return _environment().get_template(template).render(context)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("symbreak.report"),
        autoescape=True,
        finalize=_as_text,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        against_bound=against_bound,
        counted=_counted,
        model=_MODELS.get,
        number="{:,}".format,
        percent_of=_percent_of,
        size=size_of,
        word=VERDICTS.get,
    )
    return environment


def _as_text(value: object) -> object:
    """Spell out control characters and lone surrogates. Markup is the templates' own output."""
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def _percent_of(part: int, whole: int) -> str:
    """In integers, since a certificate may hold a number that no float can.

    >>> _percent_of(1, 3), _percent_of(10**400, 7), _percent_of(0, 0)
    ('33.3%', '100%', '0%')
    """
    return f"{min(1000 * part // max(whole, 1), 1000) / 10:g}%"
