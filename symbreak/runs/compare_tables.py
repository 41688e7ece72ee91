"""Write comparisons as JSON, as CSV, and in the words that the terminal and the page share."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from statistics import median_low

from symbreak.checkers.kinds import KINDS, Kind
from symbreak.checkers.verdict import verdict
from symbreak.output.wording import VERDICTS, printable, tally
from symbreak.runs.audit import remarks_on_runs
from symbreak.runs.compare import HASHED_ROW, Comparison, Method, Row
from symbreak.runs.documents import Document, conclusion, summary

CSV_COLUMNS = (
    *("graph", "n", "m", "a", "kind", "algorithm", "by", "model", "runs"),
    *("rounds", "rounds_min", "rounds_max", "size", "size_min", "size_max"),
    *("verdict", "trivial_checks", "degree"),
)


def spread(values: Sequence[int]) -> str:
    """Write the median of some values, and their range if they differ.

    >>> spread([12, 9, 10]), spread([7, 7]), spread([])
    ('10 (9–12)', '7', '')
    """
    if not values:
        return ""
    least, most = min(values), max(values)
    return f"{median_low(values):,}" + f" ({least:,}–{most:,})" * (least < most)


def wins(row: Row, method: Method) -> str:
    figures = {"rounds": "rounds", "sizes": "size"}
    return ", ".join(word for figure, word in figures.items() if method in row.best(figure))


def row_bounds(row: Row) -> str:
    """Write the bounds that a method must meet to win the row."""
    return ", ".join(f"{c.name} ≤ {c.bound:,}{' (trivial)' * c.trivial}" for c in row.bounds)


def footnotes(comparison: Comparison) -> Iterator[str]:
    yield (
        "The best is the least of its row, among those that meet the row's bound. "
        "A size counts colors, forests or members."
    )
    if (seeds := max((len(method.runs) for method in comparison.methods), default=1)) > 1:
        first = comparison.request.params.seed
        last = first + seeds - 1
        yield f"A randomized one shows its median, and its range, over the seeds {first} to {last}."
    yield (
        f"Learning everything solves every row in {comparison.learning.rounds[0]:,} rounds. "
        f"networkx's greedy coloring (smallest last) uses {comparison.networkx_colors:,} colors."
    )
    yield from comparison_scope(comparison)


def comparison_scope(comparison: Comparison) -> Iterator[str]:
    """Give every sentence that is shown beside the verdict of a comparison."""
    runs = (run for method in comparison.methods for run in method.runs)
    yield from remarks_on_runs(runs, comparison.skipped)
    if any(method.name == "derandomized-mis" for method in comparison.methods):
        yield (
            "Our derandomized-mis fixes one bit at a time. "
            "Its authors' O(log Δ) variant for small degrees is not built."
        )


def scope_of_several(comparisons: Mapping[str, Comparison]) -> list[str]:
    """Give each sentence of several scopes once, naming its graphs unless it is about all."""
    about: dict[str, list[str]] = {}
    for name, comparison in comparisons.items():
        for line in comparison_scope(comparison):
            about.setdefault(line, []).append(name)
    return [
        line if len(names) == len(comparisons) else f"{', '.join(names)}: {line}"
        for line, names in about.items()
    ]


def extent(comparisons: Sequence[Comparison]) -> str:
    runs = [run for each in comparisons for method in each.methods for run in method.runs]
    passed, checks = sum(run.verdict is True for run in runs), [c for r in runs for c in r.checks]
    return f"{passed:,} of {len(runs):,} runs pass all their checks ({tally(checks)})"


def comparison_document(comparison: Comparison) -> Document:
    labelled, learning, rows = comparison.labelled, comparison.learning, comparison.rows

    def measured(method: Method | None) -> Document | None:
        if method is None or not method.runs:
            return None
        run = method.shown
        size = {run.procedure.solution: run.size}
        return {"rounds": run.cost.rounds, **size, **summary(run, labelled)}

    def entry(row: Row) -> Document:
        clique, congest = row.method("clique"), row.method("congest")
        # Of these three alone. A tie goes to the simpler method.
        three = {"learning": learning, "congest": congest, "clique": clique}
        rounds = {name: method.rounds[0] for name, method in three.items() if method}
        return {
            "problem": row.problem.name,
            "procedure": row.problem.procedure or None,
            "clique": measured(clique),
            "congest": measured(congest),
            "fewest_rounds": min(rounds, key=rounds.__getitem__),
            "bounds": {check.name: check.bound for check in row.bounds},
            "methods": [
                {
                    **_figures(method),
                    "meets_bounds": row.meets_bounds(method),
                    "best": wins(row, method),
                    "run": measured(method),
                }
                for method in row.methods
            ],
        }

    if hashed := [m for m in comparison.methods if m.name == HASHED_ROW.procedure]:
        rows = [*rows, Row(HASHED_ROW, KINDS["mis"], hashed)]
    return {
        "graph": {"vertices": labelled.graph.n, "edges": labelled.graph.m},
        "rows": list(map(entry, rows)),
        "learn_everything": {"rounds": learning.rounds[0], "colors": learning.sizes[0]},
        "networkx_greedy": {"colors": comparison.networkx_colors},
        "skipped": comparison.skipped,
        "doubts": labelled.doubts,
        "scope": list(comparison_scope(comparison)),
        **conclusion(comparison.verdict),
    }


def comparisons_csv(comparisons: Mapping[str, Comparison]) -> str:
    """Write a line of CSV for each graph, kind and method."""
    text = io.StringIO()
    writer = csv.DictWriter(text, CSV_COLUMNS, lineterminator="\n")
    writer.writeheader()
    for name, comparison in comparisons.items():
        graph = comparison.labelled.graph
        about = {
            "graph": name,
            "n": graph.n,
            "m": graph.m,
            "a": comparison.a_bound.a,
            "degree": graph.max_degree,
        }
        for kind, methods in by_kind(comparison).items():
            for method in methods:
                line = {**about, "kind": kind.name, **_figures(method)}
                writer.writerow({column: _as_cell(value) for column, value in line.items()})
    return text.getvalue()


def by_kind(comparison: Comparison) -> dict[Kind, list[Method]]:
    """List each kind's methods once, though several rows may show one. Learning comes last."""
    kinds: dict[Kind, dict[str, Method]] = {}
    for row in comparison.rows:
        kinds.setdefault(row.kind, {}).update({method.title: method for method in row.methods})
    return {kind: sorted(found.values(), key=lambda m: not m.runs) for kind, found in kinds.items()}


def _figures(method: Method) -> Document:
    figures: Document = {"algorithm": method.name, "by": method.by, "model": method.model}
    for name, values in ("rounds", method.rounds), ("size", method.sizes):
        for suffix, pick in ("", median_low), ("_min", min), ("_max", max):
            figures[name + suffix] = pick(values) if values else None
    return figures | {
        "runs": len(method.rounds),
        "verdict": VERDICTS[verdict(method.checks)] if method.runs else None,
        "trivial_checks": sum(check.trivial for check in method.checks),
    }


def _as_cell(value: object) -> object:
    """Escape a text that a spreadsheet would take for a formula."""
    if not isinstance(value, str):
        return value
    return "'" * value.lstrip().startswith(tuple("=+-@")) + printable(value)
