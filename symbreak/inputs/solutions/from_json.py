"""This module reads solutions in JSON or printed by Python: bare, in columns, or certified."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from symbreak.inputs.solutions.kinds import Entry, Reading, Shape, named_columns
from symbreak.inputs.text.columns import VERTEX_NAMES, column_key
from symbreak.inputs.text.document import is_natural, numeric_order, quoted, quoted_list
from symbreak.inputs.text.json_text import Pairs, Value
from symbreak.inputs.text.table import SAMPLE_ROWS

_CERTIFICATE = "symbreak-certificate/"
_VERSIONS = ("1", "2", "3")


def json_entries(reading: Reading, root: Value) -> list[Entry]:
    shape = reading.shape
    own_labels = _certificate_labels(root)
    wrapper = root.part("solution") or root
    solution = wrapper.part(*shape.names)
    if own_labels is not None:
        if solution is None:
            raise wrapper.error(f"this certificate has no {shape.names[0]!r}; check another kind")
        reading.layout = "a certificate"
        return _certified_entries(solution, shape, own_labels)
    if wrapper is not root:
        _account_for_keys(reading, root, wrapper, solution or wrapper)
    if reading.format in (None, "entries") and (entries := _frame_entries(reading, wrapper)):
        return entries
    solution = solution or _elsewhere(reading, wrapper)
    if solution is not None:
        _account_for_keys(reading, wrapper, solution, solution)
    return list(_entries(reading, solution or wrapper))


def _elsewhere(reading: Reading, wrapper: Value) -> Value | None:
    """Find the solution under a key that does not name it, if nothing else could be it."""
    if reading.format == "classes":
        return wrapper.part("classes")
    found = wrapper.part("nodes" if reading.shape.ends == 1 else "links", "data")
    if found is None or found.key in reading.known:
        return None
    if all(isinstance(child.value, Pairs) for child in found.children()):
        return found
    alone = sum(child.is_container for child in wrapper.children()) == 1
    return found if alone and reading.shape.is_set else None


def _certificate_labels(root: Value) -> list[str] | None:
    """Return the labels of a certificate, or of other JSON that symbreak prints with its graph."""
    for child in root.children():
        stated = child.value if child.key == "format" and isinstance(child.value, str) else ""
        if stated.startswith(_CERTIFICATE) and stated.removeprefix(_CERTIFICATE) not in _VERSIONS:
            raise child.error(f"{quoted(stated)} is unknown here; upgrade symbreak")
    graph = root.part("graph")
    labels = graph.part("labels") if graph else None
    if labels is None:
        return None
    if not all(isinstance(label, str) for label in labels.value):
        raise labels.error("the labels must be a list of strings")
    return list(labels.value)


def _certified_entries(solution: Value, shape: Shape, labels: list[str]) -> list[Entry]:
    entries = []
    for index, child in enumerate(solution.children()):
        if shape.ends == 2:
            values = child.value if child.is_container else []
        else:
            values = [child.value, True] if shape.is_set else [str(index), child.value]
        entry = _entry_at(child, shape, values)
        for end, vertex in enumerate(entry.cells[: shape.ends]):
            if not is_natural(vertex) or int(vertex) >= len(labels):
                raise child.error(f"the certificate has no label for vertex {quoted(vertex)}")
            entry.cells[end] = labels[int(vertex)]
        entries.append(entry)
    return entries


def _account_for_keys(reading: Reading, parent: Value, used: Value, solution: Value) -> None:
    """Give notice of unused keys, and refuse bare values beside the vertices in another order."""
    values = solution.value if isinstance(solution.value, list) else []
    bare = reading.format is None and all(isinstance(value, str | bool) for value in values)
    if reading.shape.is_set:
        bare = bare and reading.are_flags(list(map(str, values)))
    for other in parent.children() if bare and values else []:
        names = list(map(str, other.value)) if isinstance(other.value, list) else []
        if other.key == used.key or not len(names) == len(set(names)) == len(values):
            continue
        vertices = reading.known.issuperset(names) and names != reading.vertex_order[: len(names)]
        if vertices or numeric_order(names) not in (None, list(range(len(names)))):
            raise other.error(
                f"{quoted(other.key)} lists the vertices in another order. If the values follow "
                "it, give it the key 'nodes' beside them; if not, use --solution-format values"
            )
    parent.note_unused(used)


def _entries(reading: Reading, solution: Value) -> Iterator[Entry]:
    shape, children = reading.shape, solution.children()
    if reading.format == "classes":
        for number, group in enumerate(children, 1):
            name = group.key or str(number)
            yield from (_entry_at(v, shape, [v.value, name]) for v in group.children())
    elif children and all(isinstance(child.value, Pairs) for child in children):
        yield from _record_entries(reading, children)
    elif isinstance(solution.value, Pairs):
        yield from _keyed(solution, shape)
    elif shape.ends == 2 and shape.valued and all(_is_edge_list(child) for child in children):
        for number, edges in enumerate(children, 1):
            yield from _edge_class(edges, shape, str(number))
    elif (shape.ends == 2 and not shape.is_matching) or any(c.is_container for c in children):
        for child in children:
            yield _entry_at(child, shape, child.value if child.is_container else [])
    else:
        yield from _flat(reading, children)


def _is_edge_list(node: Value) -> bool:
    return isinstance(node.value, list) and all(isinstance(edge, list) for edge in node.value)


def _edge_class(edges: Value, shape: Shape, name: str) -> Iterator[Entry]:
    return (_entry_at(edge, shape, [*edge.value, name]) for edge in edges.children())


def _keyed(solution: Value, shape: Shape) -> Iterator[Entry]:
    """Read each vertex's value, mate or out-neighbors, or each forest's edges. Null is no value."""
    if shape.ends == 2:
        solution.fields()
    children = solution.children()
    valued = {child.key for child in children if child.value is not None}
    for child in children:
        if child.value is None and child.key not in valued:
            if shape.is_matching:
                yield _entry_at(child, shape, [child.key, "None"])
        elif shape.ends == 2 and shape.valued and _is_edge_list(child):
            yield from _edge_class(child, shape, child.key)
        elif not shape.valued and isinstance(child.value, list):
            yield from (_entry_at(v, shape, [child.key, v.value]) for v in child.children())
        elif (shape.ends == 1 or shape.is_matching) and not child.is_container:
            yield _entry_at(child, shape, [child.key, child.value])
        else:
            raise child.error(
                f"expected {shape.entry}, or the solution under the key {shape.names[0]!r}, "
                f"not this {quoted(child.key)}{shape.advice}"
            )


def _flat(reading: Reading, children: list[Value]) -> Iterator[Entry]:
    """Read a list of members, or of one value for each vertex."""
    shape, cells = reading.shape, [str(child.value) for child in children]
    booleans = any(isinstance(child.value, bool) for child in children)
    if shape.is_set and not booleans and not reading.are_flags(cells):
        yield from (_entry_at(child, shape, [child.value, True]) for child in children)
        return
    whole = shape.is_set or shape.is_matching
    vertices = reading.vertices_for(len(children), whole) if children else []
    for vertex, child in zip(vertices, children, strict=False):
        if child.value is not None or shape.is_matching:
            yield _entry_at(child, shape, [vertex, "None" if child.value is None else child.value])


def _entry_at(place: Value, shape: Shape, values: Sequence[Any]) -> Entry:
    if len(values) != shape.width or not all(isinstance(value, str | bool) for value in values):
        raise place.error(f"expected {shape.entry} here{shape.advice}")
    return Entry([v if isinstance(v, str) else str(v).lower() for v in values], place.line)


def _frame_entries(reading: Reading, frame: Value) -> list[Entry]:
    """Read an object of columns, such as `{"nodes": [...], "colors": [...]}` from pandas."""
    if not isinstance(frame.value, Pairs) or not reading.known.isdisjoint(dict(frame.value)):
        return []
    columns = [child for child in frame.children() if child.is_container]
    header, cells = [column.key for column in columns], list(map(_cells, columns))
    if "data" in header and ("index" in header or "columns" in header):
        return _record_entries(reading, _split_records(reading, frame))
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
        first, *_, last = used
        raise last.error(f"{quoted(first.key)} and {quoted(last.key)} differ in their rows")
    frame.note_unused(*used)
    reading.layout = f"the columns {quoted_list([column.key for column in used])}"
    rows = zip(used[-1].children(), *vertices, values, strict=True)
    return [_entry_at(place, reading.shape, row) for place, *row in rows if row[-1] is not None]


def _record_entries(reading: Reading, children: list[Value]) -> list[Entry]:
    """Read objects such as `{"vertex": "a", "color": 1}`. The key of one counts as its `index`."""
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
    return [_entry_at(child, shape, row) for child, row in zip(children, rows, strict=True)]


def _chosen(reading: Reading, header: list[str], rows: Iterable[Iterable[Any]]) -> list[int]:
    sample = [list(map(str, row)) for row in islice(rows, SAMPLE_ROWS)]
    return named_columns(reading.shape, header, sample, reading.known)


def _cells(column: Value) -> list[Any]:
    return [value for _, value in column.value] if isinstance(column.value, Pairs) else column.value


def _split_records(reading: Reading, frame: Value) -> list[Value]:
    """Read pandas' `orient="split"`, which has rows under `data`, beside `index` and `columns`."""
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
