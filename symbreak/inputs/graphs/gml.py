"""This module reads GML: nested lists of keys and values, as in `graph [ node [ id 1 ] ]`."""

import html
import re
from collections.abc import Iterator

from symbreak.inputs.graphs.edge_builder import GraphBuilder
from symbreak.inputs.graphs.labelled import LabelledGraph, assemble_named
from symbreak.inputs.text.document import Document, quoted

_TOKEN = re.compile(r'#.*|"[^"]*+"?|[\[\]]|[^\s\[\]"]++')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_ENTITY = re.compile(r"&#?\w{1,10};")
_FIELDS = ("id", "label", "source", "target")


def read_gml(document: Document) -> LabelledGraph:
    """Read a GML file. Labels are the nodes' `label` values if those are distinct, and else IDs."""
    found, ids = GraphBuilder(document), []
    for kind, fields, line in _elements(document):
        try:
            if kind == "edge":
                found.edge(_identity(fields["source"]), _identity(fields["target"]), line)
            else:
                found.node(_identity(fields["id"]), fields.get("label"), line)
                ids.append(fields["id"])
        except KeyError as missing:
            raise document.error(f"this {kind} has no {missing.args[0]}", line) from None
    return assemble_named(document, "GML", list(found.names.values()), ids, found.ends())


def _identity(name: str) -> str:
    """Strip the leading zeros of an ID, since IDs in GML are integers and 007 is 7."""
    return re.sub(r"\A\+?0*(?=[0-9]+\Z)", "", name) if name[:1] in "+0" else name


def _elements(document: Document) -> Iterator[tuple[str, dict[str, str], int]]:
    """Yield the kind, fields and line of each node and edge of the first graph."""
    path: list[str] = []
    fields: dict[str, str] = {}
    graphs = start = line = 0
    tokens = _tokens(document.text)
    for line, key in tokens:
        inside = graphs == 1 and path in (["graph", "node"], ["graph", "edge"])
        if key == "]":
            if not path:
                raise document.error("this ] closes nothing", line)
            if inside:
                yield path[1], fields, start
            path.pop()
            continue
        if not _KEY.fullmatch(key):
            raise document.error(f"expected a key, found {quoted(key)}", line)
        key, (_, value) = key.lower(), next(tokens, (line, "]"))
        if value == "]" or value.count('"') == 1:
            cause = f"{quoted(key)} has no complete value; the file may be cut off"
            raise document.error(cause, line)
        if value == "[":
            path.append(key)
            graphs += path == ["graph"]
            if len(path) == 2:
                fields, start = {}, line
            elif path in (["node"], ["edge"]):
                raise document.error(f"this {key} is outside the graph", line)
            if len(path) > document.options.max_nesting:
                raise document.limit_error("nested lists", "max_nesting", line)
        elif inside and key in _FIELDS:
            if key in fields and key != "label":
                raise document.error(f"a second {key} in one {path[1]}", line)
            fields[key] = _ENTITY.sub(lambda entity: html.unescape(entity[0]), value.strip('"'))
    if path:
        cause = f"the list {quoted(path[-1])} is never closed: the file is cut off"
        raise document.error(cause, line)
    if not graphs:
        raise document.format_error("'graph [ ... ]'", "")
    document.require_one_graph(graphs)


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    line, start = 1, 0
    for match in _TOKEN.finditer(text):
        token, previous, start = match[0], start, match.start()
        line += text.count("\n", previous, start)
        if token[0] != "#":
            yield line, token
