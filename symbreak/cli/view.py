"""This module is the command `symbreak view`."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from symbreak.cli.options import FILE, json_option, output_file, unlimited_option
from symbreak.cli.verdicts import describe_graph, print_json_and_exit, print_verdict_and_exit
from symbreak.reference.errors import InputError

if TYPE_CHECKING:
    from symbreak.inputs import LabelledGraph
    from symbreak.reference.users.algorithm import Algorithm
    from symbreak.report.rounds.build import PageResult
    from symbreak.report.rounds.summary import RunSummary

HANG_SECONDS = 10
node_option = click.option(
    "--node", metavar="LABEL", help="Open the page at this vertex; of a large graph, draw its area."
)


@click.command()
@click.argument("stored", metavar="CERTIFICATE|FINDING", type=FILE)
@click.option("--trace", type=FILE, help="The certificate's trace.")
@click.option("--html", type=FILE, required=True, help="Write the page to this file.")
@node_option
@click.option("--algorithm", metavar="MODULE:NAME", help="The code of your own algorithm's run.")
@click.option("--seed", type=int, help="Chooses the nodes to replay, as in `verify`.")
@unlimited_option
@json_option
def view(
    stored: Path,
    trace: Path | None,
    html: Path,
    node: str | None,
    algorithm: str | None,
    seed: int | None,
    unlimited: bool,
    as_json: bool,
) -> None:
    """Show a stored run, or a campaign's finding, round by round.

    A certificate is verified as by `verify`, and a finding is run again. The page is written
    whatever the verdict.

    \b
    Examples:
      symbreak view mis.json --trace mis.trace --html mis.html
      symbreak view campaign/findings/FINDING.json --algorithm mine:trial --html bug.html
    """
    from symbreak.reference.users.loading import load_algorithm

    code = load_algorithm(algorithm) if algorithm else None
    if str(stored) == "-":
        stored = Path("/dev/stdin")
    with output_file(html, stored, trace) as file:
        assert file
        if trace:
            shown = _view_run(stored, trace, node, code, seed, unlimited)
        else:
            shown = _view_finding(stored, node, code)
        file.write(shown.page)
    summary = shown.summary
    if as_json:
        print_json_and_exit(summary, procedure=summary.procedure)
    print_verdict_and_exit(summary, describe_graph(str(stored), summary.labelled), *summary.error)


def vertex_named(label: str | None, labelled: "LabelledGraph") -> int | None:
    if label is not None and label not in labelled.labels:
        raise InputError(f"--node takes the label of a vertex, and the graph has none {label!r}")
    return None if label is None else labelled.labels.index(label)


def _view_run(
    path: Path,
    trace: Path,
    node: str | None,
    code: "Algorithm[Any, Any] | None",
    seed: int | None,
    unlimited: bool,
) -> "PageResult":
    from tempfile import TemporaryFile

    from symbreak.output.progress import ProgressOnStderr
    from symbreak.report.rounds.build import RunRecording, stored_page
    from symbreak.verdicts.stored_runs import verify_certificate

    if trace.exists() and not trace.is_file():
        raise InputError(f"{trace} is read more than once, so it must be a file and not a pipe")
    with TemporaryFile() as file, ProgressOnStderr() as progress:
        recording = RunRecording(file)
        stored = verify_certificate(
            path,
            trace=trace,
            seed=seed,
            algorithm=code,
            unlimited=unlimited,
            observer=recording,
            progress=progress,
        )
        progress.begin("making the page")
        center = vertex_named(node, stored.labelled)
        return stored_page(str(path), stored, trace, recording, center)


def _view_finding(path: Path, node: str | None, code: "Algorithm[Any, Any] | None") -> "PageResult":
    from symbreak.fuzzing.findings import case_of, read_finding
    from symbreak.report import run_with_page
    from symbreak.runs.request import make_request, procedure_named

    try:
        finding = read_finding(path)
    except InputError as error:
        raise InputError(f"{error}\nWithout --trace, the file must be a finding") from None
    case = case_of(finding)
    if case.procedure and code:
        raise InputError(f"the finding is of {case.procedure}, so it takes no --algorithm")
    if not case.procedure and not code:
        raise InputError(
            "the finding is of your own code, which is imported only if you name it: add "
            "--algorithm MODULE:NAME. A plain function or a command has no rounds to show"
        )
    seeded: dict[str, Any] = {} if case.seed is None else {"seed": case.seed}
    return run_with_page(
        code or procedure_named(str(case.procedure)),
        case.labelled,
        make_request(**seeded | dict(case.options)),
        name=path.stem,
        center=vertex_named(node, case.labelled),
        amend=partial(_with_finding, finding),
        seconds=HANG_SECONDS if finding["kind"] == "hang" else None,
    )


def _with_finding(finding: dict[str, Any], summary: "RunSummary") -> "RunSummary":
    """Add the finding. A run that passes is undecided, as one run cannot show every fault."""
    from symbreak.checkers.verdict import Check, Witness

    seen = f"the campaign saw {finding['kind']} ({finding['cause']})"
    if not summary.verdict:
        return replace(summary, remarks=[f"a finding, run again: {seen}", *summary.remarks])
    when = "" if finding["round"] is None else f"round {finding['round']}: "
    reason = f"{when}{seen}, which this run does not show; `fuzz --replay` tells if it is mended"
    nodes = [finding["node"]] if finding["node"] in range(summary.labelled.graph.n) else []
    open_check = Check("finding", None, witness=Witness(reason, nodes, round=finding["round"]))
    return replace(summary, checks=[*summary.checks, open_check])
