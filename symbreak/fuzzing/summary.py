"""Put a campaign's report into words."""

import os
import shlex
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from symbreak.checkers.kinds import UNLIMITED_COLORS
from symbreak.fuzzing.findings import Document, case_of, headline
from symbreak.fuzzing.mean_rounds import FALSE_ALARM_IN_WORDS, MEAN_ROUNDS
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.spoiling import remark_on_spoiled
from symbreak.fuzzing.timeouts import CHECKER_TOO_SLOW
from symbreak.inputs.text.document import counted
from symbreak.output.wording import listed
from symbreak.reference.registry import PROCEDURES
from symbreak.reference.users.kinds import kind_named
from symbreak.reference.users.problem import remark_on_checker
from symbreak.verdicts.limits import NOT_MAXIMAL, SEARCHED

NO_EDGES = "no graph with an edge was tried: none was drawn, or the code takes none"
CLOSEST_HEADER = ("procedure", "model", "closest to each bound: measured/bound")


def closest_rows(report: Document) -> list[tuple[str, str, str]]:
    cells: dict[tuple[str, str], list[str]] = {}
    for row in report["closest"]:
        if row["check"] != "bandwidth":
            ratio = 100 * row["measured"] // row["bound"] / 100  # so that 1.00 means equal
            cell = f"{row['check']} {row['measured']:,}/{row['bound']:,} = {ratio:.2f}"
            cell += " (trivial)" if row["trivial"] else ""
            model = (row["model"] or "") + ", recursing" * row["recursive"]
            cells.setdefault((row["procedure"] or "target", model), []).append(cell)
    return [(*variant, ", ".join(found)) for variant, found in sorted(cells.items())]


def why_undecided(report: Document) -> str | None:
    """Return why a campaign without a finding has verified nothing, if that is so."""
    if not report["cases"] and report["abandoned"]:
        return "no case ended in time"
    if (report["skipped"] or report["network"]) and not report["largest"]["edges"]:
        return NO_EDGES
    if report["cases"] and sum(report["unjudged"].values()) >= report["cases"]:
        return "the optimum was out of reach in every case: try fewer vertices"
    if report["cases"] and report["unchecked"].get(CHECKER_TOO_SLOW) == report["cases"]:
        return "the checker took too long in every case: try fewer vertices"
    return None


def coverage_lines(report: Document) -> Iterator[str]:
    """Say what the cases reached, and what a pass does not cover."""
    settings = report["settings"]
    if sizes := [f"{name} {size:,}" for name, size in report["largest"].items() if size]:
        yield "largest: " + ", ".join(sizes)
    if report["procedures"]:
        deepest = report["deepest"]
        paths = [f"{path} {n:,} (up to {deepest[path]:,})" for path, n in report["reached"].items()]
        yield "cases by path: " + ", ".join(paths)
    if report["options"]:
        yield "cases by option: " + ", ".join(f"{k} {n:,}" for k, n in report["options"].items())
    for form in report["algorithm"]:
        kind, model = form.rsplit(maxsplit=1)
        yield f"algorithm: {kind} in the {model} model"
        if report["network"]:
            yield f"network: {'; '.join(report['network'])}"
        if replayed := report["replayed"]:
            nodes, cases = counted(replayed["nodes"], "node"), counted(replayed["cases"], "case")
            yield f"isolation: {nodes} replayed alone, in {cases}"
        else:
            yield "isolation: not checked, since no node was replayed alone"
    for checker in report["checker"]:
        yield remark_on_checker(checker)
        yield remark_on_spoiled(report["spoiled"])
    if skipped := [f"{name} {graphs:,}" for name, graphs in report["skipped"].items()]:
        yield "graphs that it does not take, and that are not counted: " + ", ".join(skipped)
    if "graphs" in settings:
        yield f"graphs: only {', '.join(settings['graphs'])}"
    if "shapes" in settings:
        drawn = [f"{name} {report['shapes'].get(name, 0):,}" for name in settings["shapes"]]
        yield "cases by shape: " + ", ".join(drawn)
        yield from missing_shapes(settings["shapes"], report["shapes"])
    if slow := report["slow"]:
        yield (
            f"slow: {counted(slow['cases'], 'case')} took longer than the default time limit, "
            f"{slow['seconds']:,} s in all; with --timeout, that is a finding"
        )
    for case in report["abandoned"]:
        yield f"not counted: a case that was still running when the time was up ({case})"
    if "persistent" in settings:
        yield "seeds: the program was started once, with SYMBREAK_SEED=0"
    elif settings["target"] or settings["command"]:
        yield f"seeds: one for each case, and PYTHONHASHSEED={settings['hash_seed']} for all"
    else:
        yield from _left_out(report)
    yield from _weak_bounds(report)
    if earlier := report["earlier_cases"]:
        yield f"resumed: {earlier:,} of the cases ran before, on the code as it was then"
    if report["failed_cases"] and not report["failures"]:
        yield f"{report['failed_cases']:,} of those failed, and their findings were deleted"


def missing_shapes(asked: Sequence[str], drawn: Mapping[str, int]) -> Iterator[str]:
    """Yield a line about the shapes that were asked for and never drawn, if there are any."""
    if missing := [name for name in asked if name not in drawn]:
        yield (
            f"not drawn: {', '.join(missing)}; the family of graphs rules that out, or the cases "
            "were too few"
        )


def unjudged_line(unjudged: int, cases: int) -> str:
    return f"unjudged: the optimum was out of reach in {unjudged:,} of {counted(cases, 'case')}"


def _left_out(report: Document) -> Iterator[str]:
    ran = {variant.split()[0] for variant in report["procedures"]}
    chosen = report["settings"]["procedures"] or PROCEDURES
    if names := [name for name in chosen if name not in ran]:
        yield "not run: " + ", ".join(names)
    if len(chosen) < len(PROCEDURES):
        yield "only: " + ", ".join(chosen)
    deep = {path.key for name in ran & PROCEDURES.keys() for path in PROCEDURES[name].deep_paths}
    if paths := sorted(path for path in deep if not report["reached"].get(path)):
        yield "not reached: " + ", ".join(paths)


def _weak_bounds(report: Document) -> Iterator[str]:
    if report["unbounded"]:
        yield "not checked, since no bound was given: " + ", ".join(report["unbounded"])
    for form in report["algorithm"] if "colors" in report["unbounded"] else ():
        if "colors" in kind_named(form.rsplit(maxsplit=1)[0]).other_limits:
            yield UNLIMITED_COLORS
    if "maximal" in (settings := report["settings"]):
        yield NOT_MAXIMAL
    if "optimum" in f"{settings['bound']} {settings.get('at_least')}":
        yield f"optimum: {SEARCHED}"
        yield unjudged_line(sum(report["unjudged"].values()), report["cases"])
    if any(row["check"] == MEAN_ROUNDS for row in report["closest"]):
        yield (
            f"{MEAN_ROUNDS}: tested with more seeds wherever a run was above it; a small excess "
            f"can go unnoticed, and a false alarm has a chance below {FALSE_ALARM_IN_WORDS} a case"
        )
    for what, cases in report["unchecked"].items():
        yield f"not checked in {cases:,} of {report['cases']:,} cases: {what}"
    for check, cases in report["trivial"].items():
        yield (
            f"trivial: the bound on {check} was no better than the naive answer in "
            f"{cases:,} of {report['cases']:,} cases"
        )


def finding_lines(
    finding: Document, path: Path, spec: TargetSpec, is_algorithm: bool
) -> Iterator[str]:
    """Describe the finding that is saved at `path`. The rounds of an algorithm can be viewed."""
    yield headline(finding)
    if finding["line"]:
        yield f"  first seen on the graph of line {finding['line']:,}"
    case = case_of(finding)
    listing = case.listed
    if listing.nodes != list(range(case.graph.n)):
        yield f"  vertices, as inserted: {listed([repr(node) for node in listing.nodes])}"
    edges = [
        f"{u}-{v}" + "".join(f" (weight {it['weight']})" for it in data)
        for u, v, *data in listing.labelled_edges()
    ]
    in_order = ", as inserted" * (list(listing.edges) != sorted(listing.edges))
    yield f"  edges{in_order}: {listed(edges) or 'none'}"
    if finding["seed"] is not None:
        yield f"  seed: {finding['seed']}"
    yield from (f"  {line}" for line in finding["detail"].splitlines())
    if finding["reproduced"] is False:
        yield "  it did not fail again in a fresh process: it depends on chance, load or past calls"
    yield f"  reproduce: {finding['reproduce']}"
    if (is_algorithm or finding["procedure"]) and finding["kind"] not in ("crash", "hang"):
        view = ["symbreak", "view", os.path.relpath(path), "--html", f"{finding['id']}.html"]
        if spec.target:
            view += "--algorithm", os.path.relpath(Path(spec.workdir or "", spec.target))
        yield f"  watch it: {shlex.join(view)}"
