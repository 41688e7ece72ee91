"""This module is the command `symbreak bounds`."""

import re
from dataclasses import asdict
from typing import Any

import click

from symbreak.cli.options import json_option, request_options
from symbreak.cli.output import print_json, print_table, say
from symbreak.reference.beyond.learn_everything import learning_rounds
from symbreak.runs.bounds import forecast, most_edges
from symbreak.runs.request import Request


def _whole_number(ctx: Any, param: Any, text: str) -> int:
    """Read a number written as 1000000, 1,000,000, 1_000_000, 1e6, 10^6 or 10**6."""
    match = re.fullmatch(r"([0-9]{1,30})(?:(e|\^|\*\*)([0-9]{1,3}))?", re.sub("[,_]", "", text))
    if not match:
        raise click.BadParameter(f"{text!r} is not a whole number such as 5000, 1e6 or 2^64")
    base, operator, exponent = int(match[1]), match[2], int(match[3] or 1)
    return int(base * 10**exponent if operator == "e" else base**exponent)


@click.command()
@click.option("--n", required=True, metavar="N", callback=_whole_number, help="Up to 2^64.")
@click.option("--arboricity", "a", required=True, metavar="A", callback=_whole_number)
@json_option
@request_options("--arboricity", "--strict", "--seed")
def bounds(n: int, a: int, as_json: bool, request: Request) -> None:
    """Show the theorems' bounds for any n and a, with no graph.

    They are for the densest such graph, of a(n - 1) edges and a vertex of degree n - 1.

    \b
    Example:
      symbreak bounds --n 2^40 --arboricity 1000
    """
    rows = forecast(n, a, request)
    learning = learning_rounds(n, most_edges(n, a))
    if as_json:
        procedures = list(map(asdict, rows))
        setting = {"n": n, "arboricity": a, "model": request.model}
        print_json({**setting, "learn_everything": {"rounds": learning}, "procedures": procedures})
        return
    say(f"n = {n:,}, a = {a:,}, {request.model} model. Learning everything: {learning:,} rounds.")
    say()
    cells = [
        [
            row.procedure,
            f"{row.bounds['rounds']:,}",
            f"{row.beats_learning_from:,}" if row.beats_learning_from else "never",
            ", ".join(
                f"{name} {bound:,}" for name, bound in row.bounds.items() if name != "rounds"
            ),
        ]
        for row in rows
    ]
    print_table(["procedure", "rounds", "beats learning\nfrom a =", "at most"], cells, right=" rr")
