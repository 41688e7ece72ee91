"""This module tells titles, column names and sizes from edges, at the top of an edge list."""

import re

from symbreak.inputs.graphs.sizes import weigh_size_line
from symbreak.inputs.text.cells import cell_type, column, column_type, is_counting, is_walk
from symbreak.inputs.text.columns import named_ends, names_attribute, names_source, numbered_noun
from symbreak.inputs.text.document import is_natural, is_number, quoted
from symbreak.inputs.text.evidence import CERTAIN, STRONG, WEAK, Candidate, Support, choose
from symbreak.inputs.text.table import MAX_TITLE_ROWS, SPACE, TextTable, empty_left_columns
from symbreak.output.wording import counted

_Rows = list[list[str]]
_VALUES = ("integer", "fraction", "time", "boolean")
_END_NOUNS = ("node", "vertex", "id", "name", "gene", "protein", "person", "user", "author")


def find_header(table: TextTable) -> tuple[int, list[str]]:
    """Return how many rows stand above the first edge, and the columns' names if any are there."""
    skipped = _rows_above_edges(table)
    if not skipped:
        return 0, []
    (line, cells), body = table.sample[skipped - 1], table.sample[skipped:]
    too_wide = table.delimiter == SPACE and body and all(len(row) < len(cells) for _, row in body)
    numbers = all(map(is_natural, cells)) and table.delimiter == SPACE
    is_header = sum(map(bool, cells)) > 1 and not too_wide and not numbers
    above = f" and {counted(skipped - 1, 'row')} above it" if skipped > 1 else ""
    noun = "header" if is_header else "size line" if numbers else "title"
    table.document.note(f"skipped the {noun} {quoted(' '.join(cells))} on line {line}{above}")
    return skipped, _with_row_names(table, cells, [row for _, row in body]) if is_header else []


def _with_row_names(table: TextTable, header: list[str], body: _Rows) -> list[str]:
    """Give a name to the column of row numbers, which R's `write.table` leaves without one."""
    document, given = table.document, table.document.options.columns or ""
    short = {len(cells) - len(header) for cells in body} == {1} and len(header) > 1
    if not short or given[:1].isdigit() or not is_counting(column(body, 0)):
        return header
    evidence = CERTAIN if '\n"1"' in document.text else WEAK if given else STRONG
    claim, reason = "column 1 numbers the rows", "the header is one cell short"
    numbered = Candidate(["", *header], claim, "--columns 2,3", evidence, reason)
    return choose(document, [Candidate(header, "column 1 has vertices", "--columns 1,2"), numbered])


def _rows_above_edges(table: TextTable) -> int:
    document, left = table.document, empty_left_columns(table.sample)
    rows = [cells[left:] for _, cells in table.sample]
    if left and len(rows) == 1 and rows[0][3:] and all(map(str.isalpha, rows[0])):
        return int(document.options.header is not False)  # pandas' header over an empty frame.
    if document.options.header is False or all(len(cells) < 2 for cells in rows):
        return int(bool(document.options.header and rows))
    wanted = {name.strip().casefold() for name in (document.options.columns or "").split(",")}
    wanted = {name for name in wanted if name and not is_natural(name)}
    for position, cells in enumerate(rows[: MAX_TITLE_ROWS + 1]):
        if wanted and wanted <= {cell.casefold() for cell in cells}:
            return position + 1
    titles = 0
    while titles < min(len(rows) - 1, MAX_TITLE_ROWS) and _is_lone_cell(rows[titles]):
        titles += 1
    counted_above = titles > 0 and is_natural(rows[titles - 1][0])
    position = _header_position(rows, titles)
    if document.options.header:
        return titles if counted_above and is_number(rows[position][0]) else position + 1
    line, noun = table.sample[position][0], "a header"
    found = _weigh_header(rows[position], rows[position + 1 :], table.delimiter)
    if position == titles and (sizes := weigh_size_line(table, position)):
        found, noun = sizes, "a size line"
    if found and any(len(cells) == len(rows[position]) for cells in rows[titles:position]):
        found = min(found[0], STRONG), found[1]  # The rows above could be edges too.
    if titles and not counted_above and (not found or found[0] < STRONG):
        remedy = "if it is a vertex without neighbors, use --format adjlist"
        document.doubt(f"assumed that {quoted(rows[0][-1])} is a title; {remedy}")
    edge = Candidate(titles, f"line {table.sample[titles][0]} is an edge", "--no-header")
    header = found and Candidate(position + 1, f"line {line} is {noun}", "--header", *found)
    return choose(document, [edge, header])


def _is_lone_cell(cells: list[str]) -> bool:
    """Tell a title or a count from an edge that has lost its first end."""
    return len(cells) == 1 or (not any(cells[:-1]) and not is_number(cells[-1]))


def _header_position(rows: _Rows, titles: int) -> int:
    """Return the one row that could be a header: a later one only if it stands out as such."""
    filled = [[cell for cell in cells[:2] if cell_type(cell) != "missing"] for cells in rows]
    numeric = [len(rows[i]) > 1 and {*map(is_number, c)} == {True} for i, c in enumerate(filled)]
    start = numeric.index(True) if any(numeric) else len(rows)
    for position in range(titles, min(start, MAX_TITLE_ROWS + 1)):
        cells = rows[position]
        if ends := named_ends(cells):
            apart = position == titles or len(rows[position - 1]) != len(cells)
            new = all({cells[i] for i in ends}.isdisjoint(row) or row == cells for row in rows)
            if new and (apart or names_source(cells)):
                return position
    above = rows[titles:start]
    names = [cell for cells in above if len(cells) == len(rows[-1]) for cell in cells[:2]]
    numbers_below = all(numeric[i] or rows[i] in above for i in range(start, len(rows)))
    if titles < start <= min(MAX_TITLE_ROWS, len(rows) - 1) and numbers_below and rows[titles][0]:
        return start - 1 if len(set(names)) == len(names) else titles
    return titles


def _weigh_header(first: list[str], below: _Rows, delimiter: str) -> Support:
    """Weigh how unlike the rows below it a first row is, and how like the names of columns."""
    if len(first) == 1:
        return STRONG, "it has only one cell"
    indexed = not first[0] and len(first) > 2
    if is_counting(first[indexed:], (0,)) and delimiter != SPACE:
        return (CERTAIN, "") if indexed else _weigh_numbered_header(first, below)
    body = [cells for cells in below if cells != first] or below
    columns = [(name, column(body, i)) for i, name in enumerate(first[:100])]
    known = named_ends(first)
    ends = [first[i] for i in known or (0, 1)]
    labels = {cell for cells in body for cell in cells[: max(known or [1]) + 1]}
    recurring = sum(name in labels for name in ends)
    like_labels = not set(map(_stem, ends)).isdisjoint(map(_stem, labels))
    words = [(name, cells) for name, cells in columns if cell_type(name) == "name"]
    above_values = {name: cells for name, cells in words if column_type(cells) in _VALUES}
    if any(cell_type(name) in _VALUES for name in (ends if known else first)):
        if not above_values or recurring:
            return None
        title = len(first) != len(body[0]) and not is_number(first[0])
        return STRONG if title else WEAK, "it has words above numbers"

    new = [(name, cells) for name, cells in columns[2:] if name not in cells]
    attribute = any(map(names_attribute, [*dict(new), *above_values]))
    named = (known and (body or len(ends[0]) > 1)) or re.search("(?i)[ _]id$", ends[1])
    # `node1 node2` names columns, while `host1 host2` may as well name two vertices.
    numbered = numbered_noun(ends[0]) if known else None
    if indexed or (named and not like_labels and numbered in (None, *_END_NOUNS)):
        return CERTAIN, "it is named like columns"
    if above_values:
        values = sum(bool(cell) for cells in above_values.values() for cell in cells)
        many = values > (2 if len(above_values) > 1 or len(new) > 1 else 5)
        by_content = WEAK if recurring else CERTAIN if many else STRONG
        return CERTAIN if known or attribute else by_content, "it has words above numbers"
    if named and (attribute or not like_labels):
        return STRONG, "it is named like columns"
    if attribute or recurring:
        above_categories = any(2 * len(set(cells)) <= len(cells) for _, cells in new)
        usual_edge = (recurring == 2 and numbered) or is_walk([first, *body])
        odd = attribute or above_categories or (known and not usual_edge)
        return (WEAK, "it could name the columns") if odd else None
    coded = like_labels and not known and all(re.search(r"[\d@]", name) for name in ends)
    return (WEAK, "its names do not come again") if body and not coded else None


def _weigh_numbered_header(first: list[str], body: _Rows) -> Support:
    """Weigh a first row `0,1`, which pandas writes for a frame whose columns have no names."""
    reason = "pandas numbers its columns like that"
    types = (set(map(cell_type, column(body, i))) - {"missing"} for i in range(len(first)))
    if any(found and found.isdisjoint(("integer", "fraction")) for found in types):
        return CERTAIN if len(body) > 2 else STRONG, reason
    labels = {cell for cells in body for cell in cells[:2]}
    ordinary = len(first) == 2 and ({"0", "1"} <= labels or is_walk([first, *body]))
    return None if ordinary or not body else (WEAK, reason)


def _stem(label: str) -> str:
    """Return what `node1` shares with `node27`, `siteA` with `siteC`, and `u` with `x`."""
    return re.sub(r"\d+", "0", label) if re.search(r"\d", label) else label[:-1] + "?"
