"""The Trivial Graph Format: rows `id name`, a line `#`, and rows `id id`."""

import re

from symbreak.inputs.graphs.edge_builder import GraphBuilder
from symbreak.inputs.graphs.labelled import LabelledGraph
from symbreak.inputs.text.document import Document, is_natural
from symbreak.inputs.text.table import TextTable

_DIVIDER = re.compile(r"\n#[ \t]*+(?:\n|\Z)")


def read_tgf(document: Document) -> LabelledGraph:
    """Labels are the IDs."""
    found, rows = GraphBuilder(document), document.words(comment="")
    for line, (first, *name) in rows:
        if first == "#":
            break
        found.node(first, " ".join(name) or None, line)
    else:
        raise document.format_error("a line '#' under the nodes", "")
    for line, words in rows:
        found.edge(words[0], "".join(words[1:2]), line)
    return found.graph("TGF", "the nodes' names")


def as_tgf(table: TextTable) -> LabelledGraph | None:
    """Above a line `#`, each row declares an ID that the rows below use, and is itself no edge."""
    document = table.document
    if not (divider := _DIVIDER.search(document.text)):
        return None
    nodes = list(filter(None, map(str.split, document.text[: divider.start()].split("\n"))))
    ids = {words[0] for words in nodes}
    if not nodes or len(ids) < len(nodes) or any(name[0] in "#%" for name in ids):
        return None
    edges = [line.split()[:2] for line in document.text[divider.end() :].strip().split("\n")]
    if not all(ends and ids >= set(ends) for ends in edges):
        return None
    names = {words[1] for words in nodes if words[1:] and words[1] != words[0]}
    if names and names <= ids:
        return None
    if any(name in ids or is_natural(name) for name in names):
        raise document.error(
            "the rows above this '#' could be edges, or the nodes of TGF; say which with --format "
            "edgelist or tgf",
            document.line_at(divider.start() + 1),
        )
    return read_tgf(document)
