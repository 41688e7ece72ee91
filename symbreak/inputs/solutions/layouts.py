"""This module finds a solution's header and columns. The graph's labels are the main evidence."""

from symbreak.inputs.solutions.kinds import Reading, flag, named_columns, value_column
from symbreak.inputs.text.cells import column, is_counting
from symbreak.inputs.text.columns import VERTEX_NAMES, column_key, named_ends
from symbreak.inputs.text.document import is_number, quoted
from symbreak.inputs.text.evidence import CERTAIN, STRONG, WEAK, Candidate, Support, choose
from symbreak.inputs.text.table import MAX_TITLE_ROWS, SAMPLE_ROWS, Row

_ADVICE = "Quote names that hold the delimiter, or name the columns with --solution-columns"


def split_header(reading: Reading, rows: list[Row]) -> tuple[list[str], list[Row]]:
    """Return the last of the rows above the entries, if there are any, and the entries' rows."""
    document, skipped = reading.document, _rows_above_entries(reading, rows)
    if not skipped:
        return [], rows
    line, header = rows[skipped - 1]
    document.note(f"skipped {quoted(' '.join(header))} on line {line} and all above it")
    body = [row for row in rows[skipped:] if row[1] != header or is_number(header[0])]
    # pandas leaves the name of a frame's index empty. R, and pandas in print, leave it out.
    short = all(len(cells) == len(header) + 1 for _, cells in body)
    if header[0] and short and _names_columns(reading, header):
        at_the_end = document.text.split("\n", line)[line - 1].endswith((",", ";", "\t"))
        return [*header, "index"] if at_the_end else ["index", *header], body
    return [header[0] or "index", *header[1:]], body


def _rows_above_entries(reading: Reading, rows: list[Row]) -> int:
    """Count titles and a header. A row that may be an entry is kept, so that a checker sees it."""
    shape, known, option = reading.shape, reading.known, reading.document.options.header
    if option is False or not rows:
        return 0
    table, titles = [cells for _, cells in rows], 0
    header: Candidate[int] | None = None
    for position, cells in enumerate(table[: MAX_TITLE_ROWS + 1]):
        support = _weigh_header(reading, cells, table[position + 1 :])
        if support and (support[0] is CERTAIN or position == titles):
            claim = f"line {rows[position][0]} is a header"
            header = Candidate(position + 1, claim, "--solution-header", *support)
        labelled = not known.isdisjoint(ends := cells[: shape.ends]) or all(map(is_number, ends))
        if labelled or (header and header.evidence is CERTAIN):
            break
        longer = len(cells) > len(table[-1]) and (not shape.is_set or all(map(is_number, known)))
        if titles == position and (longer or len(cells) < len(table[-1])):
            titles, claim = titles + 1, f"line {rows[position][0]} is a title"
            header = Candidate(titles, claim, "", STRONG, "it has another form than the entries")
    if option:
        return header.value if header else 1
    unskipped = titles if header and header.evidence is WEAK else 0
    entry = Candidate(unskipped, f"line {rows[unskipped][0]} is an entry", "--no-solution-header")
    return choose(reading.document, [entry, header])


def _weigh_header(reading: Reading, cells: list[str], below: list[list[str]]) -> Support:
    shape, known = reading.shape, reading.known
    named, words = named_columns(shape, cells, [], known), not any(map(is_number, cells))
    indexed = below and not cells[0] and (words or is_counting(cells[1:], (0,)))
    if indexed or (len(named) > shape.ends and (below or not known.issuperset(cells))):
        return CERTAIN, ""
    if not words:
        return _weigh_numbered_header(reading, cells, below) if below else None
    values = {row[-1] for row in below}
    above_values = cells[1:] and below and len(cells) == len(below[-1]) and flag(cells[-1]) is None
    above_numbers = above_values and all(is_number(v) or flag(v) is not None for v in values)
    if not known.isdisjoint([cells[i] for i in named] or cells[: shape.ends]):
        if above_numbers and shape.valued and (shape.ends > 1 or cells[0] in column(below, 0)):
            return STRONG, "it has a word above numbers"
        return (WEAK, "it has the names of columns") if named[1:] and below else None
    value_named = value_column(shape, cells[1:]) is not None
    if named or value_named or above_numbers or _names_columns(reading, cells):
        return CERTAIN, ""
    return STRONG if above_values and cells[-1] not in values else WEAK, "it names no vertex"


def _weigh_numbered_header(reading: Reading, cells: list[str], below: list[list[str]]) -> Support:
    """Weigh a first row `0` or `0,1`, which pandas writes above columns that have no names."""
    shape, known, n = reading.shape, reading.known, len(reading.known)
    saved = reading.document.suffix in (".csv", ".tsv") or (cells[1:] and "0" not in known)
    if not saved or not is_counting(cells, (0,)) or len(cells) > shape.width:
        return None
    reason = "pandas numbers its columns like that"
    if below[0][0] in known and not any(map(is_number, known)):
        return CERTAIN, reason
    if shape.ends == 1 and cells[1:] and "0" in known:
        # As an entry, the row clashes with a later one. If that is the last, it may be a mistake.
        clash = any(row[0] == "0" and row != cells for row in below[:-1])
        return (STRONG, reason) if clash and len(below) == n else None
    if shape.ends == 1 and len(below) == n > 2:
        return STRONG, reason
    one_value_each = not cells[1:] and not shape.is_set and len(below) + 1 == n
    return None if one_value_each else (WEAK, reason)


def _names_columns(reading: Reading, cells: list[str]) -> bool:
    names = (*VERTEX_NAMES, *reading.shape.names, "value")
    return all(column_key(cell) in names for cell in cells) or named_ends(cells) is not None


def entry_columns(reading: Reading, header: list[str], body: list[Row]) -> list[int]:
    """Return the columns that the header names, or else those whose content fits."""
    shape, rows = reading.shape, [cells for _, cells in body]
    keys = [*map(column_key, header)]
    if shape.ends == 1 and keys[2:] and keys[0] == "id" and keys[1] not in ("label", "name"):
        hits = len(reading.known.intersection(column(rows, 1)))
        if 2 * hits > len(rows) and is_counting(column(rows, 0)):
            header = ["index", *header[1:]]  # A database numbers its rows, as a data frame does.
    named = named_columns(shape, header, rows[:SAMPLE_ROWS], reading.known)
    width, complete = max(map(len, rows)), len(named) == shape.width
    if shape.is_set and width == 1:
        return [0, 1] if complete else [0]
    if complete and header[named[0]] != "index" and max(named) < width <= len(header):
        others = (name for i, name in enumerate(header) if i not in named)
        reading.document.note_ignored("column", [n for n in others if n not in ("", "index")])
        return named
    labelled = len(header) == width
    weighable = width > shape.width or (width == shape.width and (labelled or shape.is_set))
    if weighable and (found := _by_content(reading, header if labelled else [], rows)):
        return found
    for line, cells in body:
        if len(cells) != shape.width:
            cause = "The file may be cut off" if len(cells) < shape.width <= width else _ADVICE
            message = f"expected {shape.entry}, not {quoted(' | '.join(cells))}. {cause}"
            raise reading.document.error(message + shape.advice, line)
    return list(range(shape.width))


def doubt_ignored_flags(reading: Reading, body: list[Row], chosen: list[int]) -> None:
    """Doubt a further column of flags, which may say that only some rows are in the solution."""
    rows = [cells for _, cells in body]
    for i in range(max(chosen) + 1, max(map(len, rows))):
        if set(map(flag, set(column(rows, i)))) in ({False}, {False, True}):
            sentence = f"assumed that the flags in column {i + 1} do not choose among the rows"
            remedy = "if they do, delete the other rows, and if not, use --solution-columns"
            reading.document.doubt(f"{sentence}; {remedy}")


def _by_content(reading: Reading, header: list[str], rows: list[list[str]]) -> list[int] | None:
    """Take the columns with the most vertices, and for the value the named or the next one."""
    shape, known, width = reading.shape, reading.known, max(map(len, rows))
    columns, stated = [column(rows, i) for i in range(width)], bool(header or reading.series)
    indexed = header[0] == "index" if header else reading.series or is_counting(columns[0])
    flags = reading.are_flags(columns[1]) if stated else None not in map(flag, set(columns[1]))
    hits = [len(known.intersection(cells)) for cells in columns]
    if shape.ends == 2:  # The ends of edges repeat, so it is enough that most cells are vertices.
        hits = [2 * found > len(set(cells)) for found, cells in zip(hits, columns, strict=True)]
    value = value_column(shape, header)
    value = None if value == 0 and hits[0] == max(hits) else value  # As in `class,room`.
    if shape.is_set and value == 1 and hits[1] == len(rows) and None in map(flag, columns[1]):
        value = None  # The column `mis` lists the members.
    index_loses_ties = indexed and (value is None or shape.ends > 1)
    order = [i for i in range(width) if i != value]
    if width > shape.width or (shape.is_set and indexed and value is None and not flags):
        order.sort(key=lambda i: (-hits[i], i == 0 and index_loses_ties))
    named = [i for i in named_columns(shape, header, rows, known)[: shape.ends] if i or not indexed]
    ends = named or sorted(order[: shape.ends])
    rest = [i for i in range(indexed, width) if i not in ends]
    chosen = ends + ([value] if value is not None else rest[: shape.valued])
    ignored = [i for i in range(indexed and stated, width) if i not in chosen]
    if value is not None or (named and not shape.valued):  # Only a rival for the vertices is left.
        ignored = [i for i in ignored if hits[i] >= hits[ends[0]] and not named]
    # Without a header, only an index, or one row for each vertex, shows where the entries are.
    whole = len(rows) == hits[ends[0]] and (len(rows) == len(known) or not chosen[1:])
    regular = rows[1:] and min(map(len, rows)) == width and (whole if shape.ends == 1 else indexed)
    if not (stated or regular) or (len(chosen) < shape.width and not shape.is_set):
        return None
    if ignored:
        sentence = f"assumed that column {ignored[0] + 1} is no part of the solution"
        reading.document.doubt(f"{sentence}; if it is, use --solution-columns")
    return chosen
