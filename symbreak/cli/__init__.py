"""This package is the command line. Commands import lazily, so that `--help` is quick."""

from typing import Any

import click

from symbreak import __version__
from symbreak.cli.arboricity import arboricity
from symbreak.cli.audit import audit
from symbreak.cli.bounds import bounds
from symbreak.cli.check import check
from symbreak.cli.compare import compare
from symbreak.cli.errata import errata
from symbreak.cli.fuzz import fuzz
from symbreak.cli.info import info
from symbreak.cli.output import BAD_INPUT, FAILED, INTERRUPTED, complain, tolerate_any_text
from symbreak.cli.paper import paper
from symbreak.cli.prove import prove
from symbreak.cli.run import run
from symbreak.cli.sweep import sweep
from symbreak.cli.verify import verify
from symbreak.cli.view import view
from symbreak.reference.errors import InputError

__all__ = ["main"]

_COMMANDS = [
    paper,
    audit,
    run,
    info,
    arboricity,
    verify,
    view,
    check,
    compare,
    bounds,
    prove,
    errata,
    fuzz,
    sweep,
]


class _Commands(click.Group):
    """The group lists its commands in order of use, and turns errors into an exit status."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        tolerate_any_text()
        try:
            return super().invoke(ctx)
        except MemoryError:
            complain("out of memory: try a smaller graph, or fewer --jobs", BAD_INPUT)
        except KeyboardInterrupt:
            complain("interrupted", INTERRUPTED)
        except (click.ClickException, click.exceptions.Exit):
            raise
        except Exception as error:
            _report(error)
            raise


def _report(error: Exception) -> None:
    """Exit with a message if the user's code, the input or a procedure is at fault."""
    from symbreak.reference.model.errors import ModelError, origin_of

    if code := origin_of(error).code:
        from symbreak.processes import describe_error

        complain("\n".join(describe_error(code, error)), FAILED)
    if isinstance(error, InputError):
        complain(str(error), BAD_INPUT)
    from icontract import ViolationError

    if isinstance(error, ModelError | ViolationError):
        complain(f"a procedure broke its contract or the model: {error}", FAILED)


@click.group(
    cls=_Commands,
    commands=_COMMANDS,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, message="symbreak %(version)s")
def main() -> None:
    """Run and check Barenboim and Khazanov's algorithms for the Congested Clique.

    GRAPH is a file, - for standard input, a built-in name (karate, les-miserables, petersen)
    or a seeded generator (gnp:500,0.5, tree:1000, layered:16,8).

    \b
    Examples:
      symbreak paper
      symbreak audit karate
      symbreak run mis gnp:500,0.5 --out mis.json --trace mis.trace
      symbreak verify mis.json --trace mis.trace
      symbreak run mis karate --html mis.html
      symbreak check coloring graph.txt colors.csv --bound 5

    Exit status: 0 verified, 1 a check failed, 2 bad input or usage, 3 undecided.
    """
