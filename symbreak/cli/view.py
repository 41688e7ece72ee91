"""This module is the command `symbreak view`."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from symbreak.checkers.verdict import Check, Witness
from symbreak.cli.options import FILE, json_option, node_option, output_file, unlimited_option
from symbreak.cli.verdicts import describe_graph, print_json_and_exit, print_verdict_and_exit
from symbreak.output.progress import ProgressOnStderr
from symbreak.processes import describe_error
from symbreak.reference.errors import InputError
from symbreak.reference.users.algorithm import Algorithm
from symbreak.reference.users.ids_and_weights import choose_ids_and_weights
from symbreak.reference.users.loading import load_algorithm
from symbreak.report.rounds.build import PageResult, run_with_page, verify_with_page
from symbreak.runs.checked_solution import CheckedSolution
from symbreak.runs.request import make_request, procedure_named
from symbreak.verdicts.limits import tighten

HANG_SECONDS = 10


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
    code = load_algorithm(algorithm) if algorithm else None
    if str(stored) == "-":
        stored = Path("/dev/stdin")
    with output_file(html, stored, trace) as file:
        assert file
        if trace:
            with ProgressOnStderr() as progress:
                options = {"seed": seed, "algorithm": code, "unlimited": unlimited}
                page, checked, error = verify_with_page(stored, trace, node, progress, **options)
        else:
            page, checked, error = _view_finding(stored, node, code)
        file.write(page)
    if as_json:
        print_json_and_exit(checked, procedure=checked.procedure)
    lines = (
        describe_error(str(checked.procedure), error) if isinstance(error, BaseException) else []
    )
    print_verdict_and_exit(checked, describe_graph(str(stored), checked.labelled), *lines)


def _view_finding(path: Path, node: str | None, code: Algorithm[Any, Any] | None) -> PageResult:
    from symbreak.fuzzing.findings import case_of, read_finding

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
        node=node,
        amend=lambda checked: _with_finding(finding, _with_limits(finding, code, checked)),
        seconds=HANG_SECONDS if finding["kind"] == "hang" else None,
    )


def _with_limits(
    finding: dict[str, Any], code: Algorithm[Any, Any] | None, checked: CheckedSolution
) -> CheckedSolution:
    """Hold the run to the limits that the campaign had on its command line."""
    claim, graph = finding["claim"] or {}, checked.labelled.graph
    limits = {name: claim[name] for name in ("bound", "at_least", "maximal") if name in claim}
    if code is None or checked.solution is None:
        return checked
    table = choose_ids_and_weights(graph, finding["seed"], code.id_rule, code.weighted)
    limits["weights"] = table and table.weights
    checks = tighten(code.theorem.kind, graph, checked.solution, checked.checks, **limits)
    return replace(checked, checks=checks)


def _with_finding(finding: dict[str, Any], checked: CheckedSolution) -> CheckedSolution:
    """Add the finding. A run that passes is undecided, as one run cannot show every fault."""
    seen = f"the campaign saw {finding['kind']} ({finding['cause']})"
    if not checked.verdict:
        return replace(checked, remarks=[f"a finding, run again: {seen}", *checked.remarks])
    when = "" if finding["round"] is None else f"round {finding['round']}: "
    reason = f"{when}{seen}, which this run does not show; `fuzz --replay` tells if it is mended"
    nodes = [finding["node"]] if finding["node"] in range(checked.labelled.graph.n) else []
    open_check = Check("finding", None, witness=Witness(reason, nodes, round=finding["round"]))
    return replace(checked, checks=[*checked.checks, open_check])
