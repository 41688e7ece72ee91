"""This module reads GraphML with expat. Of the data, it keeps only the nodes' names."""

from xml.parsers import expat

from symbreak.inputs.graphs.edge_builder import GraphBuilder
from symbreak.inputs.graphs.labelled import Aliases, LabelledGraph, assemble
from symbreak.inputs.text.document import Document, quoted
from symbreak.output.wording import counted
from symbreak.reference.errors import InputError

_STRUCTURE = ("graphml", "graph", "node", "edge")
_NAME_ATTRIBUTES = ("name", "label")
_YED_LABELS = ("nodelabel", "label.text")


def read_graphml(document: Document) -> LabelledGraph:
    """Read a GraphML file, and flatten nested graphs. Labels are IDs, and names are aliases."""
    reader = _Reader(document)
    reader.parse()
    if not reader.graphs:
        raise document.error("no <graph> element here")
    document.require_one_graph(reader.graphs)
    found = reader.found
    if undeclared := found.add_undeclared():
        document.note(f"added {counted(undeclared, 'node')} that only edges name")
    aliases = (
        Aliases.if_distinct(source, [names.get(node, "").strip() or None for node in found.names])
        for source, names in sorted(reader.names.items(), key=lambda item: "name" not in item[0])
    )
    best = next(filter(None, aliases), None)
    return assemble(document, "GraphML", found.names, found.ends(), best)


class _Reader:
    def __init__(self, document: Document) -> None:
        self.document, self.found = document, GraphBuilder(document)
        self.graphs = 0
        self.name_keys: dict[str, str] = {}
        self.names: dict[str, dict[str, str]] = {}  # By their source, and then by node.
        self.node = ""
        self.naming: dict[str, str] | None = None  # Where the text at hand belongs.
        # For each open element: is it part of the graph, rather than data attached to it?
        self.structural: list[bool] = []
        # XML allows nothing before its declaration, but saved files often have a blank line.
        self.text = document.text.lstrip()
        self.lines_skipped = document.line_at(len(document.text) - len(self.text)) - 1
        self.parser = expat.ParserCreate()

    def parse(self) -> None:
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.text_found
        self.parser.EntityDeclHandler = self.refuse_entity
        try:
            self.parser.Parse(self.text, True)
        except expat.ExpatError as error:
            cause = f"broken XML ({expat.ErrorString(error.code)}); the file may be cut off"
            raise self.document.error(cause, error.lineno + self.lines_skipped) from error

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.lines_skipped

    def error(self, cause: str) -> InputError:
        return self.document.error(cause, self.line)

    def refuse_entity(self, *_: object) -> None:
        raise self.error("XML entities can expand without bound; write their values out")

    def start(self, qualified_name: str, attributes: dict[str, str]) -> None:
        tag, depth = qualified_name.rpartition(":")[2].lower(), len(self.structural)
        if depth == 0 and tag != "graphml":
            raise self.error(f"the root element is {quoted(tag)}; export the graph as GraphML")
        if depth >= self.document.options.max_nesting:
            raise self.document.limit_error("nested elements", "max_nesting", self.line)
        inside = depth == 0 or self.structural[-1]
        self.graphs += depth == 1 and tag == "graph"
        self.structural.append(inside and tag in _STRUCTURE and self.graphs <= 1)
        self.look_for_names(tag, attributes)
        if not inside:
            return
        if tag in ("hyperedge", "locator"):
            raise self.error(f"<{tag}> is not read; a graph here is nodes and two-ended edges")
        try:
            if tag == "node":
                self.node = attributes["id"]
                self.found.node(self.node, line=self.line)
            elif tag == "edge":
                self.node = ""
                self.found.edge(attributes["source"], attributes["target"], self.line)
        except KeyError as missing:
            raise self.error(f"this <{tag}> has no {missing.args[0]}") from None

    def look_for_names(self, tag: str, attributes: dict[str, str]) -> None:
        """Watch for a node's name: igraph and Gephi keep it in an attribute, yEd in a label."""
        attribute = attributes.get("attr.name", "")
        if tag == "key" and attribute.lower() in _NAME_ATTRIBUTES:
            self.name_keys[attributes.get("id", "")] = f"the attribute {attribute}"
        source = self.name_keys.get(attributes.get("key", "")) if tag == "data" else None
        source = "the labels of yEd" if tag in _YED_LABELS else source
        names = self.names.setdefault(source, {}) if source and self.node else None
        self.naming = None if names is None or self.node in names else names

    def text_found(self, text: str) -> None:
        if self.naming is not None:
            self.naming[self.node] = self.naming.get(self.node, "") + text

    def end(self, _: str) -> None:
        self.structural.pop()
        self.naming = None
