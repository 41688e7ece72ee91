"""This module is the command `symbreak compare`."""

import sys
from pathlib import Path

import click

from symbreak.cli.options import (
    FILE,
    html_option,
    jobs_option,
    json_option,
    output_file,
    request_options,
)
from symbreak.cli.output import MARKS, finish, notify, print_json, print_table, say
from symbreak.cli.reading import read, reading_options, show_reading
from symbreak.cli.verdicts import describe_graph, print_conclusion, print_witnesses
from symbreak.inputs.options import ReadOptions
from symbreak.output.progress import ProgressOnStderr
from symbreak.output.wording import VERDICTS, describe_witness, printable, with_doubts
from symbreak.reference.errors import InputError
from symbreak.reference.users.loading import load_algorithm
from symbreak.runs.compare import Comparison, compare_models, verdict_on
from symbreak.runs.compare_tables import (
    comparison_document,
    comparisons_csv,
    extent,
    footnotes,
    row_bounds,
    scope_of_several,
    spread,
    wins,
)
from symbreak.runs.documents import conclusion
from symbreak.runs.request import Request


@click.command()
@click.argument("graphs", metavar="GRAPH...", nargs=-1, required=True)
@click.option(
    "--with", "names", metavar="MODULE:NAME", multiple=True, help="Your algorithm, beside its kind."
)
@click.option(
    "--seeds",
    type=click.IntRange(1, 1000),
    default=5,
    metavar="N",
    help="The runs of a randomized algorithm, from --seed on.  [default: 5]",
)
@click.option("--csv", "sheet", type=FILE, help="Also write the table as CSV.")
@click.option(
    "--against",
    type=click.Choice(["n", "a", "degree"]),
    help="The x-axis of the plots.  [default: whichever of n and a varies more]",
)
@json_option
@html_option
@jobs_option
@request_options("--model", "-k", "-t")
@reading_options
def compare(
    graphs: tuple[str, ...],
    names: tuple[str, ...],
    seeds: int,
    sheet: Path | None,
    against: str | None,
    as_json: bool,
    html: Path | None,
    jobs: int,
    request: Request,
    reading: ReadOptions,
) -> None:
    """Measure the paper's table: its algorithms, their rivals, ours, and learning everything.

    Of several graphs it prints the table as CSV, and --html plots the rounds and the colors.

    \b
    Examples:
      symbreak compare layered:16,8
      symbreak compare karate --with mine:trial
      symbreak compare gnm:256,1000 gnm:256,4000 gnm:256,16000 --html curve.html
    """
    graphs = tuple(dict.fromkeys(graphs))
    if against and not (html and len(graphs) > 1):
        raise InputError("--against is for the plots: give several graphs, and --html")
    users = list(dict.fromkeys(map(load_algorithm, names)))
    with output_file(html, *graphs, sheet) as page, output_file(sheet, *graphs) as table:
        labelled = {name: read(name, reading) for name in graphs}
        with ProgressOnStderr() as progress:
            found = {
                name: compare_models(
                    graph, request, users=users, seeds=seeds, jobs=jobs, progress=progress
                )
                for name, graph in labelled.items()
            }
        if page:
            from symbreak.report.comparison import comparison_page, curves_page

            first, *more = found
            page.write(
                curves_page(found, against) if more else comparison_page(first, found[first])
            )
        if table:
            table.write(comparisons_csv(found).encode())
    overall = verdict_on(found.values())
    if as_json:
        _print_documents(found, overall)
    elif len(found) > 1:
        _print_csv(found, overall)
    else:
        _print_comparison(graphs[0], found[graphs[0]])
    finish(overall)


def _print_documents(found: dict[str, Comparison], overall: bool | None) -> None:
    documents = [{"name": name, **comparison_document(each)} for name, each in found.items()]
    print_json({"graphs": documents, **conclusion(overall)} if len(found) > 1 else documents[0])


def _print_csv(found: dict[str, Comparison], overall: bool | None) -> None:
    """Print the CSV alone on standard output, and the verdict on standard error."""
    sys.stdout.write(comparisons_csv(found))
    for name, comparison in found.items():
        labels = comparison.labelled.labels
        notify(
            f"{name}: {method.title}, {check.name}: {describe_witness(check.witness, labels)}"
            for method in comparison.methods
            for check in method.shown.checks
            if check.witness
        )
    notify(scope_of_several(found))
    line = f"{VERDICTS[overall].upper()}: {extent(list(found.values()))}"
    doubts = [doubt for each in found.values() for doubt in each.labelled.doubts]
    print(printable(with_doubts(line, doubts)), file=sys.stderr)


def _print_comparison(name: str, comparison: Comparison) -> None:
    cells = []
    for row in comparison.rows:
        cells.append([row.problem.name, row_bounds(row)])
        for method in row.methods:
            passed = method.shown.verdict if method.runs else True
            busy = method.runs and method.model != "clique" and method.shown.cost.busy_rounds
            figures = spread(method.rounds), f"{busy:,}" if busy else "", spread(method.sizes)
            best = wins(row, method) if row.meets_bounds(method) else "over the bound"
            best = best if passed else MARKS[passed]
            cells.append([f"  {method.title}", method.by, *figures, best])
    show_reading(name, comparison.labelled.read_as)
    say(describe_graph(name, comparison.labelled, comparison.a_bound))
    say()
    print_table(["", "by", "rounds", "busy", "size", "best"], cells, right="  rrr")
    say()
    say("A round is busy if some node sent. In the others, all waited on a schedule.")
    for method in comparison.methods:
        run = method.shown
        seed = f", seed {run.params.seed}" * run.procedure.theorem.randomized
        print_witnesses(run.checks, comparison.labelled.labels, f"{method.title}{seed}, ")
    doubts = comparison.labelled.doubts
    print_conclusion(footnotes(comparison), comparison.verdict, extent([comparison]), doubts)
