"""Explain and draw, for a page, the checks that do not hold."""

from collections.abc import Mapping
from typing import NamedTuple

from symbreak.checkers.verdict import Check
from symbreak.output.wording import describe_witness
from symbreak.report.drawing import Drawing, GraphRenderer, clip
from symbreak.report.solution_classes import paint
from symbreak.runs.checked_solution import CheckedSolution

MAX_DRAWN = 6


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
