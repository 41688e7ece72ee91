"""This module reads and writes nauty's graph6 and sparse6, which hold one graph a line."""

import re
from collections.abc import Iterable, Iterator
from math import isqrt

from symbreak.inputs.graphs.labelled import LabelledGraph, assemble, numerals, pairs
from symbreak.inputs.options import DEFAULT_OPTIONS, ReadOptions
from symbreak.inputs.text.document import Document, Origin, quoted
from symbreak.inputs.text.source import Source, name_of, stream_lines
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph

_HEADER = re.compile(r">>(?:graph6|sparse6)<<")
_RECORD = re.compile(rb":?[?-~]+")
_OFFSET = 63
_BITS = {_OFFSET + value: f"{value:06b}" for value in range(64)}


def stream_records(
    source: Source, options: ReadOptions = DEFAULT_OPTIONS
) -> Iterator[tuple[int, bytes]]:
    """Yield each record of a file with its line number, in bounded memory."""
    return _records(stream_lines(source, Origin(name_of(source), options)))


def _records(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, bytes]]:
    for number, line in lines:
        record = _HEADER.sub("", line).strip()
        if record and not record.startswith("#"):
            yield number, record.encode(errors="replace")


def decode_record(record: bytes, options: ReadOptions = DEFAULT_OPTIONS) -> Graph:
    """Return the graph of one graph6 or sparse6 record.

    >>> decode_record(b"DQc").edges
    [(0, 2), (0, 4), (1, 3), (3, 4)]
    """
    n, ends = _decode(record, Origin(f"record {quoted(record.decode(errors='replace'))}", options))
    return Graph.from_edges(n, pairs(ends))


def encode_graph6(graph: Graph) -> str:
    """Return the graph6 record of a graph, whose length grows with the square of the vertex count.

    >>> encode_graph6(decode_record(b":DgH_~"))
    'DQc'
    """
    n = graph.n
    marks, digits = (0, 1) if n < 63 else (1, 3) if n < 258_048 else (2, 6)
    size = [63] * marks + [n >> 6 * place & 63 for place in reversed(range(digits))]
    matrix = bytearray(_matrix_length(n))
    for u, v in graph.edges:
        place, bit = divmod(v * (v - 1) // 2 + u, 6)
        matrix[place] |= 32 >> bit
    return bytes(value + _OFFSET for value in bytes(size) + matrix).decode()


def read_graph6(document: Document) -> LabelledGraph:
    """Read the one record of a graph6 or sparse6 file. The vertices are 0..n-1."""
    records = _records(document.lines())
    line, record = next(records, (1, b""))
    n, ends = _decode(record, document, line)
    other_sizes = [_split(other, document, number)[0] for number, other in records]
    document.require_one_graph(1 + len(other_sizes), "`symbreak sweep` audits them all")
    layout = "sparse6" if record.startswith(b":") else "graph6"
    return assemble(document, layout, numerals(n, first=0), ends)


def is_record(line: str) -> bool:
    """Tell whether the line has the form and length of a record."""
    try:
        _split(line.encode(errors="replace"), Origin("", DEFAULT_OPTIONS), None)
    except InputError:
        return False
    return True


def _matrix_length(n: int) -> int:
    return (n * (n - 1) // 2 + 5) // 6


def _split(record: bytes, origin: Origin, line: int | None) -> tuple[int, bytes]:
    """Split a record into its vertex count and the data after it."""
    if record.startswith((b"&", b";", b">>digraph6<<")):
        raise origin.error("digraph6 and incremental sparse6 are not read; use graph6", line)
    if not _RECORD.fullmatch(record):
        raise origin.error("not graph6 or sparse6, which use the characters ? to ~", line)
    data = record.removeprefix(b":")
    start, end = (2, 8) if data.startswith(b"~~") else (1, 4) if data.startswith(b"~") else (0, 1)
    if len(data) < end:
        raise origin.error("the record is cut off inside its vertex count", line)
    n = int(data[start:end].decode().translate(_BITS), 2)
    if not record.startswith(b":") and len(data) - end != _matrix_length(n):
        cause = f"graph6 for {n:,} vertices takes {end + _matrix_length(n):,} characters"
        raise origin.error(f"{cause}, not {len(data):,}: the record is cut off or damaged", line)
    return n, data[end:]


def _decode(record: bytes, origin: Origin, line: int | None = None) -> tuple[int, list[int]]:
    n, data = _split(record, origin, line)
    origin.require_size(n, 0, line)
    bits = data.decode().translate(_BITS)
    if record.startswith(b":"):
        return n, _sparse_ends(n, bits, origin, line)
    if "1" in bits[n * (n - 1) // 2 :]:
        raise origin.error("the padding bits are not zero: the record is damaged", line)
    origin.require_size(n, bits.count("1"), line)
    ends: list[int] = []
    for one in re.finditer("1", bits):
        v = (1 + isqrt(1 + 8 * one.start())) // 2
        ends += one.start() - v * (v - 1) // 2, v
    return n, ends


def _sparse_ends(n: int, bits: str, origin: Origin, line: int | None) -> list[int]:
    width = max(n - 1, 0).bit_length()
    ends: list[int] = []
    v = position = 0
    while position + width < len(bits):
        v += bits[position] == "1"
        x = int(bits[position + 1 : position + 1 + width] or "0", 2)
        if max(v, x) >= n:
            break
        if x > v:
            v = x
        else:
            ends += x, v
            origin.require_size(n, len(ends) // 2, line)
        position += 1 + width
    # Padding is all ones after its first bit. nauty never fills a whole character with it.
    if "0" in bits[position + 1 :]:
        raise origin.error("the sparse6 record is cut off or damaged", line)
    if len(bits) - position >= 6:
        origin.note("ignored extra padding at the end of the sparse6 record")
    return ends
