"""Tell titles and column names from edges, at the top of an edge list."""

import re
from dataclasses import dataclass

from symbreak.inputs.text.columns import column_key, given_columns, named_ends
from symbreak.inputs.text.document import Document, counted, is_natural, is_number, quoted
from symbreak.inputs.text.source import suffix_of
from symbreak.inputs.text.table import MAX_TITLE_ROWS, SPACE, Row, TextTable, empty_left_columns

_ROW_NUMBER = re.compile(r"|id|index|idx|row|no|nr|edge|edgeid|key|unnamed0")


@dataclass(frozen=True)
class Layout:
    """Where the edges of a table are."""

    skipped: int
    """How many rows stand above the first edge."""
    header: list[str] | None
    columns: list[int]
    named: bool
    """Whether the header or the user chose the columns."""


def find_layout(table: TextTable) -> Layout:
    """Work out from the first rows where the edges start, and which columns hold them."""
    document, sample = table.document, table.sample
    skipped = _rows_above_edges(document, sample)
    header = sample[skipped - 1][1] if skipped else None
    body = sample[skipped:]
    if header and body and not _fits(header, body, table.delimiter):
        header = None
    if skipped:
        line, cells = sample[skipped - 1]
        above = f" and {counted(skipped - 1, 'row')} above it" if skipped > 1 else ""
        kind = "header" if header else "title"
        document.note(f"skipped the {kind} {quoted(' '.join(cells))} on line {line}{above}")
    columns = given_columns(document, header) or (named_ends(header) if header else None)
    named = columns is not None
    left = empty_left_columns(body)
    columns = columns or [left, left + 1]
    if header and document.options.columns is None:
        keys, names = list(map(column_key, header)), quoted(", ".join(header))
        numbered = not named and len(keys) > left + 2 and _ROW_NUMBER.fullmatch(keys[left])
        weighted = any(key == "weight" for i, key in enumerate(keys) if i in columns)
        if numbered or weighted:
            raise document.error(
                f"cannot tell which of the columns {names} hold the ends of an edge"
                f"{', and which a weight' * weighted}; name them, as in --columns 2,3",
                sample[skipped - 1][0],
            )
    if len(columns) != 2:
        raise document.error("--columns takes the two ends of an edge, as in --columns 2,3")
    return Layout(skipped, header, columns, named)


def _fits(header: list[str], body: list[Row], delimiter: str) -> bool:
    """Whether the row names the columns, as a title does not."""
    if delimiter == SPACE and len(header) > max(len(cells) for _, cells in body):
        return False
    return sum(map(bool, header)) > 1 and not all(map(is_natural, header))


def _rows_above_edges(document: Document, sample: list[Row]) -> int:
    if document.options.header is False or not sample:
        return 0
    left = empty_left_columns(sample)
    rows = [(line, cells[left:]) for line, cells in sample]
    if (named := _named_header(document, rows)) is not None:
        return named + 1
    titles = 0
    while titles < min(len(rows) - 1, MAX_TITLE_ROWS) and _is_lone_cell(rows[titles][1]):
        titles += 1
    if document.options.header:
        sizes_only = titles and is_natural(rows[titles - 1][1][0])
        return titles if sizes_only else max(titles + 1, _words_above_numbers(document, rows))
    if all(len(cells) < 2 for _, cells in rows):
        return 0
    return titles + (
        _words_above_numbers(document, rows[titles:]) or _unnamed_header(document, rows[titles:])
    )


def _is_lone_cell(cells: list[str]) -> bool:
    """A title or a count, as opposed to an edge that has lost its first end."""
    return len(cells) == 1 or (not any(cells[:-1]) and not is_number(cells[-1]))


def _ambiguous(document: Document, row: Row) -> Exception:
    return document.error(
        f"{quoted(' '.join(row[1]))} could be a header or an edge; say which with --header or "
        "--no-header",
        row[0],
    )


def _named_header(document: Document, rows: list[Row]) -> int | None:
    """The position of a row that has column names we know, or the user gave."""
    wanted = {name.strip().casefold() for name in (document.options.columns or "").split(",")}
    wanted = {name for name in wanted if name and not is_natural(name)}
    for position, (_, cells) in enumerate(rows[: MAX_TITLE_ROWS + 1]):
        if wanted and wanted <= {cell.casefold() for cell in cells}:
            return position
        if _is_number_pair(cells):
            return None
        if (columns := named_ends(cells)) is None:
            continue
        if document.options.header:
            return position
        names = [cells[column] for column in columns]
        others = [row for _, row in rows if row != cells]
        labels = {cell for row in others for cell in row[: max(columns) + 1]}
        like_labels = any(_shape(name) == _shape(label) for name in names for label in labels)
        reused = not labels.isdisjoint(names)
        strong = bool(re.fullmatch(r"source|src|from", column_key(names[0])))
        if (reused or like_labels) and not (strong and position == 0):
            continue
        under_edges = position and len(rows[position - 1][1]) == len(cells) and not strong
        if reused or (not others and len(names[0]) == 1):
            raise _ambiguous(document, rows[position])
        if not under_edges:
            return position
    return None


def _shape(label: str) -> str:
    """What `node1` shares with `node27`, `siteA` with `siteC`, and `u` with `x`."""
    return label.rstrip("0123456789") if label[-1:].isdigit() else label[:-1] + "?" * bool(label)


def _is_number_pair(cells: list[str]) -> bool:
    return len(cells) >= 2 and is_number(cells[0]) and is_number(cells[1])


def _words_above_numbers(document: Document, rows: list[Row]) -> int:
    """How many rows of words stand above edges that are all numbers."""
    start = next((i for i, (_, cells) in enumerate(rows) if _is_number_pair(cells)), 0)
    above, below = rows[:start], rows[start:]
    repeats = [cells for _, cells in above]
    if start > MAX_TITLE_ROWS or not all(_is_number_pair(c) or c in repeats for _, c in below):
        return 0
    if document.options.header:
        return start
    like_edges = [row for row in above if len(row[1]) == len(below[0][1])]
    names = [cell for _, cells in like_edges for cell in cells[:2]]
    if len(like_edges) > 1 and len(set(names)) < len(names):
        return 0
    for row in like_edges:
        # A data frame's header has an empty cell above its index, and then the column numbers.
        if any(map(is_number, row[1][:2])) and row[1][:3] != ["", "0", "1"]:
            raise _ambiguous(document, row)
    return start


def _unnamed_header(document: Document, rows: list[Row]) -> int:
    """1 if the first row has a word above a column of numbers, and its ends never come again."""
    (line, first), body = rows[0], [cells for _, cells in rows[1:]]
    labels = {cell for cells in body for cell in cells[:2]}
    if not first[0] and len(first) > 2 and (first[1] == "0" or not is_number(first[1])):
        return 1
    if body and first == ["0", "1"] and "0" not in labels and suffix_of(document.name) == ".csv":
        document.note(f"read '0 1' on line {line} as an edge; if pandas wrote it, use --header")
    if not body or not labels.isdisjoint(first[:2]) or any(map(is_number, first[:2])):
        return 0
    for column, name in enumerate(first[:100]):
        below = [cells[column] for cells in body if column < len(cells)]
        if below and name and not is_number(name) and all(map(is_number, below)):
            return 1
    document.note(
        f"read {quoted(' '.join(first))} on line {line} as an edge, though neither name comes "
        "again soon; if it is a header, use --header"
    )
    return 0
