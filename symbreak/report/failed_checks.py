"""What a page says of the checks that do not hold."""

from collections.abc import Sequence
from typing import NamedTuple

from symbreak.checkers.verdict import Check
from symbreak.inputs import LabelledGraph
from symbreak.output.wording import describe_witness
from symbreak.report.drawing import Drawing, GraphRenderer, clip
from symbreak.report.solution_classes import paint

MAX_DRAWN = 6


class Checked(NamedTuple):
    """A solution and its checks, under the name of the run that made it, if any."""

    name: str
    kind: str
    solution: object
    checks: Sequence[Check]


class Finding(NamedTuple):
    """A check that fails or is undecided, and the runs in which it does so alike."""

    check: Check
    runs: list[str]
    explanation: str
    drawing: Drawing | None


def findings_of(
    solutions: Sequence[Checked], labelled: LabelledGraph, easel: GraphRenderer
) -> list[Finding]:
    """Failures come first. A fault of `a` shows in every run, and is reported once."""
    findings: list[Finding] = []
    open_checks = [(s, check) for s in solutions for check in s.checks if not check.holds]
    for checked, check in sorted(open_checks, key=lambda pair: pair[1].holds is None):
        if same := [finding for finding in findings if finding.check == check]:
            same[0].runs.append(checked.name)
            continue
        witness, drawing = check.witness, None
        drawn = sum(finding.drawing is not None for finding in findings)
        if witness and (witness.vertices or witness.edges) and drawn < MAX_DRAWN:
            drawing = easel.draw(paint(checked.kind, checked.solution, labelled.graph.n), witness)
        explanation = clip(describe_witness(witness, labelled.labels), 2000) if witness else ""
        findings.append(Finding(check, [checked.name], explanation, drawing))
    return findings
