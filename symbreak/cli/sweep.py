"""This module is the command `symbreak sweep`."""

from contextlib import closing
from fractions import Fraction
from functools import partial

import click

from symbreak.cli.campaigns import (
    SharedOptions,
    announce,
    print_report_and_exit,
    run_campaign,
    shared_options,
)
from symbreak.cli.options import request_options
from symbreak.cli.reading import reading_options
from symbreak.fuzzing import driving
from symbreak.fuzzing.campaign import Campaign
from symbreak.fuzzing.folder import Folder
from symbreak.fuzzing.parameters import Options
from symbreak.fuzzing.sweeping import START, Records
from symbreak.inputs.options import ReadOptions
from symbreak.inputs.text.document import counted
from symbreak.reference.errors import InputError
from symbreak.runs.audit import procedures_of
from symbreak.runs.request import Request


@click.command()
@click.argument("file")
@click.option("--all", "everything", is_flag=True, help="Also run our algorithms and the rivals.")
@shared_options
@request_options()
@reading_options
def sweep(
    file: str, everything: bool, shared: SharedOptions, request: Request, reading: ReadOptions
) -> None:
    """Audit every graph of a graph6 or sparse6 file. FILE may be - for standard input.

    It works as `symbreak fuzz` does, on your graphs. A sweep that was stopped resumes from the
    folder that it named.

    \b
    Examples:
      symbreak sweep graphs.g6 --jobs 2
      geng 7 | symbreak sweep - --model congest
    """
    spec, options = shared.target_spec(), _as_options(request)
    seed = options.pop("seed", 0)
    if reading.format not in (None, "graph6", "sparse6") or reading.first:
        raise InputError("sweep reads all of a graph6 or sparse6 file: for one graph, use audit")
    if spec.is_external and options:
        raise InputError(f"{next(iter(options))} is an option of our procedures: leave it out")
    if everything and (spec.is_external or shared.procedures):
        raise InputError("--all means all of our procedures: leave it out, or name nothing else")
    rows = [] if spec.is_external else procedures_of(request.model, all=everything)
    names = shared.procedure_names() or tuple(row.name for row in rows)
    listed = list(names if everything else shared.procedure_names())
    records = Records(file, reading, (None,) if spec.is_external else names, options, seed)
    settings = {"mode": "sweep", "seed": seed, "procedures": listed, "options": options}
    with closing(Folder(shared.campaign, "sweep")) as folder:
        campaign = Campaign(folder, spec, settings, START, announce)
        report = run_campaign(campaign, shared, partial(driving.sweep, records=records), file)
    graphs = campaign.position["graphs"]
    extent = f"{counted(graphs, 'graph')}, {counted(report['cases'], 'case')}"
    print_report_and_exit(campaign, {"graphs": graphs, **report}, extent, shared.as_json)


def _as_options(request: Request) -> Options:
    """Return the options that differ from the defaults, as a finding stores them."""

    def flat(request: Request) -> Options:
        return {
            k: v
            for k, v in (vars(request) | vars(request.params)).items()
            if k not in ("params", "model_given")
        }

    defaults = flat(Request())
    return {
        name: str(value) if isinstance(value, Fraction) else value
        for name, value in flat(request).items()
        if value != defaults[name]
    }
