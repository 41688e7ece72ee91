"""Check the columns that an edge list does not use.

Reading two columns as edges is right for weighted lists, and silently wrong for many other tables.
Each mark below names one such table. A file that bears one is refused; in any other file, the
columns that are left over get a notice.
"""

import re
from functools import cached_property

from symbreak.inputs.graphs.headers import Layout
from symbreak.inputs.text.document import is_number, plain_number, quoted
from symbreak.inputs.text.table import SPACE, Row, TextTable

AS_THEY_ARE = "To read the first two cells of every row as an edge, use --columns 1,2"
_QUOTE = "Quote names that hold spaces, or write the file with another delimiter"
_TORN = re.compile(r"[\[({][^\])}]*|[^\[({]*[\])}],?")
_WORDS_BEFORE_ATTRIBUTES = re.compile(r"^[^\s#%\"'({]++((?: [^\s\"'({]++){2,}+) \{.*\}$", re.M)


class _Body:
    """The rows of edges, from their first end up to networkx's dictionary of attributes."""

    def __init__(self, rows: list[Row], layout: Layout, delimiter: str) -> None:
        cut = (_before_attributes(row[min(layout.columns) :]) for _, row in rows[layout.skipped :])
        self.rows = [cells for cells in cut if len(cells) > 1]
        self.spaced = delimiter == SPACE
        self.headless = all(map(is_number, filter(None, layout.header or [])))
        self.narrowest = min(map(len, self.rows), default=0)

    @cached_property
    def columns(self) -> list[set[str]]:
        """The values in each of the first three columns."""
        return [_column(self.rows, position) for position in range(3)]


def check_extra_columns(table: TextTable, layout: Layout) -> None:
    """Refuse a table that bears a mark, unless its header or the user chose the columns."""
    document = table.document
    if document.options.columns is not None:
        return
    glued = _WORDS_BEFORE_ATTRIBUTES.search(document.text, 0, 100_000)
    if glued and table.delimiter == SPACE and _has_words(set(glued[1].split()[1:])):
        raise document.error(
            f"more than two words stand before the attributes. {_QUOTE}. {AS_THEY_ARE}",
            document.line_at(glued.start()),
        )
    sample = _Body(table.sample, layout, table.delimiter)
    for mark in _DETECTORS if sample.rows and not layout.named else ():
        if mark(sample) and (cause := mark(_Body(table.rows, layout, table.delimiter))):
            raise document.error(f"{cause}. {AS_THEY_ARE}", table.sample[layout.skipped][0])
    _note_other_columns(table, layout)
    if len(sample.rows) == 2 and sample.headless and (others := _two_rows(*sample.rows)):
        document.note(f"read the two rows as two edges; use {' or '.join(others)}")


def _before_attributes(cells: list[str]) -> list[str]:
    return cells[: next((i for i, cell in enumerate(cells) if i > 1 and cell[:1] == "{"), None)]


def _column(rows: list[list[str]], position: int) -> set[str]:
    return {cells[position] for cells in rows if position < len(cells)} - {""}


def _has_words(cells: set[str]) -> bool:
    return not all(map(is_number, cells))


def _has_fractions(cells: set[str]) -> bool:
    return not _has_words(cells) and any("." in str(plain_number(cell)) for cell in cells)


def _overlap(one: set[str], other: set[str]) -> float:
    return len(one & other) / max(len(one | other), 1)


def _punctuation(body: _Body) -> str | None:
    rows = body.rows
    if 2 * sum(cells[0].endswith(":") or cells[1] == ":" for cells in rows) > len(rows):
        return "the first cells end in a colon; for lists of neighbors, use --format adjlist"
    if any(cells[1].startswith("{") and cells[1].endswith(("{}", "':")) for cells in rows):
        return "attributes stand where a vertex belongs, as in a damaged multiline adjacency list"
    if 2 * sum(any(map(_TORN.fullmatch, cells[:2])) for cells in rows) > len(rows):
        return "brackets are torn apart here, as in a printed list; write two bare names a row"
    return None


def unpacked(cell: str, heads: set[str]) -> list[str]:
    """The names in a cell such as `b,c`, if it is no name itself and holds some of the `heads`."""
    parts = [part.strip() for part in re.split("[,;]", cell)]
    listed = cell not in heads and 2 * sum(part in heads for part in parts) >= len(parts)
    return parts if listed else [cell]


def _packed_lists(body: _Body) -> str | None:
    heads, second, third = body.columns
    packed = sum(len(unpacked(cell, heads)) > 1 for cell in second)
    if len(heads) == len(body.rows) and not third and 3 * packed > len(second):
        return "the cells of column 2 hold several vertices; for neighbors, use --format adjlist"
    return None


def _long_rows(body: _Body) -> str | None:
    rows, width = body.rows, body.narrowest
    cells = [cell for row in rows[:2] for cell in row[1:]]
    numbers = {plain_number(cell) for cell in cells}
    one_kind = all(isinstance(n, int) for n in numbers) or not any(map(is_number, cells))
    if width <= max(len(rows), 3) or not (body.headless and one_kind) or numbers <= {0, 1}:
        return None
    if width == 4:  # Also two ends, a weight and a time.
        loops = any(len(set(column)) == 1 for column in zip(*rows, strict=False))
        if len(rows) != 2 or loops or not numbers <= set(range(len(numbers) + 2)):
            return None
    return (
        f"the rows are few and {width:,} cells long; if each column of two rows is an edge, use "
        "--format edge-index, and for lists of neighbors --format adjlist"
    )


def _counted_lists(body: _Body) -> str | None:
    first, *lists = body.rows
    listed = sum(map(len, lists))
    counts = first[:2] == [str(len(lists)), str(listed // 2)]
    if body.headless and counts and listed > 2 * len(body.rows) > 8:
        return "the first row counts the lists below it; to find their fault, use --format metis"
    return None


def _part_of_a_matrix(body: _Body) -> str | None:
    """Zeros all over the table, where an edge list has vertices and weights."""
    rows, width = body.rows, max(map(len, body.rows))
    if width < 3 or len(rows) < 2 or len(rows) + width < 6:
        return None
    first, second = (set(map(plain_number, cells)) for cells in body.columns[:2])
    rest = {plain_number(cell or "0") for cells in rows for cell in cells[2:]}
    few_ends = len(rows) > 2 and (first | second <= {0, 1} or len(first | second) < 3 < width - 1)
    sparse = 0 in rest and not _has_words(set(map(str, second | rest)))
    # With three columns, this could be a double star whose weights are 0 and 1.
    mixed = len(second) == 2 and (width > 3 or first.isdisjoint(second))
    binary = rest == {0, 1} >= second and (mixed or width > 4)
    named = len(first) == len(rows) and _has_words(body.columns[0]) and 0 in second
    diagonal = {plain_number("".join(cells[i : i + 1])) for i, cells in enumerate(rows[:width])}
    hollow = len(rows) > 2 and diagonal == {0}
    if few_ends or (sparse and (binary or (width > 3 and (named or hollow)))):
        return (
            "this looks like a matrix, but its rows and columns do not match: it may be an "
            "incidence matrix, several matrices, or an adjacency matrix that is cut off or has "
            "another column"
        )
    return None


def _no_vertices(body: _Body) -> str | None:
    """One of the first two columns holds something else, and the third has the other ends."""
    *ends, last = body.columns
    if body.narrowest > 2 and _has_relations(body):
        return (
            f"column 2 holds words such as {quoted(min(ends[1]))}, which look like relations, not"
            " like vertices; if so, use --columns 1,3, or --format sif for several targets a row. "
            f"{_QUOTE}"
        )
    for position, (own, other) in enumerate((ends, ends[::-1]), start=1):
        # One value in a whole column is the hub of a star, unless the other columns are a graph.
        no_star = _has_words(own) or not own.isdisjoint(other) or len(other) < len(body.rows)
        constant = len(own) == 1 < len(last) and not other.isdisjoint(last) and no_star
        weights = last and [*map(_has_fractions, (own, other, last))] == [True, False, False]
        if constant or weights:
            what = f"is {quoted(min(own))} in every row" if constant else "holds fractions"
            return (
                f"column {position} {what}, so it may hold no vertices; if so, use --columns "
                f"{3 - position},3"
            )
    return None


def _has_relations(body: _Body) -> bool:
    """Whether the middle column has words that are never ends, between two columns of names."""
    first, middle, last = body.columns
    if not (middle and last) or any(map(is_number, middle)) or not middle.isdisjoint(first | last):
        return False
    if not any(character.isalnum() for cell in middle for character in cell):
        return True
    if not _has_words(last):
        return len(middle) < len(last) <= 2 * len(first & last)
    # Sources that are never targets: then the last column must vary as names do, and tags do not.
    named = _has_words(first) and all(cell[0].isalpha() for cell in last)
    varied = 2 * len(last) > len(body.rows) > 1 and (named or len(middle) == 1)
    return not first.isdisjoint(last) or (len(middle) < len(last) and (varied or len(first) == 1))


def _more_names(body: _Body) -> str | None:
    """Words beyond the second cell that are vertices too. Uneven rows are left to the reader."""
    words = {cell for cells in body.rows for cell in cells[2:] if cell and not is_number(cell)}
    shared = words & (body.columns[0] | body.columns[1])
    if body.narrowest > 2 and shared and (body.spaced or 2 * len(shared) >= len(words)):
        return (
            f"{quoted(min(shared))} is a vertex, and also stands beyond column 2. {_QUOTE}; use "
            "--format adjlist for lists of neighbors, or --columns for other columns"
        )
    return None


_DETECTORS = (
    _punctuation,
    _packed_lists,
    _long_rows,
    _counted_lists,
    _part_of_a_matrix,
    _no_vertices,
    _more_names,
)


def _two_rows(top: list[str], bottom: list[str]) -> list[str]:
    """The other layouts that would make another graph of a table of two rows."""
    if len(top) != len(bottom) or (len(top) == 2 and _has_words({*top, *bottom})):
        return []
    rows, columns = ({*map(frozenset, x)} for x in ((top, bottom), zip(top, bottom, strict=True)))
    square = len(top) == 2 and plain_number(top[0]) == plain_number(bottom[1]) in (0, 1)
    return [
        *["--format edge-index if each column is an edge"] * (rows != columns),
        *["--format matrix for an adjacency matrix"] * square,
    ]


def _note_other_columns(table: TextTable, layout: Layout) -> None:
    document = table.document
    rows = [_before_attributes(cells) for _, cells in table.sample[layout.skipped :]]
    width = min(max(map(len, rows), default=0), 100)
    others = [i for i in range(width) if i not in layout.columns and _column(rows, i)]
    first, second = (_column(rows, i) for i in layout.columns)
    for position in others:
        name = "".join((layout.header or [])[position : position + 1]).lower()
        cells = _column(rows, position)
        weights = name in ("weight", "value") or (not name and position == max(layout.columns) + 1)
        if weights and any(plain_number(cell) == 0 for cell in cells):
            document.note(f"rows with 0 in column {position + 1} are edges like any other")
        if not layout.named and _overlap(cells, second) > _overlap(first, second):
            document.note(
                f"ignored column {position + 1}, which looks like vertices; if it is, use "
                f"--columns {layout.columns[1] + 1},{position + 1}"
            )
            return
    if others and not layout.named:
        numbers = ", ".join(str(position + 1) for position in others[:10])
        words = first.isdisjoint(second) and all(map(_has_words, (second, _column(rows, 2))))
        document.note(
            f"ignored column{'s' * (len(others) > 1)} {numbers}{', ...' * (len(others) > 10)}; use "
            f"--columns for other ends{', or --format sif if column 2 holds relations' * words}"
        )
