"""This module reads another program's solution into plain data, without judging it."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from json import JSONDecodeError
from typing import NamedTuple

from symbreak.checkers.kinds import Form
from symbreak.inputs.graphs.labelled import LabelledGraph
from symbreak.inputs.options import ReadOptions
from symbreak.inputs.solutions.from_json import json_entries
from symbreak.inputs.solutions.from_table import table_entries
from symbreak.inputs.solutions.kinds import Entry, Reading, flag, shape_of
from symbreak.inputs.solutions.outputs import read_outputs
from symbreak.inputs.solutions.values import plain_data
from symbreak.inputs.text.document import Origin, one_line, plain_number, quoted
from symbreak.inputs.text.json_text import JSON_COMMENTS, Value, parse_json
from symbreak.inputs.text.printed import CONTAINERS, parse_printed
from symbreak.inputs.text.source import Source, name_of, read_document
from symbreak.inputs.text.unread_formats import refuse_log
from symbreak.reference.errors import InputError
from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.users.kinds import kind_named

_NESTED = re.compile(JSON_COMMENTS + rf"([\[{{(]|(?:{CONTAINERS})\()")
# What `print("colors =", colors)` puts before its value.
_CAPTION = re.compile(r"\A(\s*+)([^\W\d][\w ]{0,60}+)[:=] *+(?=[\[{].*+\s*+\Z)")


class Solution(NamedTuple):
    """This is a file's content, and the graph with the labels and the doubts of that file."""

    data: object
    labelled: LabelledGraph
    read_as: str
    notices: list[str]


@collector_paused()
def load_solution(
    kind: str, source: Source, labelled: LabelledGraph, options: ReadOptions, layout: str | None
) -> Solution:
    """Read a solution in the graph's labels, or in their aliases if it uses none of the labels.

    The data is a dict of values by vertex, a list of members, or a list of `(u, v)` or of
    `(u, v, value)`. Missing vertices, unknown labels and foreign edges are left for a checker.
    `layout` is one of `SOLUTION_FORMATS`, for a file whose content cannot tell.
    """
    shape = shape_of(kind_named(kind))
    if layout is not None and layout not in shape.formats:
        known = ", ".join(shape.formats)
        raise InputError(f"{kind} has no --solution-format {layout}; choose from {known}")
    document = read_document(source, Origin(name_of(source), options, "--solution-"))
    refuse_log(document, "keep only the solution")
    reading = Reading(document, shape, labelled.labels, layout)
    if shape.kind.form is Form.OUTPUTS:
        data: object = read_outputs(reading)
        read_as = f"{reading.syntax}, {reading.layout or 'an output for each vertex'}"
    else:
        if labelled.aliases and _uses_aliases(reading, labelled.aliases.names):
            document.note(f"the vertices' names come from {labelled.aliases.source}")
            labelled = replace(labelled, labels=labelled.aliases.names, aliases=None)
            reading = replace(reading, labels=labelled.labels)
        entries = _entries(reading)
        data, read_as = plain_data(reading, entries), _read_as(reading, entries)
    labelled = replace(labelled, doubts=(*labelled.doubts, *document.doubts))
    return Solution(data, labelled, read_as, document.notices)


def _uses_aliases(reading: Reading, aliases: Sequence[str]) -> bool:
    document = replace(reading.document, notices=[], doubts=[])
    trial = replace(reading, document=document, labels=aliases)
    with suppress(InputError):
        named = {cell for entry in _entries(trial) for cell in entry.cells[: reading.shape.ends]}
        return bool(named & trial.known) and not (named & reading.known or trial.by_position)
    return False


def _entries(reading: Reading) -> list[Entry]:
    root = _nested(reading)
    entries = table_entries(reading) if root is None else json_entries(reading, root)
    ends, known = reading.shape.ends, reading.known
    for entry in entries:
        if entry.cells[0] not in known or entry.cells[ends - 1] not in known:
            entry.cells[:ends] = [_label(cell, known) for cell in entry.cells[:ends]]
    return entries


def _nested(reading: Reading) -> Value | None:
    """Parse the file if it is JSON or was printed by Python, and otherwise return None."""
    document = reading.document
    caption = _CAPTION.match(document.text)
    if caption and reading.format != "classes" and caption[2].strip() not in reading.known:
        document.note(f"skipped the caption {quoted(caption[2].strip())}")
        document = replace(document, text=caption[1] + document.text[caption.end() :])
    start = _NESTED.match(document.text)
    if start is None and not (document.suffix == ".json" and document.text.strip()):
        return None
    bracketed = tuple(label for label in reading.known if label[:1] in ("[", "{", "("))
    if start and document.text.startswith(bracketed, start.start(1)):
        return None
    reading.syntax = "JSON"
    try:
        return parse_json(document)
    except InputError as error:
        if not start or not isinstance(error.__cause__, JSONDecodeError):
            raise
        edges = reading.shape.ends == 2 and bool(re.match(r"\s*\([^(\[]", document.text))
        printed = parse_printed(document, reading.known, by_line=edges)
        if printed is None and start[1] != "(":
            raise
    reading.syntax = "printed Python" if printed else "text"
    return printed


def _read_as(reading: Reading, entries: list[Entry]) -> str:
    shape = reading.shape
    layout = f"{reading.syntax}, {reading.layout or f'entries of {shape.entry}'}"
    if shape.is_set:
        entries = [entry for entry in entries if flag(entry.cells[1])]
    if not entries:
        return f"{layout}; empty"
    return f"{layout}; first entry: {shape.first.format(*map(one_line, entries[0].cells))}"


def _label(cell: str, known: frozenset[str]) -> str:
    """Undo what a data frame does to a column of integers, and a file system to accents."""
    if cell in known:
        return cell
    spellings = [unicodedata.normalize(form, cell) for form in ("NFC", "NFD")]
    if not cell.isdigit():
        spellings.append(str(plain_number(cell)))
    return next((spelling for spelling in spellings if spelling in known), cell)
