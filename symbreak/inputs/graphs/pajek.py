"""This module reads Pajek: `*Vertices n`, then sections of edges, neighbor lists or a matrix."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from symbreak.inputs.graphs.edge_builder import collect_numbered
from symbreak.inputs.graphs.labelled import LabelledGraph, assemble_named, numerals
from symbreak.inputs.text.document import Document, is_natural, is_number, quoted
from symbreak.inputs.text.table import Row

_WORD = re.compile(r'"[^"]*"?|\S+')
_LINKS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_VERTEX_DATA = ("partition", "vector", "permutation", "cluster", "hierarchy")


class _Section(NamedTuple):
    line: int
    name: str
    arguments: list[str]
    rows: list[Row]


def read_pajek(document: Document) -> LabelledGraph:
    """Read a Pajek file. Labels are the vertices' names if those are distinct, and else 1..n."""
    networks = _networks(document)
    if not networks:
        raise document.format_error("a line '*Vertices N'", "")
    document.require_one_graph(len(networks))
    vertices, *links = networks[0]
    sizes = [document.natural(word, "a size", vertices.line) for word in vertices.arguments[:2]]
    sizes = sizes or [len(vertices.rows)]
    if sizes[-1] > sizes[0] or not (vertices.arguments or vertices.rows):
        raise document.error("expected '*Vertices N' or '*Vertices N FIRST_MODE'", vertices.line)
    n = sizes[0]
    document.require_size(n, 0, vertices.line)
    if not links and n and not document.options.ignore_counts:
        cause = "no *Edges or *Arcs section follows: the file may be cut off"
        raise document.error(f"{cause}. To read it as it is, use --ignore-counts", vertices.line)
    names = _names(document, vertices, n)
    ends = collect_numbered(
        document, (edge for part in links for edge in _edges(document, part, sizes))
    )
    return assemble_named(document, "Pajek", names, numerals(n), ends)


def _sections(document: Document) -> list[_Section]:
    sections: list[_Section] = []
    for line, text in document.lines():
        words = _WORD.findall(text) if '"' in text else text.split()
        if not words or words[0][0] in "%#":
            continue
        if words[0][0] == "*":
            name, *arguments = text.strip()[1:].split() or [""]
            sections.append(_Section(line, name.lower(), arguments, []))
        elif sections:
            sections[-1].rows.append((line, words))
        else:
            document.note("skipped the text above the first line that starts with *")
    return sections


def _networks(document: Document) -> list[list[_Section]]:
    """Group each `*Vertices` section with the sections of links after it."""
    networks: list[list[_Section]] = []
    previous = ""
    for section in _sections(document):
        if section.name == "vertices":
            if previous not in _VERTEX_DATA:
                networks.append([section])
        elif section.name in _LINKS and networks:
            networks[-1].append(section)
        elif section.name not in ("network", "description", *_VERTEX_DATA):
            name, known = quoted("*" + section.name), "*Vertices, then *Edges, *Arcs or *Matrix"
            if networks or section.name in _LINKS:
                raise document.error(f"unexpected section {name}; expected {known}", section.line)
            document.note(f"skipped {name} on line {section.line}")
        previous = section.name
    return networks


def _names(document: Document, vertices: _Section, n: int) -> list[str | None]:
    names: list[str | None] = [None] * n
    seen = set()
    for line, words in vertices.rows:
        if (vertex := document.vertex(words[0], n, line)) in seen:
            raise document.error(f"vertex {vertex + 1} is declared twice", line)
        seen.add(vertex)
        if words[1:] and words[1].count('"') == 1 and words[1][0] == '"':
            raise document.error("the quote is not closed", line)
        names[vertex] = words[1].strip('"') if words[1:] else None
    return names


def _edges(document: Document, section: _Section, sizes: list[int]) -> Iterator[tuple[int, int]]:
    n = sizes[0]
    if section.name == "matrix":
        yield from _matrix(document, section, sizes)
    elif section.name.endswith("list"):
        for line, (first, *others) in section.rows:
            u = document.vertex(first, n, line)
            # A minus sign gives the link a negative weight.
            yield from ((u, document.vertex(v.removeprefix("-"), n, line)) for v in others)
    else:
        yield from (document.edge(words, n, line) for line, words in section.rows)
        count = "".join(section.arguments[:1])
        if is_natural(count) and int(count) > len(section.rows):
            document.count_mismatch(int(count), len(section.rows), "edges", section.line)


def _matrix(document: Document, section: _Section, sizes: list[int]) -> Iterator[tuple[int, int]]:
    """Yield the entries that are not zero. In a two-mode network, columns are the second mode."""
    height, offset = sizes[-1], sizes[1] if len(sizes) == 2 else 0
    width = sizes[0] - offset
    entries = [(line, word) for line, words in section.rows for word in words]
    if len(entries) != height * width:
        cause = f"a {height} by {width} matrix has {height * width:,} entries, not {len(entries):,}"
        raise document.error(f"{cause}; the file may be cut off", section.line)
    for position, (line, word) in enumerate(entries):
        if not is_number(word):
            raise document.error(f"a matrix entry must be a number, not {quoted(word)}", line)
        if float(word.replace(",", ".")):
            yield position // width, offset + position % width
