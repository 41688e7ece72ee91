"""`symbreak arboricity`."""

from pathlib import Path

import click

from symbreak.cli.options import FILE, json_option, output_file
from symbreak.cli.output import finish, print_json, say
from symbreak.cli.reading import read, reading_options, show_reading
from symbreak.inputs.options import ReadOptions


@click.command()
@click.argument("graph")
@json_option
@click.option("--out", type=FILE, help="Write the certificate to this file.")
@reading_options
def arboricity(graph: str, as_json: bool, out: Path | None, reading: ReadOptions) -> None:
    """Find the exact arboricity, with evidence from both sides.

    The evidence is a partition into that many forests, and a set of vertices too dense for fewer.

    \b
    Example:
      symbreak arboricity karate --out arboricity.json
    """
    from symbreak.checkers.certificate import check_exact_arboricity
    from symbreak.checkers.verdict import verdict
    from symbreak.cli.findings import describe_graph, print_checks
    from symbreak.output.files import json_line
    from symbreak.output.wording import listed
    from symbreak.reference.garbage_collection import collector_paused
    from symbreak.reference.sequential.arboricity import exact_arboricity
    from symbreak.runs.documents import arboricity_certificate

    with collector_paused(), output_file(out, graph) as file:
        labelled = read(graph, reading)
        exact = exact_arboricity(labelled.graph)
        evidence = {"forests": exact.forests, "dense_set": exact.dense_set}
        checks = check_exact_arboricity(
            labelled.graph.n, labelled.graph.edges, exact.value, evidence
        )
        document = arboricity_certificate(exact, labelled, checks)
        if file:
            file.write(json_line(document).encode())
    if as_json:
        print_json(document)
    else:
        show_reading(graph, labelled.read_as)
        say(f"{describe_graph(graph, labelled)}, arboricity {exact.value:,}")
        if exact.dense_set:
            members = listed([labelled.labels[v] for v in exact.dense_set])
            say(f"Too dense for fewer forests ({len(exact.dense_set):,} vertices): {members}")
        say()
        print_checks(checks, labelled.labels)
    finish(verdict(checks))
