"""This module is the command `symbreak info`."""

from dataclasses import replace

import click

from symbreak.cli.options import json_option
from symbreak.cli.output import print_json, say
from symbreak.cli.reading import read, reading_options
from symbreak.inputs.options import ReadOptions
from symbreak.reference.sequential.peeling import degeneracy


@click.command()
@click.argument("graph")
@json_option
@reading_options
def info(graph: str, as_json: bool, reading: ReadOptions) -> None:
    """Show how a graph was read: its layout, size, degree and degeneracy.

    Of a file with many graphs, it describes the first.

    \b
    Example:
      symbreak info les-miserables
    """
    labelled = read(graph, replace(reading, first=True))
    facts = {
        "vertices": labelled.graph.n,
        "edges": labelled.graph.m,
        "self_loops": labelled.self_loops,
        "max_degree": labelled.graph.max_degree,
        "degeneracy": degeneracy(labelled.graph),
    }
    if as_json:
        print_json({**facts, "read_as": labelled.read_as, "doubts": labelled.doubts})
    else:
        say(f"{'read as':12}{labelled.read_as}")
        for name, value in facts.items():
            say(f"{name.replace('_', ' '):12}{value:,}")
        for doubt in labelled.doubts:
            say(f"{'doubt':12}{doubt}")
