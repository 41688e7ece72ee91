"""Declare the options that say how to read a graph, and read it."""

from dataclasses import fields
from typing import Any

import click

from symbreak.cli.options import bundle
from symbreak.cli.output import notify, say
from symbreak.inputs import LabelledGraph, load_graph
from symbreak.inputs.options import FORMATS, ReadOptions

# The names are those of `ReadOptions`.
_READING: dict[str, dict[str, Any]] = {
    "--format": {
        "type": click.Choice(FORMATS),
        "metavar": "NAME",
        "help": ", ".join(FORMATS) + ".",
    },
    "--encoding": {"metavar": "NAME", "help": "The file's text encoding, such as cp1251."},
    "--delimiter": {"metavar": "C", "help": "A character, or space, tab, comma or semicolon."},
    "--header/--no-header": {"default": None, "help": "Whether the first row is a header."},
    "--columns": {"metavar": "A,B", "help": "The columns of the two ends, by name or number."},
    "--comments/--no-comments": {
        "default": None,
        "help": "Whether a table's rows that start with #, % or // are comments.",
    },
    "--first": {"is_flag": True, "help": "Read the first graph of a file that holds many."},
    "--ignore-counts": {"is_flag": True, "help": "Accept a wrong declared number of edges."},
    **{
        "--" + field.name.replace("_", "-"): {
            "type": int,
            "metavar": "N",
            "help": f"A limit on the input.  [default: {field.default:,}]",
        }
        for field in fields(ReadOptions)
        if field.name.startswith("max_")
    },
}


reading_options = bundle(_READING, "reading", ReadOptions)
"""This decorator adds the options for reading a graph, as the argument `reading`."""


def show_reading(source: str, read_as: str) -> None:
    say(f"read {source} as {read_as}")


def read(source: str, reading: ReadOptions) -> LabelledGraph:
    labelled = load_graph(source, reading)
    notify(labelled.notices)
    return labelled
