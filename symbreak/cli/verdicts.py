"""Print a checked solution: its checks, their witnesses, the scope and the verdict."""

from collections.abc import Iterable, Sequence
from typing import IO, NoReturn

from symbreak.checkers.verdict import Check
from symbreak.cli.output import MARKS, finish, print_json, print_table, say
from symbreak.inputs import LabelledGraph
from symbreak.output.wording import VERDICTS, against_bound, describe_witness, tally, with_doubts
from symbreak.runs.arboricity_bound import ArboricityBound
from symbreak.runs.checked_solution import CheckedSolution


def describe_graph(
    name: str, labelled: LabelledGraph, a_bound: ArboricityBound | None = None
) -> str:
    graph = labelled.graph
    line = f"{name}: {graph.n:,} vertices, {graph.m:,} edges"
    if a_bound is None or a_bound.source == "unused":
        return line
    if a_bound.source == "estimate":
        return f"{line}, a estimated by the nodes (not from the paper)"
    return f"{line}, a = {a_bound.a:,} ({a_bound.source})"


def print_verdict_and_exit(checked: CheckedSolution, *heading: str) -> NoReturn:
    checks = checked.checks
    for line in *heading, "":
        say(line)
    rows = [(MARKS[check.holds], check.name, against_bound(check)) for check in checks]
    print_table(["", "check", "measured ≤ bound"], rows)
    say()
    print_witnesses(checks, checked.labelled.labels)
    counts = tally(checks) if any(check.trivial for check in checks) else ""
    print_conclusion(checked.scope, checked.verdict, counts, checked.labelled.doubts)
    finish(checked.verdict)


def print_conclusion(
    scope: Iterable[str], verdict: bool | None, counts: str, doubts: Sequence[str]
) -> None:
    for line in scope:
        say(line)
    say(with_doubts(VERDICTS[verdict].upper() + f": {counts}" * bool(counts), doubts))


def print_json_and_exit(checked: CheckedSolution, **more: object) -> NoReturn:
    from symbreak.runs.documents import verdict_document

    doubts = checked.labelled.doubts
    print_json({"kind": checked.kind, **more, "doubts": doubts, **verdict_document(checked)})
    finish(checked.verdict)


def print_witnesses(checks: Sequence[Check], labels: Sequence[str], prefix: str = "") -> None:
    for check in checks:
        if check.witness:
            say(f"{prefix}{check.name}: {describe_witness(check.witness, labels)}")


def write_page(page: IO[bytes] | None, name: str, checked: CheckedSolution) -> None:
    if page:
        from symbreak.report.pages import solution_page

        page.write(solution_page(name, checked))
