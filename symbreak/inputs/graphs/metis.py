"""This module reads METIS: a line `n m [fmt [ncon]]`, then a line of neighbors for each vertex."""

import re
from contextlib import suppress
from dataclasses import replace

from symbreak.inputs.graphs.labelled import LabelledGraph, assemble, numerals
from symbreak.inputs.text.document import Document, is_number
from symbreak.inputs.text.evidence import CERTAIN, STRONG, Support
from symbreak.inputs.text.table import TextTable
from symbreak.reference.errors import InputError

_OTHER_FORMAT = "If this is not METIS, name its format with --format"
_DIRECTED = "the header counts arcs, as in the directed graphs of PACE 2022, which are not read"


def read_metis(document: Document) -> LabelledGraph:
    """Read a METIS file, which lists each edge at both ends. A blank line is an isolated vertex."""
    rows = ((i, line.split()) for i, line in document.lines() if not line.lstrip().startswith("%"))
    header_line, header = next((row for row in rows if row[1]), (1, []))
    n, m, leading, step = _header(document, header, header_line)
    neighbors: list[list[int]] = []
    lines: list[int] = []
    listed = 0
    for line, words in rows:
        if len(neighbors) < n:
            neighbors.append(_neighbors(document, words, line, n, leading, step))
            lines.append(line)
            listed += len(neighbors[-1])
            document.require_size(n, listed // 2, line)
        elif words:
            cause = f"more than the {n:,} vertex lines declared; a blank line counts as a vertex"
            raise document.error(f"{cause}. {_OTHER_FORMAT}", line)
    # Editors trim the blank lines of isolated vertices from the end. That is harmless only if
    # every edge is there.
    if listed == m:
        _require_symmetry(document, neighbors, lines, _DIRECTED)
    if len(neighbors) < n and listed != 2 * m:
        cause = f"declares {n:,} vertices, but the file has lines for {len(neighbors):,}"
        raise document.error(f"{cause}: it may be cut off. {_OTHER_FORMAT}", header_line)
    _require_symmetry(document, neighbors, lines, "a line may be missing or cut off")
    ends = [end for u, others in enumerate(neighbors) for v in others if u <= v for end in (u, v)]
    if m != len(ends) // 2 and 2 * m != listed:
        document.count_mismatch(m, len(ends) // 2, "edges", header_line)
    return assemble(document, "METIS", numerals(n), ends)


def weigh_metis(table: TextTable) -> Support:
    """Weigh METIS, whose counts that match and lists that mirror each other are hardly chance."""
    options = replace(table.document.options, ignore_counts=False)
    if table.sample[1:] and options.header is None and options.delimiter is None:
        with suppress(InputError):
            m = read_metis(replace(table.document, options=options, notices=[])).graph.m
            return CERTAIN if m > 4 else STRONG, "its first row counts the lists below it"
    return None


def _header(document: Document, words: list[str], line: int) -> tuple[int, int, int, int]:
    """Return n, m, how many numbers open each vertex line, and how many each neighbor takes."""
    flags = words[2] if len(words) > 2 else "0"
    if not 2 <= len(words) <= 4 or not re.fullmatch("[01]{1,3}", flags):
        raise document.format_error("'VERTICES EDGES [FMT [NCON]]'", " ".join(words), line)
    n, m, *rest = (document.natural(word, "a METIS size", line) for word in words)
    document.require_size(n, m, line)
    has_size, has_weights, has_edge_weights = map(int, flags.zfill(3))
    weights = max(rest[1], 1) if len(rest) == 2 else 1
    return n, m, has_size + has_weights * weights, 1 + has_edge_weights


def _neighbors(
    document: Document, words: list[str], line: int, n: int, leading: int, step: int
) -> list[int]:
    weights = words[:leading] + (words[leading + 1 :: 2] if step == 2 else [])
    if len(words) < leading or (len(words) - leading) % step or not all(map(is_number, weights)):
        raise document.error("the weights that the header declares are not all here", line)
    return [document.vertex(word, n, line) for word in words[leading::step]]


def _require_symmetry(
    document: Document, neighbors: list[list[int]], lines: list[int], guess: str
) -> None:
    around = [set(others) for others in neighbors]
    for u, others in enumerate(neighbors):
        for v in others:
            if v >= len(around) or u not in around[v]:
                cause = f"vertex {u + 1} lists {v + 1}, but {v + 1} does not list {u + 1}"
                raise document.error(f"{cause}: {guess}. {_OTHER_FORMAT}", lines[u])
