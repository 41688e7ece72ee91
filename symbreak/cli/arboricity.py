"""This module is the command `symbreak arboricity`."""

from pathlib import Path

import click

from symbreak.cli.options import FILE, json_option, output_file
from symbreak.cli.output import finish, print_json, say
from symbreak.cli.reading import read, reading_options, show_reading
from symbreak.cli.verdicts import describe_graph, print_verdict_and_exit
from symbreak.inputs.options import ReadOptions
from symbreak.output.files import json_line
from symbreak.output.wording import listed
from symbreak.reference.garbage_collection import collector_paused
from symbreak.runs.documents import certified_arboricity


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
    with collector_paused(), output_file(out, graph) as file:
        labelled = read(graph, reading)
        checked, certificate = certified_arboricity(labelled)
        if file:
            file.write(json_line(certificate).encode())
    if as_json:
        print_json(certificate)
        finish(checked.verdict)
    show_reading(graph, labelled.read_as)
    say(f"{describe_graph(graph, labelled)}, arboricity {certificate['arboricity']:,}")
    if dense := [labelled.labels[v] for v in certificate["dense_set"]]:
        say(f"Too dense for fewer forests ({len(dense):,} vertices): {listed(dense)}")
    print_verdict_and_exit(checked)
