"""This module chooses the layout of a table that does not state it.

A table is an edge list by default. Another layout replaces that reading on strong evidence, and is
a doubt on weak evidence. A table is refused only if it is clearly no edge list, and no other
layout has strong evidence.
"""

import re

from symbreak.inputs.graphs import lists, matrix, metis, sif, sizes, tgf
from symbreak.inputs.text.cells import column
from symbreak.inputs.text.columns import names_source
from symbreak.inputs.text.document import is_number, plain_number
from symbreak.inputs.text.evidence import CERTAIN, DEFAULT, STRONG, Candidate, choose
from symbreak.inputs.text.table import SPACE, TextTable

# The first layout that is certain ends the search.
_LAYOUTS = {
    "metis": ("this is METIS", metis.weigh_metis),
    "tgf": ("this is TGF", tgf.weigh_tgf),
    "matrix": ("this is an adjacency matrix", matrix.weigh_matrix),
    "adjlist": ("each row lists neighbors", lists.weigh_lists),
    "sif": ("this is SIF", sif.weigh_sif),
    "edge-index": ("each column is one edge", lists.weigh_edge_index),
}
_TORN = re.compile(r"[\[({][^\])}]*|[^\[({]*[\])}],?")
_SPLIT_NAME = re.compile(r"^(?:[^\s#%\"'({]++ ){2,}[^\W\d][^\s{]*+ \{.*\}$", re.MULTILINE)


def choose_layout(table: TextTable) -> str:
    """Return the name in `FORMATS` of the layout that has the best evidence."""
    document, top = table.document, table.sample[0][1] if table.sample else []
    if document.options.columns is not None or sizes.KONECT.match(document.text) or not top:
        return "edgelist"
    fits = []
    for name, (claim, weigh) in _LAYOUTS.items():
        if support := weigh(table):
            fits.append(Candidate(name, claim, f"--format {name}", *support))
            if support[0] is CERTAIN:
                break
    if (objection := _objection_to_edges(table)) is None:
        declared = names_source(top) or document.suffix in (".edgelist", ".edges", ".ncol")
        evidence = CERTAIN if declared else DEFAULT
        fits.append(Candidate("edgelist", "each row is one edge", "--format edgelist", evidence))
    elif all(fit.evidence < STRONG for fit in fits):
        advice = "".join(f"If {fit.claim}, use {fit.option}. " for fit in fits)
        remedy = "To read the first two cells of every row as an edge, use --columns 1,2"
        raise document.error(f"{objection[1]}. {advice}{remedy}", objection[0])
    return choose(document, fits)


def _objection_to_edges(table: TextTable) -> tuple[int, str] | None:
    """Return a line and a cause, if the first rows are clearly not one edge each."""
    (line, top), rows = table.sample[0], [cells for _, cells in table.sample]
    if len(rows[-1]) == 1 < max(map(len, rows)):
        return table.sample[-1][0], "this row has only one cell: the file may be cut off"
    if 2 * sum(cells[0].endswith(":") for cells in rows) > len(rows):
        return line, "the first cells end in a colon; for lists of neighbors, use --format adjlist"
    if any(cell.startswith("{") and cell.endswith(("{}", "':")) for cell in column(rows, 1)):
        return line, "attributes stand where a vertex belongs, as in a damaged adjacency list"
    if 2 * sum(any(map(_TORN.fullmatch, cells[:2])) for cells in rows) > len(rows):
        return line, "brackets are torn apart, as in a printed list; write two bare names a row"
    starts = [[*map(plain_number, cells[:3])] for cells in rows[:100] if is_number(cells[0])]
    binary = len(starts) > 2 and all(start[2:] and {*start[:2]} <= {0, 1} for start in starts)
    row_names = {name for name in top[1:] if not is_number(name)} & set(column(rows[1:], 0))
    named_twice = len(row_names) > 1 + (len(top) > 3) and any(map(is_number, column(rows, 1)))
    if named_twice or (binary and any(start[2] == 0 for start in starts)):
        return line, (
            "this looks like a matrix that is not a square of numbers: it may be an incidence "
            "matrix, several matrices, or an adjacency matrix that is cut off or has another column"
        )
    if table.delimiter == SPACE and (split := _SPLIT_NAME.search(table.document.text, 0, 100_000)):
        cause = "more than two words stand before the attributes. Quote names that hold spaces"
        return table.document.line_at(split.start()), cause
    return None
