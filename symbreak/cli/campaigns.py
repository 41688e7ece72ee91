"""`symbreak fuzz` and `symbreak sweep` share these options and steps."""

import functools
import signal
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

import click

from symbreak.cli.options import FILE, Command, jobs_option, json_option, output_file
from symbreak.cli.output import (
    INTERRUPTED,
    complain,
    finish,
    notify,
    print_json,
    print_table,
    say,
)
from symbreak.fuzzing.campaign import Campaign
from symbreak.fuzzing.driving import open_workers
from symbreak.fuzzing.findings import Document
from symbreak.fuzzing.junit import junit_xml
from symbreak.fuzzing.spec import TargetSpec, chosen_hash_seed
from symbreak.fuzzing.summary import (
    CLOSEST_HEADER,
    closest_rows,
    coverage_lines,
    finding_lines,
    why_undecided,
)
from symbreak.inputs.options import SOLUTION_FORMATS
from symbreak.inputs.text.document import counted
from symbreak.output.progress import ProgressOnStderr
from symbreak.reference.errors import InputError
from symbreak.runs.request import procedure_named


class Seconds(click.FloatRange):
    """This type is a number of seconds. Unlike a plain float range, it refuses NaN."""

    def convert(self, value: Any, param: Any, ctx: Any) -> Any:
        seconds = super().convert(value, param, ctx)
        return seconds if seconds == seconds else self.fail("nan is not a time", param, ctx)


_FOLDER = click.Path(file_okay=False, path_type=Path)
_SHARED = [
    click.option("--campaign", type=_FOLDER, help="Keep the campaign here, or resume it."),
    click.option("--procedure", "procedures", multiple=True, metavar="NAME", help="Only these."),
    click.option("--target", metavar="MODULE:NAME", help="Test this function or algorithm."),
    click.option("--command", metavar="TEXT", help="Test this program."),
    click.option("--persistent", is_flag=True, help='Start it once; a line "." ends each answer.'),
    click.option(
        "--kind",
        metavar="KIND",
        help="What it must compute: a kind as for check, or MODULE:NAME of a problem.",
    ),
    click.option("--bound", metavar="N", help="As for check, or a formula such as degree+1."),
    click.option("--at-least", metavar="N", help="As for check: a size such as optimum/2."),
    click.option("--not-maximal", is_flag=True, help="A set or matching need only be valid."),
    click.option(
        "--solution-format",
        "layout",
        type=click.Choice(list(SOLUTION_FORMATS)),
        help="The layout of a --command's output, as for check.",
    ),
    click.option("--workdir", type=_FOLDER, help="Where it runs.  [default: the current folder]"),
    click.option(
        "--timeout",
        type=Seconds(0, 1e6, min_open=True),
        metavar="S",
        help="Seconds until a case is a hang.  [default: slow after 2, an algorithm after 10, "
        "and a hang much later]",
    ),
    click.option("--fail-fast", is_flag=True, help="Stop at the first finding."),
    jobs_option,
    click.option("--scheduler", metavar="ADDRESS", help="Work on this Dask cluster."),
    click.option("--junit", type=FILE, help="Also write the report as JUnit XML."),
    json_option,
]


@dataclass(frozen=True)
class SharedOptions:
    """These are the values of the shared options."""

    campaign: Path | None
    procedures: tuple[str, ...]
    target: str | None
    command: str | None
    persistent: bool
    kind: str | None
    bound: str | None
    at_least: str | None
    not_maximal: bool
    layout: str | None
    workdir: Path | None
    timeout: float | None
    fail_fast: bool
    jobs: int
    scheduler: str | None
    junit: Path | None
    as_json: bool

    def target_spec(self) -> TargetSpec:
        if self.layout and self.command is None:
            raise InputError("--solution-format is about the output of a --command")
        if self.persistent and self.command is None:
            raise InputError("--persistent is about a --command")
        if self.target is None and self.command is None:
            if self.kind or self.bound or self.at_least or self.not_maximal or self.workdir:
                raise InputError("--kind, its limits and --workdir need --target or --command")
            return TargetSpec(self.timeout, hash_seed=chosen_hash_seed())
        if self.procedures:
            raise InputError("--procedure names one of ours: leave it out, or the other program")
        same = "timeout", "target", "command", "kind", "bound", "at_least", "layout", "persistent"
        spec = TargetSpec(
            **{name: getattr(self, name) for name in same},
            workdir=str((self.workdir or Path()).absolute()),
            hash_seed=chosen_hash_seed(),
            maximal=not self.not_maximal,
        )
        spec.validate()
        return spec

    def procedure_names(self) -> tuple[str, ...]:
        return tuple(sorted({procedure_named(name).name for name in self.procedures}))


def shared_options(command: Command) -> Command:
    """Add the shared options to a command, which gets their values as the argument `shared`."""

    @functools.wraps(command)
    def bundled(**arguments: Any) -> None:
        _require_posix()
        values = {name: arguments.pop(name) for name in SharedOptions.__annotations__}
        command(**arguments, shared=SharedOptions(**values))

    decorated: Command = bundled
    for option in reversed(_SHARED):
        decorated = option(decorated)
    return decorated


def _require_posix() -> None:
    for module, function in ("fcntl", "lockf"), ("resource", "setrlimit"), ("os", "fork"):
        try:
            getattr(import_module(module), function)
        except (ImportError, AttributeError):
            raise InputError(
                f"fuzz and sweep need a POSIX system, and this Python has no {module}.{function}: "
                "on Windows, run them under WSL"
            ) from None


def announce(notice: str) -> None:
    notify([notice])


def run_campaign(
    campaign: Campaign,
    shared: SharedOptions,
    drive: Callable[..., None],
    source: str | None = None,
) -> Document:
    """Run a campaign, and save it however it ends. `source` is a file that it reads."""
    folder, interrupted = campaign.folder, False
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with output_file(shared.junit, source, folder.path / "campaign.json") as xml:
            try:
                with closing(open_workers(shared.jobs, shared.scheduler)) as workers:
                    if not folder.is_named:
                        announce(f"if this is stopped, resume it with --campaign {folder.path}")
                    campaign.shrink_findings()
                    with ProgressOnStderr() as progress:
                        drive(campaign, workers, progress, shared.fail_fast)
            except KeyboardInterrupt:
                interrupted = True
            campaign.save()
            kept = folder.is_named or interrupted or campaign.findings
            report = campaign.report()
            report |= {"campaign": str(folder.path) if kept else None, "interrupted": interrupted}
            report["undecided"] = None if report["failures"] else why_undecided(report)
            if xml:
                xml.write(junit_xml(report))
    except InputError:
        if campaign.tally.cases:
            campaign.save()
        else:
            folder.discard()
        raise
    finally:
        signal.signal(signal.SIGTERM, before)
    if not kept:
        folder.discard()
    return report


def print_report_and_exit(
    campaign: Campaign, report: Document, extent: str, as_json: bool
) -> NoReturn:
    failures = report["failures"]
    undecided = report["undecided"]
    if as_json:
        print_json(report)
    else:
        if rows := closest_rows(report):
            print_table(CLOSEST_HEADER, rows)
            say()
        path, is_algorithm = campaign.folder.finding_path, bool(report["algorithm"])
        blocks = [finding_lines(it, path(it["id"]), campaign.spec, is_algorithm) for it in failures]
        for lines in coverage_lines(report), *blocks:
            if block := list(lines):
                for line in [*block, ""]:
                    say(line)
        found = counted(len(failures), "finding")
        verdict = "FAILED" if failures else "INTERRUPTED" if report["interrupted"] else "VERIFIED"
        summary = f"{extent}, {found}, {report['seconds']:,.0f} s"
        say(f"UNDECIDED: {summary}; {undecided}" if undecided else f"{verdict}: {summary}")
    if report["interrupted"]:
        complain(f"interrupted; to resume, add --campaign {report['campaign']}", INTERRUPTED)
    finish(None if undecided else not failures)
