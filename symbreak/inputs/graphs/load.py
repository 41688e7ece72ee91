"""From a file or a name to a graph."""

import os
from collections.abc import Callable

from symbreak.inputs.graphs import lists, matrix, tgf
from symbreak.inputs.graphs.detect import detect_format
from symbreak.inputs.graphs.dimacs import read_dimacs
from symbreak.inputs.graphs.edgelist import read_edge_list
from symbreak.inputs.graphs.gml import read_gml
from symbreak.inputs.graphs.graph6 import read_graph6
from symbreak.inputs.graphs.graphml import read_graphml
from symbreak.inputs.graphs.labelled import LabelledGraph
from symbreak.inputs.graphs.matrix_market import read_matrix_market
from symbreak.inputs.graphs.metis import read_metis
from symbreak.inputs.graphs.named import BUILT_IN, named_graph
from symbreak.inputs.graphs.node_link import read_json
from symbreak.inputs.graphs.pajek import read_pajek
from symbreak.inputs.graphs.sizes import KONECT
from symbreak.inputs.options import DEFAULT_OPTIONS, ReadOptions
from symbreak.inputs.text.document import Document, Origin
from symbreak.inputs.text.source import Source, name_of, read_document
from symbreak.inputs.text.table import TextTable
from symbreak.reference.errors import InputError
from symbreak.reference.garbage_collection import collector_paused

_LONG_FILE_LINES = 100
_LAYOUTS = (tgf.as_tgf, lists.as_lists, matrix.as_matrix, lists.as_sif)


def _read_table(table: TextTable) -> LabelledGraph:
    """The layout whose test the whole table passes, or else an edge list."""
    if table.document.options.columns is None and not KONECT.match(table.document.text):
        for layout in _LAYOUTS:
            if graph := layout(table):
                return graph
    return read_edge_list(table)


_TABLE_READERS: dict[str, Callable[[TextTable], LabelledGraph]] = {
    "csv": _read_table,
    "tsv": _read_table,
    "edgelist": read_edge_list,
    "adjlist": lists.read_lists,
    "matrix": matrix.read_matrix,
    "edge-index": lists.read_edge_index,
    "sif": lists.read_sif,
}
_READERS: dict[str, Callable[[Document], LabelledGraph]] = {
    "tgf": tgf.read_tgf,
    "json": read_json,
    "dimacs": read_dimacs,
    "pace": read_dimacs,
    "metis": read_metis,
    "mtx": read_matrix_market,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "gml": read_gml,
    "graphml": read_graphml,
    "pajek": read_pajek,
}


def load_graph(source: Source, options: ReadOptions = DEFAULT_OPTIONS) -> LabelledGraph:
    """Read a file or `-`, or make a built-in or generated graph. A file wins over a name.

    >>> load_graph("grid:2,3")
    LabelledGraph(n=6, m=7)
    """
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"expected a file name or a graph's name, not {type(source).__name__}")
    with collector_paused():
        if isinstance(source, str) and source != "-" and not _is_file(source):
            return named_graph(source, options)
        document = read_document(source, Origin(name_of(source), options))
        if not document.text or document.text.isspace():
            raise document.error("it is empty. For a graph without vertices, use empty:0")
        if options.format != "json":
            document = matrix.without_brackets(document)
        name = options.format or detect_format(document)
        if name not in ("gml", "graphml", "json"):
            _note_missing_line_end(document)
        if name in _TABLE_READERS:
            return _TABLE_READERS[name](TextTable(document))
        return _READERS[name](document)


def _note_missing_line_end(document: Document) -> None:
    """People leave the last line end out of short files; programs that write long ones do not."""
    if not document.text.endswith("\n") and document.text.count("\n") >= _LONG_FILE_LINES:
        document.note("the last line has no line end, so the file may be cut off")


def _is_file(name: str) -> bool:
    """Anything there counts, so that opening it reports the cause; a folder yields to a name."""
    if os.path.isdir(name):  # noqa: PTH112 (pathlib raises on names that are too long)
        return name not in BUILT_IN
    return os.path.lexists(name)
