"""This module reads solutions in text or CSV, without the lines that other programs add."""

import re
from dataclasses import replace
from functools import partial

from symbreak.inputs.solutions.kinds import Entry, Reading, Shape
from symbreak.inputs.solutions.layouts import doubt_ignored_flags, entry_columns, split_header
from symbreak.inputs.solutions.lists import class_entries, one_entry_a_row, without_size_line
from symbreak.inputs.text.columns import given_columns
from symbreak.inputs.text.document import Document, quoted
from symbreak.inputs.text.table import SPACE, Row, TextTable, empty_left_columns, required_cells

_CONNECTORS = ("->", "=>", "--", "-", "=", ":", "→")
_MAX_WORDS_IN_NAME = 20
_STATUS = re.compile(r"^[ \t]*s[ \t]+([a-z]+)((?:[ \t]+\d+)+)[ \t]*$", re.MULTILINE)
_OTHER_PROBLEMS = {
    "vc": "a vertex cover; the vertices outside a minimal one form a maximal independent set",
    "td": "a tree decomposition",
    "cqu": "a clique",
    "clq": "a clique",
}
_COMMENT = re.compile(r"^c(?:[ \t].*)?$", re.MULTILINE)
_BOUND = re.compile(r"^b[ \t]+\d+[ \t]*$", re.MULTILINE)
_PANDAS_FOOTER = re.compile(r"^(?:Name: .*, )?(?:Length: \d+, )?dtype: \w+\s*\Z", re.MULTILINE)
_FILLER = r"(?:[ \t:=,]|-++>|→|>|\b(?:has|is|gets|in|colou?r(?:ed)?|level|assigned|with)\b)"
_WORDED = re.compile(
    rf"^[ \t]*+(?:(?:the )?(?:colou?r|level) (?:of|for) )?(?:vertex|node)[ \t:=]++([^\s:=,]++)"
    rf"{_FILLER}++([^\s:=,]++)[ \t]*+$",
    re.IGNORECASE | re.MULTILINE,
)


def table_entries(reading: Reading) -> list[Entry]:
    document, shape = _plain_rows(reading), reading.shape
    if reading.format == "classes":
        return class_entries(reading, document)
    rows = _rows(document, shape, reading.known)
    header, body = split_header(reading, without_size_line(reading, rows))
    if not body:
        return []
    columns = given_columns(document, header)
    several_cells = header[1:] or (body[1:] and body[0][1][1:])
    if columns is None and several_cells and reading.format != "values":
        columns = entry_columns(reading, header, body)
    if columns and len(columns) == shape.ends == 1:
        body = [(row[0], required_cells(document, row, columns, shape.entry)) for row in body]
        header, columns = [], None
    if columns is None:
        body = one_entry_a_row(reading, body) or body
        columns = entry_columns(reading, header, body)
    elif len(columns) != shape.width:
        raise document.error(f"{document.flag('columns')} must give {shape.entry}")
    if not shape.valued and document.options.columns is None:
        doubt_ignored_flags(reading, body, columns)
    member = ["1"] * (shape.width - len(columns))
    plain = columns == [*range(width := len(columns))] and not re.search('["#]', document.text)
    if not (plain and all(len(cells) == width and all(cells) for _, cells in body)):
        body = [(row[0], required_cells(document, row, columns, shape.entry)) for row in body]
    return [Entry(cells + member, partial(int, line)) for line, cells in body]


def _rows(document: Document, shape: Shape, known: frozenset[str]) -> list[Row]:
    """Split the rows, so that a known name stays whole even if it holds the delimiter."""
    # Rows that start with a label such as `#jazz` have a say in the delimiter too.
    marked = "#" in document.text and any(label.startswith("#") for label in known)
    bare = replace(document, text=re.sub(r"(?m)^#\b", "", document.text)) if marked else document
    table = TextTable(document, TextTable(bare).delimiter, known)
    lines, rows = document.text.split("\n"), []
    is_set, plain_width = shape.is_set, 2 if shape.ends == 1 else 0
    for number, cells in table:
        if is_set and (whole := lines[number - 1].strip()) in known:
            cells = [whole]
        elif table.delimiter == SPACE and not (len(cells) == plain_width and cells[0] in known):
            cells = _join_names(cells, shape, known)
        rows.append((number, cells))
    left = empty_left_columns(rows) if document.options.columns is None else 0
    return [(number, cells[left:]) for number, cells in rows] if left else rows


def _join_names(words: list[str], shape: Shape, known: frozenset[str]) -> list[str]:
    """Join the words of known names, and drop arrows: `New York -> 1` becomes two cells."""
    words = [word for word in words if word in known or word not in _CONNECTORS] or words
    for start in range(min(shape.ends, len(words))):
        later_cells = shape.ends - start - (not shape.valued)
        longest = min(max(len(words) - later_cells, start + 1), start + _MAX_WORDS_IN_NAME)
        for end in range(longest, start, -1):
            name = " ".join(words[start:end])
            name = name if name in known else name.removesuffix(":")
            if name in known:
                words[start:end] = [name]
                break
    return words


def _plain_rows(reading: Reading) -> Document:
    """Reduce the text to plain rows of entries. Every line keeps its number."""
    text, footers = _PANDAS_FOOTER.subn("", reading.document.text)
    reading.series = bool(footers)
    text = _without_dimacs(reading, text)
    worded = reading.shape.ends == 1 and _WORDED.findall(text)
    sentences = worded and (worded[1:] or worded[0][0] in reading.known)  # A header matches too.
    if sentences and not any(re.match(r"(?i)(vertex|node)\b", v) for v in reading.known):
        text = _WORDED.sub(r"\1 \2", text)
        reading.layout = f"sentences, each with {reading.shape.entry}"
    return replace(reading.document, text=text)


def _without_dimacs(reading: Reading, text: str) -> str:
    """Remove the lines `c ...`, `s PROBLEM SIZE` and `b BOUND`, and the `l` or `v` of an entry."""
    document, known = reading.document, reading.known
    status = next((found for found in _STATUS.finditer(text) if found[1] not in known), None)
    if status:
        other = _OTHER_PROBLEMS.get(status[1])
        if other or (status[1] == "col") != (reading.shape.kind.key == "colors"):
            cause = f"{quoted(status[0])} says that this is {other or 'for another problem'}"
            raise document.error(cause, document.line_at(status.start()))
        reading.layout, reading.size = "a DIMACS solution", status[2].split()[-1]
        reading.format = "entries" if reading.format in (None, "pace") else reading.format
        text = text[: status.start()] + text[status.end() :]
        text = text if "b" in known else _BOUND.sub("", text)
    numbered = "".join(reading.labels).isdigit()
    if status or numbered or (reading.format == "pace" and "c" not in known):
        text, comments = _COMMENT.subn("", text)
        if comments and not status:
            document.note("skipped the lines that start with 'c', as comments")
    if status or numbered:
        text = re.sub(rf"(?m)^{'v' if reading.shape.is_set else 'l'}[ \t]+(?=\d)", "", text)
    return text
