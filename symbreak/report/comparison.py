"""Make the pages of `compare`: the table on one graph, and the plots over several."""

from base64 import b64encode
from collections.abc import Mapping

from markupsafe import Markup

from symbreak.checkers.kinds import Kind
from symbreak.report import curves
from symbreak.report.pages import fill, render, runs_context
from symbreak.runs import compare_tables as tables
from symbreak.runs.compare import Comparison, size_is_bounded, verdict_on

MAX_LINES = 9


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
    """Plot the rounds and the sizes, by default against whichever of n and a varies more."""

    def variation(axis: str) -> float:
        values = [_along(axis, each) for each in found.values()]
        return max(values) / max(min(values), 1)

    against = against or max("na", key=variation)
    kinds = {name: tables.by_kind(each) for name, each in found.items()}
    plots = {
        kind: {
            title: (Markup(svg), b64encode(svg.encode()).decode())
            for figure in ("rounds", "sizes")[: 1 + size_is_bounded(kind)]
            for title, svg in plots_of(found, against, kind, figure).items()
        }
        for kind in next(iter(kinds.values()))
    }
    return fill(
        "curves.html",
        found=found,
        kinds=kinds,
        plots=plots,
        against=against,
        tables=tables,
        verdict=verdict_on(found.values()),
    ).encode()


def plots_of(
    found: Mapping[str, Comparison], against: str, kind: Kind, figure: str
) -> dict[str, str]:
    """Plot the `rounds` or the `sizes` of one kind as SVG, by title.

    If the lines would be too many to follow, those in the clique get a plot of their own.
    """
    points = [
        (name, _along(against, each), method)
        for name, each in found.items()
        for method in tables.by_kind(each)[kind]
        if getattr(method, figure)
    ]
    what = "rounds" if figure == "rounds" else f"{kind.measure} used"
    parts = {"": points}
    if len({method.title for _, _, method in points}) > MAX_LINES:
        parts = {
            " in the clique": [point for point in points if point[2].model == "clique"],
            " on the graph's edges": [point for point in points if point[2].model != "clique"],
        }
    styles = list(dict.fromkeys(method.name for _, _, method in points))
    plots = {}
    for where, part in parts.items():
        if part:
            title, plot = f"{kind.name}: {what}{where}", curves.plot(part, figure, styles)
            labels = {"title": title, "x_label": against, "y_label": what}
            plots[title] = fill("plot.svg", plot=plot, frame=curves, **labels)
    return plots


def _along(axis: str, comparison: Comparison) -> int:
    graph = comparison.labelled.graph
    return {"n": graph.n, "a": comparison.a_bound.a, "degree": graph.max_degree}[axis]
