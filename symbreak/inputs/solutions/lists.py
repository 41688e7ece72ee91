"""This module reads text that has no vertex beside each value: values, members and classes.

The same numbers can often be read in two of these ways. Then `--solution-format` must choose.
"""

import re
from dataclasses import replace
from functools import partial

from symbreak.inputs.solutions.kinds import Entry, Reading, flag
from symbreak.inputs.text.document import Document, is_number, quoted
from symbreak.inputs.text.table import SPACE, Row, choose_delimiter, read_rows

_CLASS = re.compile(r"\s*+(?:(?P<name>\w[^:]{0,100}):)?\s*+[\[{]?(?P<members>.*?)[\]}]?")


def one_entry_a_row(reading: Reading, body: list[Row]) -> list[Row] | None:
    """Spell out a list of members, or of one value for each vertex. Return None for other rows."""
    shape = reading.shape
    stated = reading.format == "values" or (len(body) == 1 and _is_list(reading, body[0]))
    if not stated and any(len(cells) > 1 for _, cells in body):
        return None
    body = _one_a_row(body)
    values = [cell for _, (cell,) in body]
    if shape.is_set and not reading.are_flags(values):
        reading.layout = "a list of members"
        _doubt_size_line(reading, body[0][0], values)
        return body
    if not (shape.is_set or stated or _are_values(reading, values)):
        return None
    vertices = reading.vertices_for(len(values))
    return [(line, [vertex, *cells]) for vertex, (line, cells) in zip(vertices, body, strict=True)]


def _one_a_row(rows: list[Row]) -> list[Row]:
    return [(line, [cell]) for line, cells in rows for cell in cells if cell]


def _is_list(reading: Reading, row: Row) -> bool:
    """Tell whether a file's only row holds members or values, rather than one entry."""
    (line, cells), shape, known = row, reading.shape, reading.known
    if len(cells) < 2 or shape.ends == 2:
        return False
    if shape.is_set:
        members = len(cells) > 2 or flag(cells[1]) is None or reading.format == "entries"
        if members or (len(known) == 2 and reading.are_flags(cells)):
            return True
        doubt = cells[1] in known - {cells[0]} and "two members, or a vertex and its flag"
    elif reading.format == "entries" or len(cells) != len(known) or not _one_kind(reading, cells):
        return False
    elif cells[0] not in known or (len(cells) > 2 and is_number(cells[0])):
        return True
    else:
        doubt = is_number(cells[0]) and f"two values, or {shape.entry}"
    if doubt:
        raise reading.document.error(
            f"{quoted(' '.join(cells))} could be {doubt}; put each entry on a line of its own, or "
            "use --solution-format entries or values",
            line,
        )
    return False


def _are_values(reading: Reading, cells: list[str]) -> bool:
    """Tell whether a lone column holds a value for each vertex, and is no list of the vertices."""
    if reading.format == "entries" or "values" not in reading.shape.formats:
        return False
    all_vertices = set(cells) == reading.known and not reading.shape.is_matching
    return len(cells) == len(reading.labels) and not all_vertices and _one_kind(reading, cells)


def _one_kind(reading: Reading, cells: list[str]) -> bool:
    """Tell whether the cells are numbers, or names that repeat. Other words may be a message."""
    names = set(cells)
    # A comma might be a delimiter that was missed, so it does not pass for a decimal point.
    if all("," not in name and is_number(name) for name in names):
        return True
    words = all(re.fullmatch(r"#\w+|[^\W\d][\w -]*", name) for name in names)
    return words and len(names) < len(cells) and names.isdisjoint(reading.known)


def _doubt_size_line(reading: Reading, line: int, members: list[str]) -> None:
    size = str(len(members) - 1)
    if reading.format is not None or members[0] != size or size == "0":
        return
    remedy = "if it is a size, as in PACE's solutions, use --solution-format pace"
    if size not in reading.known and reading.known.issuperset(members[1:]):
        raise reading.document.error(f"{size} is no vertex; {remedy}", line)
    reading.document.doubt(f"assumed that {size} on line {line} is a member; {remedy}")


def without_size_line(reading: Reading, rows: list[Row]) -> list[Row]:
    """Remove the first line of the format `pace`, which counts the entries or their values."""
    document, shape = reading.document, reading.shape
    if reading.format != "pace":
        return rows
    (line, first), *body = rows or [(1, [])]
    if len(first) != 1:
        raise document.error("--solution-format pace expects a size alone on the first line", line)
    size = document.natural(first[0], "the size", line)
    if shape.is_set or (shape.ends == 1 and len(body) == 1 < len(reading.labels)):
        body = _one_a_row(body)
    counts_values = shape.valued and not shape.is_set and size == len({c[-1] for _, c in body})
    if size != len(body) and not counts_values:
        document.count_mismatch(size, len(body), "entries", line)
    reading.syntax = "text under a size line"
    return body


def class_entries(reading: Reading, document: Document) -> list[Entry]:
    """Read rows that each hold the vertices of one value, perhaps after its name and a colon."""
    names, lines = {}, []
    for number, line in document.lines():
        first, *_ = re.split(r"[\s,;]", line.strip(), maxsplit=1)
        if first not in reading.known and (parts := _CLASS.fullmatch(line.rstrip())):
            line = parts["members"]
            if parts["name"]:
                names[number] = re.sub(r"(?i)^(colou?r|class|level) +", "", parts["name"].strip())
        lines.append(line)
    members = replace(document, text="\n".join(lines))
    found = next((mark for mark in ",;\t" if mark in members.text), SPACE)
    delimiter = choose_delimiter(members) if document.options.delimiter else found
    rows = list(read_rows(members, delimiter, reading.known))[bool(document.options.header) :]
    if rows[1:] and not any(cell in reading.known or is_number(cell) for cell in rows[0][1]):
        title = quoted(" ".join(rows.pop(0)[1]))
        document.doubt(f"assumed that {title} is a title; if it is a class, correct its names")
    reading.layout = "a class of vertices a row"
    return [
        Entry([cell, names.get(line, str(place))], partial(int, line))
        for place, (line, cells) in enumerate(rows, start=1)
        for cell in filter(None, cells)
    ]
