"""Solutions as text or CSV: one entry a line."""

from functools import partial

from symbreak.inputs.solutions.dialects import plain_rows
from symbreak.inputs.solutions.kinds import Entry, Reading, Shape, named_columns
from symbreak.inputs.solutions.lists import class_entries, spelled_out, without_size_line
from symbreak.inputs.text.columns import VERTEX_NAMES, column_key, given_columns, named_ends
from symbreak.inputs.text.document import Document, is_number, quoted
from symbreak.inputs.text.source import suffix_of
from symbreak.inputs.text.table import (
    MAX_TITLE_ROWS,
    SAMPLE_ROWS,
    SPACE,
    Row,
    choose_delimiter,
    empty_left_columns,
    read_rows,
    required_cells,
)

_CONNECTORS = ("->", "=>", "--", "-", "=", ":", "→")
_MAX_WORDS_IN_NAME = 20


def table_entries(reading: Reading) -> list[Entry]:
    document, shape = plain_rows(reading), reading.shape
    if reading.format == "classes":
        return class_entries(reading, document)
    rows = _rows(document, shape, reading.known)
    if reading.format == "pace":
        rows = without_size_line(reading, rows)
    skipped = _rows_above_entries(document, shape, rows[:SAMPLE_ROWS], reading.known)
    skipped = skipped or _has_numbered_header(reading, rows)
    header, body = rows[skipped - 1][1] if skipped else [], rows[skipped:]
    if header:
        line = rows[skipped - 1][0]
        document.note(f"skipped {quoted(' '.join(header))} on line {line} and all above it")
        body = [row for row in body if row[1] != header or is_number(header[0])]
        header = _with_index(reading, rows[skipped - 1], body)
    if not body:
        return []
    columns = given_columns(document, header) or _value_alone(reading, header, body)
    if columns and len(columns) == shape.ends == 1:
        body = [(row[0], required_cells(document, row, columns, shape.entry)) for row in body]
        header, columns = [], None
    if columns is None:
        if not header[1:] or reading.format == "values":
            body = spelled_out(reading, body) or body
        columns = _columns(reading, header, body)
    elif len(columns) != shape.width:
        raise document.error(f"{document.flag('columns')} must give {shape.entry}")
    member = ["1"] * (shape.width - len(columns))
    return [
        Entry(required_cells(document, row, columns, shape.entry) + member, partial(int, row[0]))
        for row in body
    ]


def _rows(document: Document, shape: Shape, known: frozenset[str]) -> list[Row]:
    """The rows, in which a known name stays whole even if it holds the delimiter."""
    delimiter = choose_delimiter(document)
    lines = document.text.split("\n")
    rows = []
    for number, cells in read_rows(document, delimiter, known):
        if shape.is_set and (whole := lines[number - 1].strip()) in known:
            cells = [whole]
        elif delimiter == SPACE:
            cells = _join_names(cells, shape, known)
        rows.append((number, cells))
    left = empty_left_columns(rows) if document.options.columns is None else 0
    return [(number, cells[left:]) for number, cells in rows]


def _has_numbered_header(reading: Reading, rows: list[Row]) -> bool:
    """Without an index, pandas still writes `0` or `0,1` above its rows."""
    document, first = reading.document, rows[0][1] if rows else []
    if document.options.header is False or first not in (["0"], ["0", "1"]):
        return False
    saved = suffix_of(document.name) == ".csv"
    if reading.shape.ends == 1 and len(rows) - 1 == len(reading.labels) > 2:
        return saved or (len(first) == 2 and "0" not in reading.known)
    if saved and len(rows) != len(reading.labels):
        document.note(
            f"read {quoted(' '.join(first))} on line {rows[0][0]} as an entry; if it is the header "
            "that pandas writes, use --solution-header"
        )
    return False


def _with_index(reading: Reading, row: Row, body: list[Row]) -> list[str]:
    """pandas leaves the name of a frame's index empty. R, and pandas in print, leave it out."""
    line, header = row
    if not header[0]:
        return ["index", *header[1:]]
    short = all(len(cells) == len(header) + 1 for _, cells in body)
    if not short or not _names_columns(reading.shape, header):
        return header
    at_the_end = reading.document.text.split("\n", line)[line - 1].endswith((",", ";", "\t"))
    return [*header, "index"] if at_the_end else ["index", *header]


def _names_columns(shape: Shape, cells: list[str]) -> bool:
    names = (*VERTEX_NAMES, *shape.names, "value")
    return all(column_key(cell) in names for cell in cells) or named_ends(cells) is not None


def _value_alone(reading: Reading, header: list[str], body: list[Row]) -> list[int] | None:
    """Beside a Series of members, the index means nothing."""
    series = reading.shape.is_set and (reading.series or header == ["index", "0"])
    return [1] if series and not reading.are_flags([cells[-1] for _, cells in body]) else None


def _join_names(words: list[str], shape: Shape, known: frozenset[str]) -> list[str]:
    """
    >>> from symbreak.checkers.kinds import KINDS
    >>> from symbreak.inputs.solutions.kinds import shape_of
    >>> _join_names(["New", "York", "->", "1"], shape_of(KINDS["mis"]), frozenset(["New York"]))
    ['New York', '1']
    """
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


def _rows_above_entries(
    document: Document, shape: Shape, rows: list[Row], known: frozenset[str]
) -> int:
    """A row that could be an entry with an unknown label is kept, so that a checker sees it."""
    if document.options.header is False:
        return 0
    table = [cells for _, cells in rows]
    titles = 0
    for position, cells in enumerate(table[: MAX_TITLE_ROWS + 1]):
        below = table[position + 1 :]
        if _is_header(shape, cells, below, known):
            return position + 1
        if not known.isdisjoint(cells[: shape.ends]) or all(map(is_number, cells[: shape.ends])):
            break
        if titles == position and below and _is_title(shape, cells, table[-1], known):
            titles += 1
    return max(titles, 1) if document.options.header and rows else titles


def _is_header(
    shape: Shape, cells: list[str], below: list[list[str]], known: frozenset[str]
) -> bool:
    columns = named_columns(shape, cells, [], known)
    if len(columns) > shape.ends:
        return True
    # A data frame has nothing above its index, and numbers its columns unless they have names.
    numbered = cells[not cells[0] :] == [str(i) for i in range(len(cells) - (not cells[0]))]
    if below and not cells[0] and (numbered or not any(map(is_number, cells))):
        return True
    if not known.isdisjoint([cells[i] for i in columns] or cells[: shape.ends]):
        return False
    if any(map(is_number, cells)):
        return False
    if columns or (shape.ends == 1 and _names_columns(shape, cells)):
        return True
    numbers_below = all(len(row) == len(cells) and is_number(row[-1]) for row in below)
    return len(cells) > 1 and bool(below) and numbers_below


def _is_title(shape: Shape, cells: list[str], last: list[str], known: frozenset[str]) -> bool:
    """Whether the row has another form than an entry, such as the last row."""
    if len(cells) < len(last):
        return True
    numbered = all(map(is_number, known))
    return len(cells) > len(last) and (numbered or not shape.is_set)


def _columns(reading: Reading, header: list[str], body: list[Row]) -> list[int]:
    """The columns that the header names, or else all of them if their number is right."""
    shape, table = reading.shape, [cells for _, cells in body]
    widest = max(map(len, table))
    named = named_columns(shape, header, table[:SAMPLE_ROWS], reading.known)
    if shape.is_set and widest == 1:
        return [0, 1] if len(named) == shape.width else [0]
    if len(header) >= widest:
        full = len(header) == widest
        rest = [i for i, name in enumerate(header) if name not in ("", "index") and i not in named]
        if full and header[0] == "index" and len(rest) == shape.width:
            return rest
        if len(named) == shape.width and (full or max(named) < widest):
            reading.document.note_ignored("column", [header[i] for i in rest])
            return named
        if named and full and (len(named + rest) == shape.width or (shape.is_set and not rest)):
            return named + rest
    for line, cells in body:
        if len(cells) > shape.width or len(cells) == widest < shape.width:
            cause = (
                f"Quote names that hold the delimiter, or name the columns in a header such as "
                f"{shape.header}; see also --solution-delimiter, --solution-header and "
                "--solution-columns"
            )
        elif len(cells) < shape.width:
            cause = "The file may be cut off"
        else:
            continue
        found = f"expected {shape.entry}, not {quoted(' | '.join(cells))}"
        raise reading.document.error(f"{found}. {cause}{shape.advice}", line)
    return list(range(shape.width))
