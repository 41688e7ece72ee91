"""This module reads tables with one edge a row: SNAP, KONECT, networkx, CSV and TSV."""

import re
from collections.abc import Iterator
from itertools import islice

from symbreak.inputs.graphs import sizes
from symbreak.inputs.graphs.edge_builder import NotPlain, collect_labelled, plain_ends
from symbreak.inputs.graphs.end_columns import find_end_columns
from symbreak.inputs.graphs.headers import find_header
from symbreak.inputs.graphs.labelled import LabelledGraph, assemble, pairs
from symbreak.inputs.graphs.labels import checked_labels
from symbreak.inputs.text.cells import column
from symbreak.inputs.text.document import Document, is_natural, is_number, plain_number, quoted
from symbreak.inputs.text.table import SPACE, TextTable, required_cells


def read_edge_list(table: TextTable) -> LabelledGraph:
    """Read one edge from each row. Vertices are numbered as they first appear."""
    document, (skipped, header) = table.document, find_header(table)
    above, body = table.sample[:skipped], table.sample[skipped:]
    if not body and not (above and sizes.declared_sizes(above[-1][1])):
        raise document.error("holds no edges, only a header, comments or empty rows")
    konect, chosen = sizes.KONECT.match(document.text), document.options.columns is not None
    columns = [0, 1] if konect and not chosen else find_end_columns(table, skipped, header)
    try:
        if not body or (header and len(body[0][1]) > len(header)):
            raise NotPlain
        labels, ends = plain_ends(document, body[0], columns, table.delimiter)
        if header and not set(header).isdisjoint(labels):
            raise NotPlain  # The header may come again among the edges.
    except NotPlain:
        labels, ends = collect_labelled(document, _read_row_by_row(table, skipped, header, columns))
    if not chosen:
        _note_other_columns(document, [cells for _, cells in body], header, columns)
        _refuse_total(document, labels, ends)
    labels = checked_labels(document, labels, ends)
    sizes.check_comment_counts(document, len(labels), len(ends) // 2)
    labels = sizes.declared_vertices(document, above, labels, ends) or labels
    if konect and konect[1] == "bip":  # Each side is numbered from 1.
        document.note("the graph is bipartite, so labels are marked left: and right:")
        sided = [(f"left:{labels[u]}", f"right:{labels[v]}") for u, v in pairs(ends)]
        labels, ends = collect_labelled(document, sided)
    u, v = (position + 1 for position in columns)
    return assemble(document, f"an edge list, from columns {u} and {v}", labels, ends)


def _note_other_columns(
    document: Document, rows: list[list[str]], header: list[str], ends: list[int]
) -> None:
    width = min(max(map(len, rows), default=0), 100)
    others = [i for i in range(width) if i not in ends and any(column(rows, i))]
    if others and not header and not rows[0][-1].endswith("}"):
        numbers = ", ".join(str(i + 1) for i in others)
        document.note(f"ignored column{'s' * (len(others) > 1)} {numbers}")
    for i in others:
        weights = "".join(header[i : i + 1]).lower() in ("weight", "value") if header else i == 2
        if weights and 0 in map(plain_number, set(column(rows, i))):
            document.note(f"rows with 0 in column {i + 1} are edges like any other")


def _refuse_total(document: Document, labels: list[str], ends: list[int]) -> None:
    """Refuse a last row of words under rows of numbers."""
    words = [v for v in ends[-2:] if not is_number(labels[v])]
    numbers = words and "".join(x for v, x in enumerate(labels) if v not in words).isdigit()
    if numbers and len(ends) > 6 and set(words).isdisjoint(ends[:-2]):
        raise document.error(
            f"the last row has {quoted(labels[words[0]])} where all others have numbers; if it is "
            "a total or a note, delete it, and if it is an edge, use --columns 1,2",
            document.line_at(document.text.rfind(labels[words[0]])),
        )


def _read_row_by_row(
    table: TextTable, skipped: int, header: list[str], columns: list[int]
) -> Iterator[list[str]]:
    """Yield the ends of each edge, and doubt a longer row whose further cells may be vertices."""
    document, options, first = table.document, table.document.options, None
    declared = options.columns or options.format == "edgelist" or document.suffix == ".ncol"
    padded = table.delimiter != SPACE and (header or f"{table.delimiter}\n" in document.text)
    trusted = bool(declared or padded or sizes.KONECT.match(document.text))
    cut_short = re.search(r" #\w", document.text)
    for line, cells in islice(table, skipped, None):
        if cells == header and not is_number(cells[0]):
            document.note("skipped repeats of the header")
            continue
        if header and len(cells) > len(header) and options.columns is None:
            cause = "the row has more cells than the header; quote names that hold the delimiter"
            raise document.error(f"{cause}, or choose two columns with --columns", line)
        yield (ends := required_cells(document, (line, cells), columns, "the two ends of an edge"))
        first = first or cells
        if len(cells) != len(first) and not trusted:
            extra = max(cells, first, key=len)[max(columns) + 1 :]
            words = not all(map(is_number, extra)) and not extra[0].startswith("{")
            # Words beside numbers are attributes, unless a name such as `#jazz` cut a row short.
            numbered = is_natural("".join(ends)) and not cut_short
            if trusted := all(map(is_natural, extra)) if numbered else words:
                document.doubt(
                    f"assumed that each row is one edge, though line {line} has {len(cells)} cells "
                    f"and the first row {len(first)}; if rows list neighbors, use --format "
                    "adjlist, and if names hold the delimiter, quote them"
                )
