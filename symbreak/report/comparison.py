"""The pages of `compare`: the table on one graph, and the curves over several."""

from base64 import b64encode
from collections.abc import Mapping

from markupsafe import Markup

from symbreak.checkers.verdict import verdict
from symbreak.report import curves
from symbreak.report.pages import fill, render, runs_context
from symbreak.runs import compare_tables as tables
from symbreak.runs.compare import Comparison


def comparison_page(name: str, comparison: Comparison) -> bytes:
    runs = {method.title: method.shown for method in comparison.methods}
    return render(
        "comparison.html",
        name,
        comparison.labelled,
        comparison.verdict,
        comparison=comparison,
        tables=tables,
        longest=max(r for row in comparison.rows for method in row.methods for r in method.rounds),
        **runs_context(runs, comparison.labelled),
    )


def curves_page(found: Mapping[str, Comparison], against: str | None) -> bytes:
    """By default the rounds are plotted against the one of n and a that varies more."""

    def spread(axis: str) -> float:
        values = [_along(axis, each) for each in found.values()]
        return max(values) / max(min(values), 1)

    against = against or max("na", key=spread)
    plots = plots_of(found, against)
    return fill(
        "curves.html",
        found=found,
        kinds={name: tables.by_kind(each) for name, each in found.items()},
        plots={
            kind: (Markup(svg), b64encode(svg.encode()).decode()) for kind, svg in plots.items()
        },
        against=against,
        tables=tables,
        verdict=verdict(check for each in found.values() for check in each.checks),
    ).encode()


def plots_of(found: Mapping[str, Comparison], against: str) -> dict[str, str]:
    """One SVG file for each kind of solution."""
    graphs = {name: (_along(against, each), tables.by_kind(each)) for name, each in found.items()}
    plots = {}
    for kind in dict.fromkeys(kind for _, kinds in graphs.values() for kind in kinds):
        plot = curves.plot({name: (x, kinds[kind]) for name, (x, kinds) in graphs.items()})
        plots[kind] = fill("plot.svg", plot=plot, frame=curves, against=against, kind=kind)
    return plots


def _along(axis: str, comparison: Comparison) -> int:
    return comparison.labelled.graph.n if axis == "n" else comparison.a_bound.a
