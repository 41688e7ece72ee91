"""This module reads the Trivial Graph Format: rows `id name`, a line `#`, and rows `id id`."""

import re

from symbreak.inputs.graphs.edge_builder import GraphBuilder
from symbreak.inputs.graphs.labelled import LabelledGraph
from symbreak.inputs.text.document import Document, is_natural
from symbreak.inputs.text.evidence import CERTAIN, STRONG, WEAK, Support
from symbreak.inputs.text.table import TextTable

_DIVIDER = re.compile(r"\n#[ \t]*+(?:\n|\Z)")


def read_tgf(document: Document) -> LabelledGraph:
    """Read a TGF file. Labels are the IDs, and the names are their aliases."""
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


def weigh_tgf(table: TextTable) -> Support:
    """Weigh a line `#` under rows that each declare an ID, and above rows that use only those."""
    document = table.document
    if "#" not in document.text or not (divider := _DIVIDER.search(document.text)):
        return None
    nodes = list(filter(None, map(str.split, document.text[: divider.start()].split("\n"))))
    ids = {words[0] for words in nodes}
    if not nodes or len(ids) < len(nodes) or any(name[0] in "#%" for name in ids):
        return None
    edges = [line.split()[:2] for line in document.text[divider.end() :].strip().split("\n")]
    names = {words[1] for words in nodes if words[1:] and words[1] != words[0]}
    if not all(ends and ids >= set(ends) for ends in edges) or (names and names <= ids):
        return None
    reason = "the rows under its '#' use only the IDs above it"
    if any(name in ids or is_natural(name) for name in names):
        return WEAK, reason
    if all(map(is_natural, ids)) or min(map(len, nodes)) == 1:
        return CERTAIN, reason
    return STRONG if edges[1:] else WEAK, reason
