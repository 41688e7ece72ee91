"""This module reads graphs in JSON: nodes and links, a list of pairs, or neighbors by key."""

from typing import Any

from symbreak.inputs.graphs.edge_builder import GraphBuilder
from symbreak.inputs.graphs.labelled import LabelledGraph, assemble
from symbreak.inputs.text.columns import named_ends
from symbreak.inputs.text.document import Document, is_natural, quoted
from symbreak.inputs.text.json_text import Pairs, Value, parse_json


def read_json(document: Document) -> LabelledGraph:
    root = parse_json(document)
    inner = root.part("elements", "graph")
    if inner and not root.part("nodes") and inner.part("nodes"):
        root = inner
    nodes, links = root.part("nodes", "vertices"), root.part("links", "edges")
    if links:
        root.note_unused(nodes, links, harmless=("directed", "multigraph", "graph"))
    elif isinstance(root.value, list):
        links = root
    else:
        return _by_key(root)
    declared = [_fields(node) for node in nodes.children()] if nodes else []
    key = next((k for k in ("id", "key", "name", "label") if all(k in n for n in declared)), None)
    if nodes and (key is None or isinstance(nodes.value, Pairs)):
        raise nodes.error("expected a list of nodes, each with an 'id'")
    found = GraphBuilder(document)
    for node in declared:
        name = node.get("name")
        found.node(_label(root, node[str(key)]), name if isinstance(name, str) else None)
    mentions = [name for link in links.children() for name in _ends(link)]
    by_position = all(is_natural(name) and int(name) < len(declared) for name in mentions)
    if key != "id" and by_position and not found.names.keys() >= set(mentions):
        ends = list(map(int, mentions))
        return assemble(document, "node-link JSON, by position", found.names, ends)
    for source, target in zip(mentions[0::2], mentions[1::2], strict=True):
        found.edge(source, target)
    if not declared:
        found.add_undeclared()
    return found.graph("node-link JSON" if nodes else "a JSON list of edges", "the key 'name'")


def _fields(item: Value) -> dict[str, Any]:
    """Return the fields of a node or link, which Cytoscape keeps under `data`."""
    if not isinstance(item.value, Pairs):
        return {"id": item.value}
    fields = item.fields()
    wrapped = isinstance(fields.get("data"), Pairs) and fields.keys().isdisjoint(("id", "source"))
    return dict(fields["data"]) if wrapped else fields


def _ends(link: Value) -> list[str]:
    if isinstance(link.value, Pairs):
        fields = _fields(link)
        keys = list(fields)
        ends = [fields[keys[column]] for column in named_ends(keys) or []]
    else:
        ends = link.value if link.is_container else []
    if len(ends) != 2:
        raise link.error("in JSON, an edge is a pair, or an object with a 'source' and a 'target'")
    return [_label(link, end) for end in ends]


def _label(place: Value, name: Any) -> str:
    """Turn a node's ID into a label. networkx writes the node (0, 1) as a list."""
    if isinstance(name, list) and all(isinstance(part, str) for part in name):
        return f"({', '.join(name)})"
    if not isinstance(name, str):
        raise place.error("a node's ID must be a number or a string")
    return name


def _by_key(root: Value) -> LabelledGraph:
    """Read an object such as `{"a": ["b"], "b": []}`, in which each neighbor is a key too."""
    lists = root.fields()
    vertex = {name: index for index, name in enumerate(lists)}
    ends: list[int] = []
    for child in root.children():
        if not isinstance(child.value, list) or not all(
            isinstance(name, str) and name in vertex for name in child.value
        ):
            raise child.error(
                "a graph in JSON has 'nodes' and 'links' or 'edges', or a list of neighbors under "
                f"each vertex; {quoted(child.key)} is neither"
            )
        ends += (vertex[end] for name in child.value for end in (child.key, name))
    return assemble(root.document, "JSON lists of neighbors", vertex, ends)
