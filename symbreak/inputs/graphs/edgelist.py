"""Edge lists and tables of edges: SNAP, KONECT, networkx, CSV and TSV."""

from collections.abc import Iterator
from itertools import islice

from symbreak.inputs.graphs import sizes
from symbreak.inputs.graphs.bulk import NotPlain, plain_ends
from symbreak.inputs.graphs.edge_builder import collect_labelled
from symbreak.inputs.graphs.edgelist_checks import AS_THEY_ARE, check_extra_columns
from symbreak.inputs.graphs.headers import Layout, find_layout
from symbreak.inputs.graphs.label_checks import check_labels, refuse_total, whole_numbers
from symbreak.inputs.graphs.labelled import LabelledGraph, assemble, label_numbering, pairs
from symbreak.inputs.text.document import is_natural, is_number
from symbreak.inputs.text.table import SPACE, Row, TextTable, read_rows, required_cells


def read_edge_list(table: TextTable) -> LabelledGraph:
    """One edge a row. Vertices are numbered as they first appear."""
    document, layout = table.document, find_layout(table)
    above, body = table.sample[: layout.skipped], table.sample[layout.skipped :]
    if not body and not (above and sizes.is_size_line(above[-1])):
        raise document.error("holds no edges, only a header, comments or empty rows")
    konect = sizes.KONECT.match(document.text)
    if not konect:
        check_extra_columns(table, layout)
    try:
        labels, ends = _read_in_bulk(table, layout, body)
    except NotPlain:
        labels, ends = collect_labelled(document, _read_row_by_row(table, layout))
    labels = whole_numbers(document, labels, ends)
    sizes.check_comment_counts(document, len(labels), ends)
    declared = sizes.declared_vertices(document, above, labels, ends)
    if body and declared is None and layout.header is None and document.options.header is None:
        sizes.refuse_size_line(document, body[0], labels, ends)
    labels = declared or labels
    refuse_total(document, labels, ends)
    check_labels(table, labels)
    if konect and konect[1] == "bip":  # Each side is numbered from 1.
        document.note("the graph is bipartite, so labels are marked left: and right:")
        sided = [(f"left:{labels[u]}", f"right:{labels[v]}") for u, v in pairs(ends)]
        labels, ends = collect_labelled(document, sided)
    u, v = (column + 1 for column in layout.columns)
    return assemble(document, f"an edge list, from columns {u} and {v}", labels, ends)


def _read_in_bulk(table: TextTable, layout: Layout, body: list[Row]) -> tuple[list[str], list[int]]:
    if not body or _wider_than_header(table, layout, body[0][1]):
        raise NotPlain
    line, cells = body[0]
    vertex = label_numbering()
    ends = plain_ends(table.document, line, vertex, len(cells), layout.columns, table.delimiter)
    if layout.header and not vertex.keys().isdisjoint(layout.header):
        raise NotPlain  # The header may come again among the edges.
    return list(vertex), ends


def _read_row_by_row(table: TextTable, layout: Layout) -> Iterator[list[str]]:
    """The ends of each edge. Stops at a row whose extra cells might be vertices."""
    document = table.document
    trusted = document.options.columns is not None or sizes.KONECT.match(document.text)
    named = layout.header is not None and table.delimiter != SPACE
    first: Row | None = None
    for line, cells in islice(read_rows(document, table.delimiter), layout.skipped, None):
        if cells == layout.header:
            document.note("skipped repeats of the header")
            continue
        if _wider_than_header(table, layout, cells):
            raise document.error(
                "the row has more cells than the header; quote names that hold the delimiter, or "
                "choose two columns by position with --columns",
                line,
            )
        yield required_cells(document, (line, cells), layout.columns, "the two ends of an edge")
        first = first or (line, cells)
        if len(cells) != len(first[1]) and not trusted and not named:
            longer = max(cells, first[1], key=len)
            if _could_be_vertices(longer[max(layout.columns) + 1 :], longer[layout.columns[0]]):
                raise document.error(
                    f"{len(cells)} cells, but line {first[0]} has {len(first[1])}. Quote names "
                    "that hold spaces; use --header for a title or size line, and --format adjlist "
                    f"or metis for lists of neighbors. {AS_THEY_ARE}",
                    line,
                )


def _wider_than_header(table: TextTable, layout: Layout, cells: list[str]) -> bool:
    trusted = table.document.options.columns is not None
    return not trusted and layout.header is not None and len(cells) > len(layout.header)


def _could_be_vertices(extra: list[str], label: str) -> bool:
    return all(map(is_natural, extra)) if is_natural(label) else not all(map(is_number, extra))
