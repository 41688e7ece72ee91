"""Solutions as JSON or as Python prints them: bare, wrapped, in columns, or in a certificate."""

from collections.abc import Iterator

from symbreak.inputs.solutions.frames import entry_at, frame_entries, record_entries
from symbreak.inputs.solutions.kinds import Entry, Reading, Shape
from symbreak.inputs.text.document import is_natural, numeric_order, quoted
from symbreak.inputs.text.json_text import Pairs, Value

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
    if reading.format in (None, "entries") and (entries := frame_entries(reading, wrapper)):
        return entries
    solution = solution or _elsewhere(reading, wrapper)
    if solution is not None:
        _account_for_keys(reading, wrapper, solution, solution)
    return list(_entries(reading, solution or wrapper))


def _elsewhere(reading: Reading, wrapper: Value) -> Value | None:
    """The solution under a key that does not say what it is, if nothing else could be it."""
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
    """The labels of a certificate, or of anything else that symbreak prints with its graph."""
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
        entry = entry_at(child, shape, values)
        for end, vertex in enumerate(entry.cells[: shape.ends]):
            if not is_natural(vertex) or int(vertex) >= len(labels):
                raise child.error(f"the certificate has no label for vertex {quoted(vertex)}")
            entry.cells[end] = labels[int(vertex)]
        entries.append(entry)
    return entries


def _account_for_keys(reading: Reading, parent: Value, used: Value, solution: Value) -> None:
    """Beside a bare list of values, a list of vertices may say whose values they are."""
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
            yield from (
                entry_at(v, shape, [v.value, group.key or str(number)]) for v in group.children()
            )
    elif children and all(isinstance(child.value, Pairs) for child in children):
        yield from record_entries(reading, children)
    elif isinstance(solution.value, Pairs):
        yield from _keyed(solution, shape)
    elif shape.has_edge_values and all(_is_edge_list(child) for child in children):
        for number, edges in enumerate(children, 1):
            yield from _edge_class(edges, shape, str(number))
    elif (shape.ends == 2 and not shape.is_matching) or any(c.is_container for c in children):
        for child in children:
            yield entry_at(child, shape, child.value if child.is_container else [])
    else:
        yield from _flat(reading, children)


def _is_edge_list(node: Value) -> bool:
    return isinstance(node.value, list) and all(isinstance(edge, list) for edge in node.value)


def _edge_class(edges: Value, shape: Shape, name: str) -> Iterator[Entry]:
    return (entry_at(edge, shape, [*edge.value, name]) for edge in edges.children())


def _keyed(solution: Value, shape: Shape) -> Iterator[Entry]:
    """By vertex its value, mate or out-neighbors; by forest its edges. Null is no value."""
    if shape.ends == 2:
        solution.fields()
    children = solution.children()
    valued = {child.key for child in children if child.value is not None}
    for child in children:
        if child.value is None and child.key not in valued:
            if shape.is_matching:
                yield entry_at(child, shape, [child.key, "None"])
        elif shape.has_edge_values and _is_edge_list(child):
            yield from _edge_class(child, shape, child.key)
        elif not shape.valued and isinstance(child.value, list):
            yield from (entry_at(head, shape, [child.key, head.value]) for head in child.children())
        elif (shape.ends == 1 or shape.is_matching) and not child.is_container:
            yield entry_at(child, shape, [child.key, child.value])
        else:
            raise child.error(
                f"expected {shape.entry}, or the solution under the key {shape.names[0]!r}, "
                f"not this {quoted(child.key)}{shape.advice}"
            )


def _flat(reading: Reading, children: list[Value]) -> Iterator[Entry]:
    """A list of members, or of one value for each vertex."""
    shape, cells = reading.shape, [str(child.value) for child in children]
    booleans = any(isinstance(child.value, bool) for child in children)
    if shape.is_set and not booleans and not reading.are_flags(cells):
        yield from (entry_at(child, shape, [child.value, True]) for child in children)
        return
    whole = shape.is_set or shape.is_matching
    vertices = reading.vertices_for(len(children), whole) if children else []
    for vertex, child in zip(vertices, children, strict=False):
        if child.value is not None or shape.is_matching:
            yield entry_at(child, shape, [vertex, "None" if child.value is None else child.value])
