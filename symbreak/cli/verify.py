"""This module is the command `symbreak verify`."""

from pathlib import Path

import click

from symbreak.cli.options import FILE, html_option, json_option, output_file, unlimited_option
from symbreak.cli.output import notify
from symbreak.cli.reading import read, reading_options
from symbreak.cli.verdicts import (
    describe_graph,
    print_json_and_exit,
    print_verdict_and_exit,
    write_page,
)
from symbreak.inputs.options import ReadOptions
from symbreak.output.progress import ProgressOnStderr
from symbreak.reference.errors import InputError
from symbreak.reference.users.loading import load_algorithm
from symbreak.verdicts.stored_runs import verify_certificate


@click.command()
@click.argument("certificate", type=FILE)
@click.option("--graph", metavar="GRAPH", help="Also check that it is about this graph.")
@click.option("--trace", type=FILE, help="Also run it again, and replay nodes alone.")
@click.option(
    "--replay",
    metavar="N|all",
    help="The number of nodes to replay.  [default: all of up to 200, else 16]",
)
@click.option("--seed", type=int, help="Chooses the sample of nodes.  [default: a new one]")
@click.option("--algorithm", metavar="MODULE:NAME", help="The code of your own algorithm's run.")
@unlimited_option
@json_option
@html_option
@reading_options
def verify(
    certificate: Path,
    graph: str | None,
    trace: Path | None,
    replay: str | None,
    seed: int | None,
    algorithm: str | None,
    unlimited: bool,
    as_json: bool,
    html: Path | None,
    reading: ReadOptions,
) -> None:
    """Check a certificate again, trusting none of its own verdicts.

    CERTIFICATE is a file, or - for standard input.

    \b
    Example:
      symbreak verify mis.json --graph karate --trace mis.trace
    """
    if replay is not None and trace is None:
        raise InputError("--replay needs the run's messages: give --trace too")
    count = int(replay) if replay and replay.isdecimal() and len(replay) < 19 else replay
    code = load_algorithm(algorithm) if algorithm else None
    if str(certificate) == "-":
        certificate = Path("/dev/stdin")
    with output_file(html, certificate, graph, trace) as page:
        labelled = None if graph is None else read(graph, reading)
        with ProgressOnStderr() as progress:
            stored = verify_certificate(
                certificate,
                graph=labelled,
                trace=trace,
                replay=count,
                seed=seed,
                algorithm=code,
                unlimited=unlimited,
                progress=progress,
            )
        write_page(page, str(certificate), stored)
    if stored.coverage["seed"] is not None and stored.verdict and stored.isolation:
        notify([stored.isolation])  # A log should show that only a sample was replayed.
    if as_json:
        print_json_and_exit(stored, **stored.coverage)
    print_verdict_and_exit(stored, describe_graph(str(certificate), stored.labelled))
