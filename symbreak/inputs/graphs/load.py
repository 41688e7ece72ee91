"""This module makes a graph from a name, or from a file in the format that the file declares."""

import os
import re
from collections.abc import Callable
from itertools import islice

from symbreak.inputs.graphs import dimacs, gml, graph6, graphml, lists, matrix, metis, sif, tgf
from symbreak.inputs.graphs.edgelist import read_edge_list
from symbreak.inputs.graphs.graph6 import is_record
from symbreak.inputs.graphs.labelled import LabelledGraph
from symbreak.inputs.graphs.labels import with_marked_names
from symbreak.inputs.graphs.layouts import choose_layout
from symbreak.inputs.graphs.matrix_market import read_matrix_market
from symbreak.inputs.graphs.named import BUILT_IN, named_graph
from symbreak.inputs.graphs.node_link import read_json
from symbreak.inputs.graphs.pajek import read_pajek
from symbreak.inputs.options import DEFAULT_OPTIONS, ReadOptions
from symbreak.inputs.text.document import Document, Origin
from symbreak.inputs.text.json_text import JSON_COMMENTS
from symbreak.inputs.text.source import Source, name_of, read_document
from symbreak.inputs.text.table import TextTable
from symbreak.inputs.text.unread_formats import refuse_unread_graph
from symbreak.reference.errors import InputError
from symbreak.reference.garbage_collection import collector_paused

_TABLE_READERS: dict[str, Callable[[TextTable], LabelledGraph]] = {
    "edgelist": read_edge_list,
    "adjlist": lists.read_lists,
    "matrix": matrix.read_matrix,
    "edge-index": lists.read_edge_index,
    "sif": sif.read_sif,
}
_READERS: dict[str, Callable[[Document], LabelledGraph]] = {
    "tgf": tgf.read_tgf,
    "json": read_json,
    "dimacs": dimacs.read_dimacs,
    "pace": dimacs.read_dimacs,
    "metis": metis.read_metis,
    "mtx": read_matrix_market,
    "graph6": graph6.read_graph6,
    "sparse6": graph6.read_graph6,
    "gml": gml.read_gml,
    "graphml": graphml.read_graphml,
    "pajek": read_pajek,
}
_HEAD = 1 << 20
_SUFFIXES = {
    **{f".{name}": name for name in ("adjlist", "sif", "tgf", "mtx", "gml", "graphml")},
    **dict.fromkeys((".col", ".clq", ".dimacs", ".gr"), "dimacs"),
    **dict.fromkeys((".graph", ".metis"), "metis"),
    **dict.fromkeys((".g6", ".s6"), "graph6"),
    **dict.fromkeys((".net", ".paj"), "pajek"),
}
_COMMENTS = r"(?:\s*+[#%].*+)*+\s*+"
_SIGNATURES = {
    "graphml": r"\s*+<(?:[?!]|(?:\w+:)?(?:graphml|gexf|html)\b)",
    "graph6": r"\s*+>>(?:graph6|sparse6)<<",
    "dimacs": r"(?:\s*+[c#%].*+)*+\s*+p[ \t]++[a-z][\w-]*+[ \t]++-?\d++[ \t]++-?\d",
    "gml": _COMMENTS + r'(?:[a-z]\w*+\s++(?:"[^"]*+"|[\d.]++)' + _COMMENTS + r")*+graph\s*+\[",
    "json": JSON_COMMENTS + r'(?:\{\s*+["}/]|\[\s*+[\[\]{])',
    "pajek": r"(?:.*+\n){0,100}?[ \t]*+\*(?:vertices|network)\b",
}
_COMMENTED_SIZES = re.compile(
    r"\s*+%.*coordinate.*+\n(?:%.*+\n)*?%(?:[ \t]*+\d++){3}[ \t]*+\n", re.IGNORECASE
)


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
        name = options.format or _declared_format(document)
        # People leave the last line end out of short files; programs that write long ones do not.
        unfinished = not document.text.endswith("\n") and document.text.count("\n") >= 100
        if unfinished and name not in ("gml", "graphml", "json"):
            document.note("the last line has no line end, so the file may be cut off")
        if name not in _READERS:
            table = with_marked_names(TextTable(document))
            name = choose_layout(table) if name in ("csv", "tsv") else name
        return _READERS[name](document) if name in _READERS else _TABLE_READERS[name](table)


def _is_file(name: str) -> bool:
    """Tell whether anything has this path, except a folder named like a built-in graph."""
    if os.path.isdir(name):  # noqa: PTH112 (pathlib raises on names that are too long)
        return name not in BUILT_IN
    return os.path.lexists(name)


def _declared_format(document: Document) -> str:
    """Return one of `FORMATS`. `csv` stands for any table, whose layout is still to be found."""
    head = document.text[:_HEAD]
    if re.match(r"\s*+%++ ?MatrixMarket", head, re.IGNORECASE):
        # Some collections comment the size line out, to make an edge list of a matrix.
        _, first = next(document.words(comment="%"), (0, []))
        return "edgelist" if len(first) == 2 and _COMMENTED_SIZES.match(head) else "mtx"
    for name, signature in _SIGNATURES.items():
        if re.match(signature, head, re.IGNORECASE):
            return name
    refuse_unread_graph(document, head)
    options, named = document.options, _SUFFIXES.get(document.suffix)
    if (options.header, options.columns, options.delimiter) != (None, None, None):
        return "sif" if named == "sif" and options.columns is None else "csv"
    if named:
        return named
    rows = [words for _, words in islice(document.words(comment="#%"), 1000)]
    if rows and all(len(words) == 1 for words in rows) and is_record(rows[0][0]):
        return "graph6"
    edges = [words for words in rows if words[0] == "e" and len(words) == 3 and words[1].isdigit()]
    if len(edges) > max(len(rows) / 2, 1):
        return "dimacs"  # Its reader asks for the missing problem line.
    # PACE's directed variant of METIS counts arcs. The reader of METIS refuses it by name.
    counts_arcs = rows[1:] and rows[0][1:] == [str(sum(map(len, rows[1:]))), "0"]
    return "metis" if counts_arcs and min(map(len, rows)) == 1 else "csv"
