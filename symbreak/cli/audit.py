"""This module is the command `symbreak audit`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from symbreak.cli.options import html_option, jobs_option, json_option, output_file, request_options
from symbreak.cli.output import MARKS, finish, notify, print_json, print_table, say
from symbreak.cli.reading import read, reading_options, show_reading
from symbreak.cli.verdicts import describe_graph, print_conclusion, print_witnesses
from symbreak.inputs.options import ReadOptions
from symbreak.output.progress import ProgressOnStderr
from symbreak.output.wording import against_bound
from symbreak.reference.garbage_collection import collector_paused
from symbreak.runs.audit import AuditReport, audit_graph, optima_if_small, optimum_of, procedures_of
from symbreak.runs.checked_run import Outcome
from symbreak.runs.documents import conclusion, summary
from symbreak.runs.request import Request

if TYPE_CHECKING:
    from symbreak.proofs.optima import Optima


@click.command()
@click.argument("graph")
@click.option("--deep", is_flag=True, help="Also force each procedure down its deep paths.")
@click.option("--all", "everything", is_flag=True, help="Also run our algorithms and the rivals.")
@json_option
@html_option
@jobs_option
@request_options()
@reading_options
def audit(
    graph: str,
    deep: bool,
    everything: bool,
    as_json: bool,
    html: Path | None,
    jobs: int,
    request: Request,
    reading: ReadOptions,
) -> None:
    """Run every procedure, and hold each against its theorem.

    On a graph of up to 40 vertices, Z3 finds the optimum to show beside each result.

    \b
    Examples:
      symbreak audit layered:2,6,3 --deep
      symbreak audit gnp:500,0.5 --jobs 2 --html report.html
    """
    chosen = procedures_of(request.model, all=everything)
    with output_file(html, graph) as page:
        with collector_paused():
            labelled = read(graph, reading)
            with ProgressOnStderr() as progress:
                report = audit_graph(
                    labelled, request, chosen, deep=deep, jobs=jobs, progress=progress
                )
        optima = optima_if_small(report)
        if page:
            from symbreak.report.pages import audit_page

            page.write(audit_page(graph, report, optima))
    if left_out := [p.name for p in procedures_of("clique", all=everything) if p not in chosen]:
        notify([f"left out, having no CONGEST form: {', '.join(left_out)}"])
    if as_json:
        print_json(_document(report, optima))
    else:
        show_reading(graph, labelled.read_as)
        _print_audit(graph, report, optima)
    finish(report.verdict)


def _document(report: AuditReport, optima: "Optima | None") -> object:
    labelled = report.labelled
    return {
        "graph": {"vertices": labelled.graph.n, "edges": labelled.graph.m},
        "model": report.request.model,
        "procedures": [summary(outcome, labelled) for outcome in report.outcomes],
        "unreached": report.unreached,
        "skipped": report.skipped,
        "optima": asdict(optima) if optima else None,
        "learning_rounds": report.learning_rounds,
        "scope": report.scope,
        "doubts": labelled.doubts,
        **conclusion(report.verdict),
    }


def _print_audit(name: str, report: AuditReport, optima: "Optima | None") -> None:
    request, outcomes = report.request, report.outcomes
    settings = f"ε = {request.params.epsilon}, μ = {request.params.mu}, {request.model} model"
    say(f"{describe_graph(name, report.labelled, report.a_bound)}, {settings}")
    say()
    header = ["", "procedure", "source", "rounds", "measured ≤ bound", "optimum"]
    rows = [
        [
            MARKS[outcome.verdict],
            outcome.name + " (forced)" * bool(outcome.forced),
            outcome.procedure.source,
            next(against_bound(check) for check in outcome.checks if check.name == "rounds"),
            _results_of(outcome),
            optimum_of(outcome, optima),
        ]
        for outcome in outcomes
    ]
    width = len(header) if optima else -1
    print_table(header[:width], [row[:width] for row in rows], right="   r")
    say()
    for title, outcome in report.runs.items():
        print_witnesses(outcome.checks, report.labelled.labels, prefix=f"{title}, ")
    print_conclusion(report.scope, report.verdict, report.summary, report.labelled.doubts)


def _results_of(outcome: Outcome) -> str:
    """Write the measures that a procedure's theorem bounds, other than its rounds."""
    if not outcome.procedure.theorem.kind.measure:
        return f"{outcome.procedure.solution} {len(outcome.solution):,}"
    apart = ("arboricity", "rounds", "bandwidth")
    bounded = [c for c in outcome.checks if c.measured is not None and c.name not in apart]
    return ", ".join(f"{check.name} {against_bound(check)}" for check in bounded)
