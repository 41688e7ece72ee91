"""This module is the command `symbreak run`."""

from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click

from symbreak.cli.options import FILE, json_option, node_option, output_file, request_options
from symbreak.cli.output import finish, print_json, say
from symbreak.cli.reading import read, reading_options, show_reading
from symbreak.cli.verdicts import describe_graph, print_verdict_and_exit
from symbreak.inputs.options import ReadOptions
from symbreak.output.files import json_line
from symbreak.output.progress import ProgressOnStderr
from symbreak.output.wording import counted
from symbreak.reference.errors import InputError
from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.registry import PROCEDURES
from symbreak.runs.arboricity_bound import arboricity_bound_for
from symbreak.runs.checked_run import Outcome, run_checked
from symbreak.runs.documents import certificate
from symbreak.runs.request import Request, resolve_procedure


class _CommandWithProcedures(click.Command):
    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Procedures"):
            formatter.write_dl([(row.name, row.source) for row in PROCEDURES.values()])


@click.command(cls=_CommandWithProcedures)
@click.argument("name", metavar="PROCEDURE")
@click.argument("graph")
@json_option
@click.option("--out", type=FILE, help="Write the certificate to this file.")
@click.option("--trace", type=FILE, help="Record every message in this file.")
@click.option("--html", type=FILE, help="Write a page that shows the run round by round.")
@node_option
@request_options()
@reading_options
def run(
    name: str,
    graph: str,
    as_json: bool,
    out: Path | None,
    trace: Path | None,
    html: Path | None,
    node: str | None,
    request: Request,
    reading: ReadOptions,
) -> None:
    """Run one procedure and check it. Its JSON is its certificate.

    PROCEDURE is one of those below, or MODULE:NAME for a @symbreak.algorithm of your own.

    \b
    Examples:
      symbreak run forests layered:16,8
      symbreak run mis karate --out mis.json --trace mis.trace
      symbreak run mine:trial karate --seed 1 --html trial.html
    """
    if node is not None and not html:
        raise InputError("--node says where the page opens: give --html too")
    procedure = resolve_procedure(name)
    with collector_paused(), ExitStack() as until_shown, output_file(out, graph, trace) as file:
        page = until_shown.enter_context(output_file(html, graph, trace, out))
        with output_file(trace, graph) as messages:
            labelled = read(graph, reading)
            request.validate(procedure, labelled.graph)
            with ProgressOnStderr() as progress:
                a_bound = arboricity_bound_for(procedure, labelled, request.arboricity)
                progress.begin(name)
                if page:
                    from symbreak.report.rounds.build import run_with_page

                    options: dict[str, Any] = {"name": graph, "node": node, "a_bound": a_bound}
                    shown, _, outcome = run_with_page(
                        procedure, labelled, request, trace=messages, progress=progress, **options
                    )
                    page.write(shown)
                    until_shown.close()  # The page stays, even if the run ended in an error.
                    if isinstance(outcome, BaseException):
                        raise outcome
                else:
                    options = {"observers": progress.observers, "labels": labelled.labels}
                    outcome = run_checked(
                        procedure, labelled.graph, a_bound, request, trace=messages, **options
                    )
        assert outcome
        document = certificate(outcome, labelled, a_bound) if file or as_json else None
        if file:
            file.write(json_line(document).encode())
    checked = outcome.on(labelled)
    if as_json:
        print_json(document)
        finish(checked.verdict)
    show_reading(graph, labelled.read_as)
    say(describe_graph(graph, labelled, a_bound))
    _print_run(outcome)
    print_verdict_and_exit(checked)


def _print_run(outcome: Outcome) -> None:
    cost, procedure = outcome.cost, outcome.procedure
    measured = procedure.theorem.kind.measure
    size = "" if measured else f", {len(outcome.solution):,} {procedure.solution}"
    seed = f", seed {outcome.params.seed}" if procedure.theorem.randomized else ""
    say(f"{outcome.name} ({procedure.source}), {outcome.model} model{seed}{size}")
    bounds = {phase.name: f" (at most {phase.bound:,})" for phase in outcome.phase_bounds}
    phases = ", ".join(f"{p.name} {p.rounds:,}{bounds.get(p.name, '')}" for p in cost.phases)
    total = f"{counted(cost.messages, 'message')} in {counted(cost.rounds, 'round')}"
    say(f"{total}: {phases}" if phases else total)
