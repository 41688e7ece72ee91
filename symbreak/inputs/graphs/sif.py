"""This module reads Cytoscape's SIF, whose rows are `source relation target...`."""

from symbreak.inputs.graphs.labelled import LabelledGraph
from symbreak.inputs.graphs.labels import graph_of_lists
from symbreak.inputs.text.cells import column, column_type
from symbreak.inputs.text.evidence import CERTAIN, STRONG, WEAK, Support
from symbreak.inputs.text.table import SPACE, TextTable, required_cells

# The kinds of interaction that Cytoscape's manual suggests, and its default.
_RELATIONS = frozenset(("pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with"))


def weigh_sif(table: TextTable) -> Support:
    """Weigh rows that all have one of Cytoscape's relations between names of one type."""
    links = [cells for _, cells in table.sample if cells[1:]]
    sources, relations, targets = (set(column(links, position)) for position in range(3))
    if not links or not relations <= _RELATIONS - sources or "" in targets:
        return None
    whole = all(cells[1] in _RELATIONS for _, cells in table.rows if cells[1:])
    usual = relations & {"pp", "interacts with"} and table.delimiter.isspace()
    alike = column_type(sources) == column_type(targets)
    if not whole or not (alike or usual):
        return None
    # As an edge list, this would be a star around a vertex such as `pm`.
    star = not (alike and usual) and len(relations) == 1 and len(sources) == len(links)
    apart, joined = (WEAK, STRONG) if star else (STRONG, CERTAIN)
    return joined if sources & targets else apart, "column 2 holds Cytoscape's relations"


def read_sif(table: TextTable) -> LabelledGraph:
    """Read a SIF file without its relations. Rows are split at tabs if the file has any."""
    document, needs = table.document, "a source, a relation and a target"
    if not document.options.delimiter and table.delimiter != ",":
        table = TextTable(document, "\t" if "\t" in document.text else SPACE, table.marked_names)
    lists = (
        required_cells(document, row, [0, 2] if row[1][1:] else [0], needs) + row[1][3:]
        for row in table.rows[bool(document.options.header) :]
    )
    return graph_of_lists(table, "SIF, without its relations", lists)
