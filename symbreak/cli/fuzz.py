"""This module is the command `symbreak fuzz`."""

import functools
import secrets
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import NoReturn

import click

from symbreak.cli.campaigns import (
    Seconds,
    SharedOptions,
    announce,
    print_report_and_exit,
    run_campaign,
    shared_options,
)
from symbreak.cli.options import FILE
from symbreak.cli.output import finish, print_json, say
from symbreak.fuzzing import driving
from symbreak.fuzzing.campaign import Campaign
from symbreak.fuzzing.findings import case_of, describe, read_finding
from symbreak.fuzzing.folder import Folder
from symbreak.fuzzing.listing import shapes_of
from symbreak.fuzzing.random_graphs import USUAL_SIZES, Sizes
from symbreak.fuzzing.search import SearchSettings
from symbreak.fuzzing.sessions import executor_for
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.summary import finding_lines
from symbreak.fuzzing.tally import Statistics
from symbreak.inputs.text.document import counted
from symbreak.reference.errors import InputError
from symbreak.reference.graph_families import family_of

DEFAULT_SECONDS = 60


@click.command()
@click.option(
    "--seconds",
    type=Seconds(0, 1e9, min_open=True),
    metavar="S",
    help=f"How long to go on.  [default: {DEFAULT_SECONDS}, unless --cases is given]",
)
@click.option("--cases", type=click.IntRange(1), metavar="N", help="Stop at N cases in all.")
@click.option("--seed", type=int, help="[default: the campaign's, or a new one]")
@click.option(
    "--vertices",
    metavar="A..B",
    help="The sizes to draw.  [default: 1..400, and longer paths for a claim on rounds]",
)
@click.option(
    "--graphs",
    metavar="NAME,...",
    help="Only graphs that are all of these: trees, forests, paths, cycles, bipartite, connected, "
    "regular, planar.",
)
@click.option(
    "--shapes",
    metavar="NAME,...",
    help="Also draw these: empty (no vertices), loops, gaps (in the labels), names (text labels), "
    "weights.",
)
@click.option("--replay", type=FILE, help="Run the case of this finding, and nothing else.")
@shared_options
def fuzz(
    seconds: float | None,
    cases: int | None,
    seed: int | None,
    vertices: str | None,
    graphs: str | None,
    shapes: str | None,
    replay: Path | None,
    shared: SharedOptions,
) -> None:
    """Search for a graph that breaks a procedure, or your program.

    A failure is shrunk, and saved in the campaign's folder with a command that reproduces it.
    With no --campaign, the folder is a new one under symbreak-campaigns/, removed if all pass.

    A --target is a `@symbreak.algorithm`, or takes a networkx graph and returns what
    `symbreak.check` takes. A --command reads "n m" and then m lines "u v", with vertices from 0,
    and prints what `symbreak check` reads.

    \b
    Examples:
      symbreak fuzz --seconds 30 --jobs 2
      symbreak fuzz --target mine:trial
      symbreak fuzz --target mine:color --kind coloring --bound degree+1
      symbreak fuzz --command ./my-mis --kind mis --junit report.xml
      symbreak fuzz --target mine:match --kind matching --graphs bipartite --shapes empty,gaps
    """
    spec, procedures = shared.target_spec(), shared.procedure_names()
    spec = replace(spec, graphs=family_of(graphs).names, shapes=shapes_of(shapes))
    spec.validate()
    sizes = USUAL_SIZES if vertices is None else Sizes.of(vertices)
    if replay:
        if seconds or cases or seed is not None or vertices or shared.campaign or shared.junit:
            raise InputError("--replay runs one case: leave out the options of a campaign")
        _replay(replay, spec, shared.as_json)
    with closing(Folder(shared.campaign, "fuzz")) as folder:
        if seed is None:
            seed = folder.stored_seed("seed", default=secrets.randbelow(10**9))
        settings = {
            "mode": "fuzz",
            "seed": seed,
            "procedures": list(procedures),
            "vertices": list(sizes),
        }
        campaign = Campaign(folder, spec, settings, {"batches": 0}, announce)
        search = SearchSettings(seed, procedures, sizes, may_grow=vertices is None)
        seconds = seconds or (None if cases else DEFAULT_SECONDS)
        drive = functools.partial(driving.fuzz, search=search, seconds=seconds, cases=cases)
        report = run_campaign(campaign, shared, drive)
    print_report_and_exit(
        campaign, report, f"{counted(report['cases'], 'case')} with seed {seed}", shared.as_json
    )


def _replay(path: Path, spec: TargetSpec, as_json: bool) -> NoReturn:
    """Run a finding's case again. The code to run is named by the command line, not the file."""
    finding = read_finding(path)
    case, spec = case_of(finding), replace(spec, hash_seed=finding["hash_seed"])
    if not (case.procedure or spec.is_external):
        raise InputError(f"{path} is about another program: name it with --target or --command")
    if case.procedure and spec.is_external:
        raise InputError(f"{path} is about our {case.procedure}: leave out --target and --command")
    for name in spec.claim | finding["claim"] if finding["claim"] else ():
        if (before := finding["claim"].get(name)) != (value := spec.claim.get(name)):
            announce(f"the finding was made with {name} {before!r}, and this run has {value!r}")
    if finding["reproduced"] is False:
        announce("this case did not fail again when it was found, so a pass says little")
    with closing(executor_for(spec)) as executor:
        seen = executor.observe(case)
    if seen.refusal or seen.skipped:
        raise InputError(f"{path}: {seen.refusal or 'the code does not take this graph'}")
    tally = Statistics()
    tally.count(case, seen)
    failures = [describe(spec, case, seen.fault, path)] if seen.fault else []
    gaps = [
        *seen.unchecked,
        *(f"{name}, since the optimum is out of reach" for name in seen.unjudged),
    ]
    undecided = f"not checked: {gaps[0]}" if gaps and not failures else None
    if as_json:
        print_json({**tally.document(), "failures": failures, "undecided": undecided})
    else:
        for line in finding_lines(failures[0], path, spec, bool(seen.form)) if failures else []:
            say(line)
        passed = f"UNDECIDED: {undecided}" if undecided else "VERIFIED: the case passes"
        say("FAILED: the case still fails" if failures else passed)
    finish(None if undecided else not failures)
