"""This module collects edges within the limits on size: by number, by label, by ID, or in bulk.

The result is always `ends`: the two ends of each edge record, one record after another.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, count, islice

from symbreak.inputs.graphs.labelled import Aliases, LabelledGraph, assemble
from symbreak.inputs.text.document import Document, Origin, quoted
from symbreak.inputs.text.table import SPACE, Row

_MAX_WIDTH = 20
# No quote, comment mark, bracket or white space: nothing that splitting could get wrong.
_NAME = r"[0-9\w][0-9\w.@/-]*+"  # Listing the digits spares them a Unicode look-up.
_OTHER = r"[\w.:+-]++"


def label_numbering() -> dict[str, int]:
    """Return a dict that gives each new label the next vertex number when it is looked up."""
    return defaultdict(count().__next__)


def collect_numbered(origin: Origin, edges: Iterable[tuple[int, int]]) -> list[int]:
    ends = list(chain.from_iterable(islice(edges, min(origin.options.max_edges + 1, 2**60))))
    origin.require_size(0, len(ends) // 2)
    return ends


def collect_labelled(origin: Origin, lists: Iterable[Sequence[str]]) -> tuple[list[str], list[int]]:
    """Return the labels as they first appear, and the ends, from lists `[vertex, *neighbors]`."""
    vertex = label_numbering()
    ends: list[int] = []
    for name, *neighbors in lists:
        u = vertex[name]
        for neighbor in filter(None, neighbors):
            ends += u, vertex[neighbor]
        origin.require_size(len(vertex), len(ends) // 2)
    return list(vertex), ends


@dataclass
class GraphBuilder:
    """A builder collects nodes, each with an ID and perhaps a name, and edges between the IDs."""

    origin: Origin
    names: dict[str, str | None] = field(default_factory=dict)
    edges: list[tuple[str, str, int | None]] = field(default_factory=list)

    def node(self, key: str, name: str | None = None, line: int | None = None) -> None:
        if key in self.names:
            raise self.origin.error(f"a second node has the id {quoted(key)}", line)
        self.names[key] = name
        self.origin.require_size(len(self.names), 0, line)

    def edge(self, source: str, target: str, line: int | None = None) -> None:
        self.edges.append((source, target, line))
        self.origin.require_size(0, len(self.edges), line)

    def add_undeclared(self) -> int:
        """Declare the nodes that only edges name, and count them."""
        declared = len(self.names)
        self.names |= {key: self.names.get(key) for edge in self.edges for key in edge[:2]}
        return len(self.names) - declared

    def ends(self) -> list[int]:
        vertex = {key: index for index, key in enumerate(self.names)}
        for source, target, line in self.edges:
            if source not in vertex or target not in vertex:
                key = quoted(target if source in vertex else source)
                raise self.origin.error(f"an edge ends at {key}, but no node has that id", line)
        return [vertex[key] for edge in self.edges for key in edge[:2]]

    def graph(self, layout: str, source_of_names: str) -> LabelledGraph:
        """Build the graph, with the IDs as its labels and the names as their aliases."""
        aliases = Aliases.if_distinct(source_of_names, self.names.values())
        return assemble(self.origin, layout, self.names, self.ends(), aliases)


class NotPlain(Exception):
    """The file needs the reader that goes row by row, which also words every error."""


def plain_ends(
    document: Document,
    first: Row,
    columns: list[int],
    delimiter: str,
    labels: list[str] | None = None,
) -> tuple[list[str], list[int]]:
    """Return the labels and ends of the rows from `first` on, if all have as many bare cells.

    If the `labels` are declared, no others may occur, and cells before the ends are keywords.
    """
    (first_line, top), width = first, len(first[1])
    vertex = label_numbering() if labels is None else {x: v for v, x in enumerate(labels)}
    if not max(columns) < width <= _MAX_WIDTH or delimiter not in " \t,;|":
        raise NotPlain
    cells = [_NAME if column in columns else _OTHER for column in range(width)]
    cells[0] = re.escape(top[0]) if labels is not None and columns[0] else _NAME
    row = (r"[ \t]++" if delimiter == SPACE else re.escape(delimiter)).join(cells)
    if delimiter == "\t" and width == 2:
        row += "|[0-9]++ ++[0-9]++"
    options, plain_rows = document.options, re.compile(rf"(?:(?: *+(?:{row}) *+)?\n)*+")
    ends: list[int] = []
    for chunk in document.chunks(first_line):
        if not plain_rows.fullmatch(chunk):
            raise NotPlain
        tokens = chunk.replace(delimiter, SPACE).split()
        if width > 2 or columns != [0, 1]:
            every_cell, tokens = tokens, [""] * (len(tokens) // width * 2)
            tokens[0::2], tokens[1::2] = (every_cell[column::width] for column in columns)
        try:
            ends += map(vertex.__getitem__, tokens)
        except KeyError:
            raise NotPlain from None
        if len(vertex) > options.max_vertices or len(ends) > 2 * options.max_edges:
            raise NotPlain
    return list(vertex), ends
