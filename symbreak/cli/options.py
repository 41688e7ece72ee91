"""Declare the options that several commands share."""

import functools
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import IO, Any, TypeAlias

import click

from symbreak.checkers.parameters import DECLARATIONS, Declaration
from symbreak.output.files import atomic_write
from symbreak.reference.errors import InputError

Command: TypeAlias = Callable[..., None]
FILE = click.Path(dir_okay=False, path_type=Path, readable=False)

json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
html_option = click.option("--html", type=FILE, help="Also write a self-contained HTML report.")
node_option = click.option(
    "--node", metavar="LABEL", help="Open the page at this vertex; of a large graph, draw its area."
)
unlimited_option = click.option(
    "--unlimited", is_flag=True, help="Lift the limits on the size of a trace that you trust."
)
jobs_option = click.option(
    "--jobs", type=click.IntRange(1, 1024), default=1, metavar="N", help="Work in N processes."
)


def _number_or_word(text: str) -> int | str:
    return int(text) if re.fullmatch(r"-?[0-9]{1,30}", text) else text


def _flag(name: str, declared: Declaration) -> tuple[str, dict[str, Any]]:
    """Return the flag of a run's parameter, and the settings that click needs for it."""
    default = "" if declared.default is None else f"  [default: {declared.default}]"
    settings: dict[str, Any] = {"help": declared.help + default}
    if isinstance(declared.default, Fraction):
        settings["metavar"] = "X"
    else:
        settings["type"] = click.Choice(declared.choices) if declared.choices else int
    return f"-{name}" if len(name) == 1 else f"--{name.replace('_', '-')}", settings


# The names are those of `symbreak.runs.request.Options`.
_REQUEST: dict[str, dict[str, Any]] = {
    "--arboricity": {
        "type": _number_or_word,
        "metavar": "exact|degeneracy|estimate|N",
        "help": "Where a comes from. The estimate is not from the paper.  [default: exact]",
    },
    "--model": {
        "type": click.Choice(["clique", "congest", "local"]),
        "help": "[default: clique, or an algorithm's own]",
    },
    **dict(_flag(name, declared) for name, declared in DECLARATIONS.items() if declared.help),
    "--strict": {"is_flag": True, "help": "Share no computation between nodes (slow)."},
}


def bundle(
    flags: dict[str, dict[str, Any]], keyword: str, build: Callable[..., object]
) -> Callable[[Command], Command]:
    """Add `flags` to a command, which gets them as one argument made by `build`."""
    names = [flag.split("/")[0].lstrip("-").replace("-", "_") for flag in flags]

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def bundled(**arguments: Any) -> None:
            values = {name: arguments.pop(name) for name in names}
            chosen = {name: value for name, value in values.items() if value is not None}
            command(**arguments, **{keyword: build(**chosen)})

        decorated: Command = bundled
        for flag, settings in reversed(flags.items()):
            decorated = click.option(flag, **settings)(decorated)
        return decorated

    return decorate


def _make_request(**options: Any) -> object:
    from symbreak.runs.request import make_request

    return make_request(**options)


def request_options(*without: str) -> Callable[[Command], Command]:
    """Add the options of a run to a command, which gets them as the argument `request`."""
    flags = {flag: settings for flag, settings in _REQUEST.items() if flag not in without}
    return bundle(flags, "request", _make_request)


@contextmanager
def output_file(path: Path | None, *others: str | Path | None) -> Iterator[IO[bytes] | None]:
    """Open an output if one was asked for. It may not replace one of the command's `others`."""
    if path is None:
        yield None
        return
    for other in filter(None, others):
        if path.resolve() == Path(other).resolve() and not path.is_char_device():
            raise InputError(f"writing to {path} would overwrite {other}: choose another name")
    with atomic_write(path) as stream:
        yield stream
