"""This module collects edges within the limits on size: by number, by label, by ID, or in bulk.

The result is always `ends`: the two ends of each edge record, one record after another.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

from symbreak.inputs.graphs.labelled import (
    LabelledGraph,
    aliases_if_distinct,
    assemble,
    label_numbering,
)
from symbreak.inputs.text.document import Document, Origin, quoted
from symbreak.inputs.text.table import SPACE

_MAX_WIDTH = 20
# No quote, comment mark, bracket or white space: nothing that splitting could get wrong.
_NAME = r"[0-9\w][0-9\w.@/-]*+"  # Listing the digits spares them a Unicode look-up.
_OTHER = r"[\w.:+-]++"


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
        self.names |= {
            key: None for edge in self.edges for key in edge[:2] if key not in self.names
        }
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
        aliases = aliases_if_distinct(source_of_names, list(self.names.values()))
        return assemble(self.origin, layout, self.names, self.ends(), aliases)


class NotPlain(Exception):
    """The file needs the reader that goes row by row, which also words every error."""


def plain_ends(
    document: Document,
    first_line: int,
    vertex: Mapping[str, int],
    width: int,
    columns: list[int],
    delimiter: str = SPACE,
    keyword: str | None = None,
) -> list[int]:
    """Return the ends of all edges from `first_line` on, if each row is `width` bare cells.

    A `keyword` stands in place of the first cell of every row.
    """
    if not max(columns) < width <= _MAX_WIDTH or delimiter not in " \t,;|":
        raise NotPlain
    cells = [_NAME if column in columns else _OTHER for column in range(width)]
    cells[0] = keyword or _NAME
    row = (r"[ \t]++" if delimiter == SPACE else re.escape(delimiter)).join(cells)
    if delimiter == "\t" and width == 2:
        row += "|[0-9]++ ++[0-9]++"
    plain_rows = re.compile(rf"(?:(?: *+(?:{row}) *+)?\n)*+")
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
        if (
            len(vertex) > document.options.max_vertices
            or len(ends) > 2 * document.options.max_edges
        ):
            raise NotPlain
    return ends
