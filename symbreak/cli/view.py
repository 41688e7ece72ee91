"""`symbreak view`."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from symbreak.cli.options import FILE, json_option, output_file, unlimited_option
from symbreak.cli.output import finish, print_json, say
from symbreak.cli.user_errors import report_user_errors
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
    from symbreak.checkers.verdict import verdict
    from symbreak.cli.findings import describe_graph, print_checks
    from symbreak.reference.users.loading import load_algorithm
    from symbreak.runs.documents import findings

    code = load_algorithm(algorithm) if algorithm else None
    if str(stored) == "-":
        stored = Path("/dev/stdin")
    with output_file(html, stored, trace) as file:
        assert file
        if trace:
            watched = _view_run(stored, trace, node, code, seed, unlimited)
        else:
            watched = _view_finding(stored, node, code)
        file.write(watched.page)
    account = watched.account
    checks, labelled = account.checks, account.labelled
    if as_json:
        about = {"kind": account.kind, "procedure": account.procedure, "scope": account.scope}
        print_json({**about, **findings(checks, labelled.labels)})
    else:
        for line in describe_graph(str(stored), labelled), *account.scope, *account.error, "":
            say(line)
        print_checks(checks, labelled.labels)
    finish(verdict(checks))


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
    from symbreak.output.progress import ProgressOnStderr
    from symbreak.report.rounds.build import stored_page
    from symbreak.report.rounds.recording import taping
    from symbreak.verdicts.stored_runs import verify_certificate

    if trace.exists() and not trace.is_file():
        raise InputError(f"{trace} is read more than once, so it must be a file and not a pipe")
    with taping() as tape, ProgressOnStderr() as progress:
        with report_user_errors(code):
            stored = verify_certificate(
                path,
                trace=trace,
                seed=seed,
                algorithm=code,
                unlimited=unlimited,
                observer=tape,
                progress=progress,
            )
        progress.begin("making the page")
        center = vertex_named(node, stored.labelled)
        return stored_page(str(path), stored, trace, tape, center)


def _view_finding(path: Path, node: str | None, code: "Algorithm[Any, Any] | None") -> "PageResult":
    from symbreak.fuzzing.findings import case_of, read_finding
    from symbreak.report import watch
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
    with report_user_errors(code):
        return watch(
            code or procedure_named(str(case.procedure)),
            case.labelled,
            make_request(**seeded | dict(case.options)),
            name=path.stem,
            center=vertex_named(node, case.labelled),
            amend=partial(_with_finding, finding),
            seconds=HANG_SECONDS if finding["kind"] == "hang" else None,
        )


def _with_finding(finding: dict[str, Any], account: "RunSummary") -> "RunSummary":
    """One run cannot show every fault, such as a breach of isolation. So a pass settles nothing."""
    from symbreak.checkers.verdict import Check, Witness, verdict

    seen = f"the campaign saw {finding['kind']} ({finding['cause']})"
    if not verdict(account.checks):
        return replace(account, scope=[f"a finding, run again: {seen}", *account.scope])
    when = "" if finding["round"] is None else f"round {finding['round']}: "
    reason = f"{when}{seen}, which this run does not show; `fuzz --replay` tells if it is mended"
    nodes = [finding["node"]] if finding["node"] in range(account.labelled.graph.n) else []
    open_check = Check("finding", None, witness=Witness(reason, nodes))
    return replace(account, checks=[*account.checks, open_check])
