"""The command `symbreak check` checks a solution that is in a file."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from symbreak.checkers.kinds import Form
from symbreak.checkers.scope import FILE_WEIGHTS
from symbreak.cli.options import html_option, json_option, output_file
from symbreak.cli.output import notify
from symbreak.cli.reading import read, reading_options, show_reading
from symbreak.cli.verdicts import (
    describe_graph,
    print_json_and_exit,
    print_verdict_and_exit,
    write_page,
)
from symbreak.inputs import load_solution
from symbreak.inputs.options import SOLUTION_FORMATS, ReadOptions
from symbreak.inputs.solutions.outputs import names_in_file
from symbreak.reference.errors import InputError
from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.users.loading import load_kind
from symbreak.verdicts.optimum import CHECK_STEPS
from symbreak.verdicts.solutions import judge, validate_limits


@click.command()
@click.argument("kind", metavar="KIND")
@click.argument("graph")
@click.argument("solution")
@click.option(
    "--bound",
    metavar="N",
    help="The most that the kind's measure may be: a number, or a formula such as "
    "degree+1 in n, degree, degeneracy, arboricity or optimum.",
)
@click.option(
    "--at-least", metavar="N", help="The least size of a set or a matching, such as optimum/2."
)
@click.option("--not-maximal", is_flag=True, help="A set or a matching need only be valid.")
@click.option("--colors", metavar="N", help="The most colors of an (arb)defective one.")
@click.option("--palette", metavar="N", help="Each color must lie in 0..N-1 or in 1..N.")
@click.option("--deficit", metavar="N", help="Unoriented edges a vertex.  [default: 0]")
@click.option(
    "--allow-negative", is_flag=True, help="Take -1 as a color, level or forest, not as none."
)
@json_option
@html_option
@click.option(
    "--solution-format",
    type=click.Choice(SOLUTION_FORMATS),
    metavar="NAME",
    help="Where content cannot tell: entries (as above), values (one a vertex, in turn), classes "
    "(the vertices of one color or level a row) or pace (a size comes first).",
)
@click.option("--solution-encoding", metavar="NAME", help="As --encoding, for the solution.")
@click.option("--solution-delimiter", metavar="C", help="As --delimiter, for the solution.")
@click.option("--solution-columns", metavar="A,B", help="As --columns, for the solution.")
@click.option(
    "--solution-header/--no-solution-header", default=None, help="As --header, for the solution."
)
@reading_options
def check(
    kind: str,
    graph: str,
    solution: str,
    not_maximal: bool,
    allow_negative: bool,
    as_json: bool,
    html: Path | None,
    solution_format: str | None,
    reading: ReadOptions,
    **options: Any,
) -> None:
    """Check a solution from any program, in the graph's own labels.

    SOLUTION is JSON, a printed Python value, or text or CSV with one entry a line.

    \b
    KIND          a line holds    --bound limits
    coloring      vertex color    the colors
    mis           vertex
    matching      u v
    forests       u v forest      the forests
    defective     vertex color    the defect
    arbdefective  vertex color    the arboricity of a color class
    h-partition   vertex level    the degree
    orientation   from to         the out-degree
    edge-coloring u v color       the colors
    MODULE:NAME   vertex output   (your own @symbreak.problem)

    \b
    Example:
      symbreak check coloring graph.txt colors.csv --bound 5
    """
    names = "encoding", "delimiter", "columns", "header"
    for_solution = {name: options.pop(f"solution_{name}") for name in names}
    solution_reading = replace(reading, format=None, comments=True, **for_solution)
    limits: dict[str, Any] = options | {"maximal": not not_maximal}
    record = load_kind(kind)
    validate_limits(record, **limits)
    if graph == solution == "-":
        raise InputError("only one of the graph and the solution can come from standard input")
    with collector_paused(), output_file(html, graph, solution) as page:
        found = load_solution(
            kind, solution, read(graph, reading), solution_reading, solution_format
        )
        labelled = found.labelled
        notify(found.notices)
        checked = judge(
            record,
            labelled,
            names_in_file(record, labelled.labels),
            found.data,
            **limits,
            allow_negative=allow_negative,
            steps=CHECK_STEPS,
        )
        if checked.misfit:
            raise InputError(
                f"{solution}: {checked.misfit}\nread {graph} as {labelled.read_as}\n"
                f"read {solution} as {found.read_as}"
            )
        if record.form is Form.OUTPUTS:  # A user's checker may take a missing weight for 1.
            checked = replace(checked, remarks=[*checked.remarks, f"weights: {FILE_WEIGHTS}"])
        write_page(page, f"{solution} on {graph}", checked)
    if as_json:
        read_as = {"graph": labelled.read_as, "solution": found.read_as}
        print_json_and_exit(checked, read_as=read_as)
    show_reading(graph, labelled.read_as)
    show_reading(solution, found.read_as)
    print_verdict_and_exit(checked, describe_graph(f"{solution} on {graph}", labelled))
