"""The scope of a verdict on many runs: each remark once, with the runs that it is about."""

from collections.abc import Iterable, Iterator, Sequence

from symbreak.checkers.scope import remarks_on_checks
from symbreak.runs.audit import AuditReport
from symbreak.runs.baseline import remarks_on_baseline
from symbreak.runs.checked_run import Outcome


def remarks_on_runs(outcomes: Iterable[Outcome]) -> Iterator[str]:
    """Give each remark of the runs once, followed by the procedures that it is about."""
    about: dict[str, dict[str, None]] = {}
    for outcome in outcomes:
        for remark in *outcome.remarks, *remarks_on_checks(outcome.checks):
            about.setdefault(remark, {})[outcome.name] = None
    return (f"{remark} ({', '.join(names)})" for remark, names in about.items())


def unreached_paths(outcomes: Sequence[Outcome]) -> dict[str, list[str]]:
    """Map each deep path to the procedures that have it but did not get there in any run."""
    missed: dict[str, list[str]] = {}
    for name in dict.fromkeys(outcome.name for outcome in outcomes):
        first, *others = (outcome.unreached for outcome in outcomes if outcome.name == name)
        for path in first:
            if all(path in unreached for unreached in others):
                missed.setdefault(path.words, []).append(name)
    return missed


def audit_scope(report: AuditReport) -> Iterator[str]:
    """Give every sentence that is shown beside the verdict of an audit."""
    yield from remarks_on_runs(report.outcomes)
    for name, why in report.skipped.items():
        yield f"Skipped {name}: {why}."
    missed = unreached_paths(report.outcomes)
    for path, names in missed.items():
        yield f"Did not reach {path}: {', '.join(names)}."
    if missed and not report.deep:
        yield "With --deep, each procedure is also forced down its deep paths."
    if any(check.trivial for outcome in report.outcomes for check in outcome.checks):
        yield "A trivial bound is no better than the naive answer, such as n colors or n rounds."
    checks = (check for outcome in report.outcomes for check in outcome.checks)
    yield from remarks_on_baseline(report.learning_rounds, checks)
