"""This package is the command line. Only the command that runs is imported."""

import atexit
import gc
from collections import UserDict
from importlib import import_module
from typing import Any

import click

from symbreak import __version__
from symbreak.cli.output import BAD_INPUT, FAILED, INTERRUPTED, complain, tolerate_any_text
from symbreak.reference.errors import InputError

SUMMARIES = {
    "paper": "Say whether each statement of the paper holds, and on what evidence.",
    "audit": "Run every procedure, and hold each against its theorem.",
    "run": "Run one procedure and check it.",
    "info": "Show how a graph was read: its layout, size, degree and degeneracy.",
    "arboricity": "Find the exact arboricity, with evidence from both sides.",
    "verify": "Check a certificate again, trusting none of its own verdicts.",
    "view": "Show a stored run, or a campaign's finding, round by round.",
    "check": "Check a solution from any program, in the graph's own labels.",
    "compare": "Measure the paper's table: its algorithms, their rivals, ours, and "
    "learning everything.",
    "bounds": "Show the theorems' bounds for any n and a, with no graph.",
    "prove": "Prove the checkers' kernel, whole algorithms and the key lemmas; "
    "try every small graph.",
    "errata": "Show the paper's faults fail as printed and hold as repaired.",
    "fuzz": "Search for a graph that breaks a procedure, or your program.",
    "sweep": "Audit every graph of a graph6 or sparse6 file.",
}


class _LazyCommands(UserDict[str, Any]):
    def __getitem__(self, name: str) -> Any:
        if name not in self:
            raise KeyError(name)
        return getattr(import_module(f"symbreak.cli.{name}"), name)


class _Commands(click.Group):
    """The group lists its commands in order of use, and turns errors into an exit status."""

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(SUMMARIES.items()))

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
    commands=_LazyCommands(SUMMARIES),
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
    # Otherwise Python searches the millions of objects of a large graph for cycles as it exits.
    atexit.register(gc.freeze)
