"""Make the figures of docs/theory/comparison.md: `python -m benchmarks.rounds docs/images`.

It runs `symbreak compare` as n grows at one a, and as a grows at one n. Rounds do not depend on
the machine.
"""

import sys
from pathlib import Path
from statistics import median_low

from symbreak.checkers.kinds import KINDS
from symbreak.inputs import load_graph
from symbreak.report.comparison import plots_of
from symbreak.runs.compare import Comparison, Method, compare_models
from symbreak.runs.compare_tables import by_kind
from symbreak.runs.request import Request

BY_N = [f"layered:2,{layers},3" for layers in range(2, 9)]
BY_A = [f"gnm:1024,{1023 * density}" for density in (2, 8, 32, 128, 256)]
BY_DEGREE = [f"gnm:256,{255 * density}" for density in (2, 6, 20, 60)]
TABLED = [BY_N[-1], *BY_A[1:3], BY_A[-1]]
PLOTS = [
    ("rounds-by-n", BY_N, "n", "forests", "rounds"),
    ("rounds-by-a", BY_A, "a", "mis", "rounds"),
    ("colors-by-degree", BY_DEGREE, "degree", "coloring", "sizes"),
]


def measure(source: str) -> Comparison:
    comparison = compare_models(load_graph(source), Request())
    if not comparison.verdict:
        raise SystemExit(f"a check fails on {source}: run symbreak compare on it")
    return comparison


def cell(kind: str, method: Method | None) -> str:
    if method is None:
        return "too large"
    size = f" ({median_low(method.sizes):,})" if method.sizes and kind != "mis" else ""
    return f"{median_low(method.rounds):,}{size}"


def print_table(found: dict[str, Comparison]) -> None:
    header = ["", *(f"`{name}`, a = {each.a_bound.a}" for name, each in found.items())]
    rows = [header, ["---", *["--:"] * len(found)]]
    columns = [by_kind(each) for each in found.values()]
    for kind in columns[0]:
        rows.append([f"**{kind.name}**", *[""] * len(found)])
        titled = [{method.title: method for method in column[kind]} for column in columns]
        for title in max(titled, key=len):
            rows.append([title, *(cell(kind.name, methods.get(title)) for methods in titled)])
    print("\n".join(f"| {' | '.join(row)} |" for row in rows))


if __name__ == "__main__":
    measured = {source: measure(source) for source in BY_N + BY_A + BY_DEGREE}
    for name, sources, against, kind, figure in PLOTS:
        chosen = {source: measured[source] for source in sources}
        svg, *_ = plots_of(chosen, against, KINDS[kind], figure).values()
        Path(sys.argv[1], f"{name}.svg").write_text(svg, encoding="utf-8")
    print_table({source: measured[source] for source in TABLED})
