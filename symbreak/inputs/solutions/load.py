"""Read another program's solution into plain data, without judging it."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from json import JSONDecodeError

from symbreak.checkers.kinds import Form
from symbreak.inputs.graphs.labelled import LabelledGraph
from symbreak.inputs.options import DEFAULT_OPTIONS, ReadOptions
from symbreak.inputs.solutions.from_json import json_entries
from symbreak.inputs.solutions.from_table import table_entries
from symbreak.inputs.solutions.kinds import Entry, Reading, flag, shape_of
from symbreak.inputs.solutions.outputs import read_outputs
from symbreak.inputs.solutions.values import plain_data
from symbreak.inputs.text.document import Origin, one_line, plain_number, quoted
from symbreak.inputs.text.json_text import JSON_COMMENTS, Value, parse_json
from symbreak.inputs.text.printed import CONTAINERS, parse_printed
from symbreak.inputs.text.source import Source, name_of, read_document, suffix_of
from symbreak.reference.errors import InputError
from symbreak.reference.users.kinds import kind_named

_NESTED = re.compile(JSON_COMMENTS + rf"([\[{{(]|(?:{CONTAINERS})\()")
# What `print("colors =", colors)` puts before its value.
_CAPTION = re.compile(r"\A(\s*+)([^\W\d][\w ]{0,60}+)[:=] *+(?=[\[{].*+\s*+\Z)")


@dataclass(frozen=True)
class Solution:
    """A file's content, and the graph under the labels that the file uses."""

    data: object
    labelled: LabelledGraph
    read_as: str
    notices: list[str]


def read_solution(
    kind: str,
    source: Source,
    labels: Sequence[str],
    options: ReadOptions = DEFAULT_OPTIONS,
    notices: list[str] | None = None,
    layout: str | None = None,
) -> object:
    """A solution file's content, in the graph's `labels`. Notices are added to `notices`.

    `layout` is one of `SOLUTION_FORMATS`, for a file whose content cannot tell.

    | Kind | Result |
    |---|---|
    | `coloring`, `defective`, `arbdefective` | `{vertex: color}` |
    | `h-partition` | `{vertex: level}` |
    | `mis` | `[vertex]` |
    | `orientation`, `matching` | `[(u, v)]` |
    | `forests`, `edge-coloring` | `[(u, v, value)]` |
    | a user's problem | `{vertex: output}`, by the names of `names_in_file` |

    Missing vertices, unknown labels and foreign edges are left for a checker to find.
    """
    reading = _open(kind, source, labels, options, layout, [] if notices is None else notices)
    if reading.shape.kind.form is Form.OUTPUTS:
        return read_outputs(reading)
    return plain_data(reading, _entries(reading))


def load_solution(
    kind: str, source: Source, labelled: LabelledGraph, options: ReadOptions, layout: str | None
) -> Solution:
    """As `read_solution`. A file that uses none of the labels may use their aliases."""
    reading = _open(kind, source, labelled.labels, options, layout, [])
    if reading.shape.kind.form is Form.OUTPUTS:
        outputs = read_outputs(reading)
        read_as = f"{reading.syntax}, {reading.layout or 'an output for each vertex'}"
        return Solution(outputs, labelled, read_as, reading.document.notices)
    entries = None
    if labelled.aliases:
        by_alias = replace(
            reading, document=replace(reading.document, notices=[]), labels=labelled.aliases.names
        )
        with suppress(InputError):
            found = _entries(by_alias)
            named = {cell for entry in found for cell in entry.cells[: reading.shape.ends]}
            fits = named & by_alias.known and named.isdisjoint(reading.known)
            if fits and not by_alias.by_position:
                by_alias.document.note(f"the vertices' names come from {labelled.aliases.source}")
                reading, entries = by_alias, found
                labelled = replace(labelled, labels=labelled.aliases.names, aliases=None)
    entries = entries or _entries(reading)
    data = plain_data(reading, entries)
    return Solution(data, labelled, _read_as(reading, entries), reading.document.notices)


def _open(
    kind: str,
    source: Source,
    labels: Sequence[str],
    options: ReadOptions,
    layout: str | None,
    notices: list[str],
) -> Reading:
    shape = shape_of(kind_named(kind))
    if layout is not None and layout not in shape.formats:
        known = ", ".join(shape.formats)
        raise InputError(f"{kind} has no --solution-format {layout}; choose from {known}")
    document = read_document(source, Origin(name_of(source), options, "--solution-", notices))
    return Reading(document, shape, labels, layout)


def _entries(reading: Reading) -> list[Entry]:
    root = _nested(reading)
    entries = table_entries(reading) if root is None else json_entries(reading, root)
    ends = reading.shape.ends
    for entry in entries:
        entry.cells[:ends] = [_label(cell, reading.known) for cell in entry.cells[:ends]]
    return entries


def _nested(reading: Reading) -> Value | None:
    """The value, if the file is JSON or a print from Python."""
    document = reading.document
    caption = _CAPTION.match(document.text)
    if caption and reading.format != "classes" and caption[2].strip() not in reading.known:
        document.note(f"skipped the caption {quoted(caption[2].strip())}")
        document = replace(document, text=caption[1] + document.text[caption.end() :])
    start = _NESTED.match(document.text)
    if start is None and not (suffix_of(document.name) == ".json" and document.text.strip()):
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
