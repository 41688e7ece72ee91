"""Tables in JSON: objects of columns, and lists of records. pandas writes both."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from symbreak.inputs.solutions.kinds import Entry, Reading, Shape, named_columns
from symbreak.inputs.text.columns import VERTEX_NAMES, column_key
from symbreak.inputs.text.document import quoted, quoted_list
from symbreak.inputs.text.json_text import Pairs, Value
from symbreak.inputs.text.table import SAMPLE_ROWS


def entry_at(place: Value, shape: Shape, values: Sequence[Any]) -> Entry:
    if len(values) != shape.width or not all(isinstance(value, str | bool) for value in values):
        raise place.error(f"expected {shape.entry} here{shape.advice}")
    return Entry([v if isinstance(v, str) else str(v).lower() for v in values], place.line)


def frame_entries(reading: Reading, frame: Value) -> list[Entry]:
    """An object of columns, as in `{"nodes": [...], "colors": [...]}` and pandas' `to_json`."""
    if not isinstance(frame.value, Pairs) or not reading.known.isdisjoint(dict(frame.value)):
        return []
    columns = [child for child in frame.children() if child.is_container]
    header, cells = [column.key for column in columns], list(map(_cells, columns))
    if "data" in header and ("index" in header or "columns" in header):
        return record_entries(reading, _split_records(reading, frame))
    chosen = _chosen(reading, header, zip(*cells, strict=False))
    if len(chosen) < reading.shape.width:
        return []
    used = [columns[position] for position in chosen]
    *vertices, values = (cells[position] for position in chosen)
    keyed_by_vertex = type(used[-1].value) is not type(used[0].value)
    if keyed_by_vertex or any(isinstance(cell, list | Pairs) for cell in values):
        return []
    if reading.shape.is_set and not reading.are_flags(list(map(str, values)), len(vertices[0])):
        return []  # A list of members, beside that of all vertices.
    frame.fields()
    if len({tuple(child.key for child in column.children()) for column in used}) > 1:
        raise used[-1].error(
            f"{quoted(used[0].key)} and {quoted(used[-1].key)} differ in their rows"
        )
    frame.note_unused(*used)
    reading.layout = f"the columns {quoted_list([column.key for column in used])}"
    rows = zip(used[-1].children(), *vertices, values, strict=True)
    return [entry_at(place, reading.shape, row) for place, *row in rows if row[-1] is not None]


def record_entries(reading: Reading, children: list[Value]) -> list[Entry]:
    """Objects such as `{"vertex": "a", "color": 1}`. The key of one is its `index`."""
    shape = reading.shape
    records = [({"index": child.key} if child.key else {}) | child.fields() for child in children]
    header = list(dict.fromkeys(key for record in records for key in record))
    keys = [header[i] for i in _chosen(reading, header, (map(r.get, header) for r in records))]
    others = [key for key in header if column_key(key) != "index" and key not in keys]
    member = [True] * (shape.is_set and len(keys) == 1 and keys != ["index"] and not others)
    if children and len(keys) + len(member) < shape.width:
        raise children[0].error(f"expected the keys {shape.header.replace(',', ', ')} here")
    reading.layout = f"records with the keys {quoted_list(keys)}"
    reading.document.note_ignored("key", others)
    rows = ([*map(record.get, keys), *member] for record in records)
    return [entry_at(child, shape, row) for child, row in zip(children, rows, strict=True)]


def _chosen(reading: Reading, header: list[str], rows: Iterable[Iterable[Any]]) -> list[int]:
    sample = [list(map(str, row)) for row in islice(rows, SAMPLE_ROWS)]
    return named_columns(reading.shape, header, sample, reading.known)


def _cells(column: Value) -> list[Any]:
    return [value for _, value in column.value] if isinstance(column.value, Pairs) else column.value


def _split_records(reading: Reading, frame: Value) -> list[Value]:
    """pandas' `orient="split"`: rows under `data`, beside their `index` and `columns`."""
    index, header, data = (frame.part(name) for name in ("index", "columns", "data"))
    rows = data.children() if data else []
    names = [str(name) for name in _cells(header)] if header else [reading.shape.names[0]]
    table = [_cells(row) if row.is_container else [row.value] for row in rows]
    if index and len(index.value) == len(rows):
        if len(names) == reading.shape.ends == 1 and names[0] not in VERTEX_NAMES:
            names = [reading.shape.names[0]]
        names = ["index", *names]
        table = [[name, *cells] for name, cells in zip(_cells(index), table, strict=True)]
    if any(len(cells) != len(names) for cells in table):
        raise frame.error("'data' does not match 'index' and 'columns'")
    return [Value(frame.document, Pairs(zip(names, row, strict=True)), None) for row in table]
