"""Print checks, their witnesses and the verdict."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from symbreak.checkers.verdict import Check, verdict
from symbreak.cli.output import MARKS, print_table, say
from symbreak.output.wording import VERDICTS, against_bound, describe_witness, tally

if TYPE_CHECKING:
    from symbreak.inputs import LabelledGraph
    from symbreak.runs.arboricity_bound import ArboricityBound


def describe_graph(
    name: str, labelled: "LabelledGraph", basis: "ArboricityBound | None" = None
) -> str:
    graph = labelled.graph
    line = f"{name}: {graph.n:,} vertices, {graph.m:,} edges"
    if basis is None or basis.source == "unused":
        return line
    if basis.source == "estimate":
        return f"{line}, a estimated by the nodes (not from the paper)"
    return f"{line}, a = {basis.a:,} ({basis.source})"


def print_checks(checks: Sequence[Check], labels: Sequence[str]) -> None:
    rows = [(MARKS[check.holds], check.name, against_bound(check)) for check in checks]
    print_table(["", "check", "measured ≤ bound"], rows)
    say()
    print_witnesses(checks, labels)
    apart = f": {tally(checks)}" if any(check.trivial for check in checks) else ""
    say(VERDICTS[verdict(checks)].upper() + apart)


def print_witnesses(checks: Sequence[Check], labels: Sequence[str], prefix: str = "") -> None:
    for check in checks:
        if check.witness:
            say(f"{prefix}{check.name}: {describe_witness(check.witness, labels)}")
