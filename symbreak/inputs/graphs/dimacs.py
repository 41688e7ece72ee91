"""This module reads DIMACS (`p edge n m`, then `e u v`) and PACE (`p tw n m`, then `u v`)."""

from collections.abc import Iterable, Iterator
from itertools import chain

from symbreak.inputs.graphs.edge_builder import NotPlain, collect_numbered, plain_ends
from symbreak.inputs.graphs.labelled import LabelledGraph, assemble, numerals, pairs
from symbreak.inputs.text.document import Document, quoted
from symbreak.inputs.text.table import SPACE, Row

_EDGE_KEYWORDS = ("e", "a", "E", "A")
# Vertex weights, and the geometry that some generators record.
_IGNORED_KEYWORDS = frozenset("ndvxNDVX")
_NOT_GRAPHS = ("cnf", "wcnf", "sat", "hs", "htd", "hg", "sc")


def read_dimacs(document: Document) -> LabelledGraph:
    """Read a DIMACS or PACE file. The vertices are 1..n, as its problem line declares."""
    rows = document.words(comment="cC#%")
    problem = next(rows, (1, []))
    line, n, m = _problem(document, problem)
    labels = numerals(n)
    first = next(rows, (line, []))
    if first[1][2:] and first[1][0].isdigit():
        document.note("ignored all but the first two numbers of each row")
    try:
        columns = [1, 2] if first[1][:1] and first[1][0] in _EDGE_KEYWORDS else [0, 1]
        ends = plain_ends(document, first, columns, SPACE, labels)[1] if first[1] else []
    except NotPlain:
        ends = collect_numbered(document, _read_row_by_row(document, chain([first], rows), n))
    records = len(ends) // 2
    # Some files count each edge once and list it in both directions.
    if records != m and not (records > m == len(set(map(frozenset, pairs(ends))))):
        document.count_mismatch(m, records, "edges", line)
    return assemble(document, f"DIMACS or PACE {quoted(' '.join(problem[1][:2]))}", labels, ends)


def _problem(document: Document, row: Row) -> tuple[int, int, int]:
    line, words = row
    if len(words) < 4 or words[0].lower() != "p":
        expected = "the DIMACS problem line 'p edge VERTICES EDGES'"
        raise document.format_error(expected, " ".join(words), line)
    kind = words[1].lower()
    if kind in _NOT_GRAPHS:
        declared = "a formula or a hypergraph, as in PACE's hitting set"
        raise document.error(f"'p {kind}' declares {declared}, not a graph", line)
    if kind == "ocr" and len(words) > 5:
        raise document.error("PACE's 'p ocr' with a cutwidth and an ordering is not read", line)
    sizes = [document.natural(word, "a size", line) for word in words[2:5]]
    # PACE's one-sided crossing minimization gives the two sides before the edges.
    n, m = (sizes[0] + sizes[1], sizes[2]) if kind == "ocr" and len(sizes) == 3 else sizes[:2]
    document.require_size(n, m, line)
    return line, n, m


def _read_row_by_row(document: Document, rows: Iterable[Row], n: int) -> Iterator[tuple[int, int]]:
    for line, words in rows:
        if words[0] in _IGNORED_KEYWORDS:
            document.note(f"ignored the lines that start with {quoted(words[0])}")
        elif words[0].lower() == "p":
            raise document.error("a second problem line; keep one graph in a file", line)
        else:
            yield document.edge(words[1:] if words[0] in _EDGE_KEYWORDS else words, n, line)
