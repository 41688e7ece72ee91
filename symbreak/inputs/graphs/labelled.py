"""This module defines a graph with labels, and builds one from any list of edges."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from symbreak.inputs.options import DEFAULT_OPTIONS, ReadOptions
from symbreak.inputs.text.document import Origin, one_line
from symbreak.output.wording import counted
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph

if TYPE_CHECKING:
    import networkx

DOUBTS_KEY = "symbreak_doubts"
"""A networkx graph keeps the doubts about its file under this key, until it gets a verdict."""


class Aliases(NamedTuple):
    """Aliases are second names for vertices, which a solution may use in place of the labels."""

    source: str
    names: tuple[str, ...]

    @staticmethod
    def if_distinct(source: str, names: Collection[str | None]) -> "Aliases | None":
        usable = tuple(name for name in names if name is not None)
        return Aliases(source, usable) if usable and len(set(usable)) == len(names) else None


@dataclass(frozen=True, repr=False)
class LabelledGraph:
    """This is a simple undirected graph whose vertex v was called `labels[v]` in its source.

    `self_loops` counts the vertices that had a loop. `notices` say what reading changed,
    `doubts` what it guessed, and `read_as` gives the layout and the first edge in one line.

    >>> list(LabelledGraph(Graph.from_edges(2, [(0, 1)]), ("007", "M")).to_networkx().edges)
    [('007', 'M')]
    """

    graph: Graph
    labels: tuple[str, ...]
    self_loops: int = 0
    notices: tuple[str, ...] = ()
    read_as: str = field(default="", compare=False)
    aliases: Aliases | None = field(default=None, compare=False)
    doubts: tuple[str, ...] = ()

    def to_networkx(self) -> "networkx.Graph[str]":
        """Return the same graph in networkx, with the labels as its nodes."""
        import networkx

        result: networkx.Graph[str] = networkx.Graph()
        if self.doubts:  # As one string, which all of networkx's formats can store.
            result.graph[DOUBTS_KEY] = "\n".join(self.doubts)
        result.add_nodes_from(self.labels)
        result.add_edges_from((self.labels[u], self.labels[v]) for u, v in self.graph.edges)
        return result

    def __repr__(self) -> str:
        return f"LabelledGraph(n={self.graph.n}, m={self.graph.m})"


def numerals(n: int, first: int = 1) -> list[str]:
    return list(map(str, range(first, first + n)))


def assemble(
    origin: Origin,
    layout: str,
    labels: Iterable[str],
    ends: list[int],
    aliases: Aliases | None = None,
) -> LabelledGraph:
    """Build a graph: ignore direction, merge repeats, drop self-loops, and give notice of each."""
    names, records = tuple(labels), len(ends) // 2
    origin.require_size(len(names), records)
    graph = Graph.from_edges(len(names), pairs(ends))
    looped = [u for u, v in pairs(ends) if u == v] if graph.m < records else []
    self_loops = len(set(looped))
    if repeats := records - len(looped) - graph.m:
        origin.note(f"merged {counted(repeats, 'repeated or reversed edge')}")
    if self_loops:
        origin.note(f"dropped {counted(self_loops, 'self-loop')}")
    if isolated := graph.neighbors.count(()):
        origin.note(f"kept {isolated:,} isolated {'vertex' if isolated == 1 else 'vertices'}")
    first = next((f"({names[u]}, {names[v]})" for u, v in pairs(ends) if u != v), None)
    read_as = f"{layout}; first edge {one_line(first)}" if first else f"{layout}; no edges"
    aliases = aliases if aliases and aliases.names != names else None
    notices, doubts = tuple(origin.notices), tuple(origin.doubts)
    return LabelledGraph(graph, names, self_loops, notices, read_as, aliases, doubts)


def pairs(ends: list[int]) -> Iterable[tuple[int, int]]:
    each = iter(ends)
    return zip(each, each, strict=True)


def assemble_named(
    origin: Origin, layout: str, names: list[str | None], ids: list[str], ends: list[int]
) -> LabelledGraph:
    """Build a graph whose labels are the names if those are distinct, and otherwise the IDs."""
    if usable := Aliases.if_distinct("names", names):
        return assemble(origin, layout, usable.names, ends, Aliases("the nodes' IDs", tuple(ids)))
    if any(name is not None for name in names):
        origin.note("some vertex names are missing or repeated, so IDs serve as labels")
    return assemble(origin, layout, ids, ends)


def from_networkx(
    graph: Any, options: ReadOptions = DEFAULT_OPTIONS
) -> tuple[LabelledGraph, list[Hashable]]:
    """Make a networkx graph simple, as a file would be. Return it, and the node of each vertex.

    >>> import networkx
    >>> labelled, nodes = from_networkx(networkx.DiGraph([(1, "1"), ("1", 1)]))
    >>> labelled.labels, labelled.graph.edges, nodes
    (('1', '1#2'), [(0, 1)], [1, '1'])
    """
    import networkx

    if not isinstance(graph, networkx.Graph):
        raise InputError(
            f"expected a networkx graph, not {type(graph).__name__}; build one with "
            "networkx.Graph(edges), or read a file with symbreak.read_graph(path)"
        )
    doubts = str(graph.graph.get(DOUBTS_KEY, "")).splitlines()
    origin = Origin("the networkx graph", options, doubts=doubts)
    nodes: list[Hashable] = list(graph)
    origin.require_size(len(nodes), 0)
    vertex = {node: index for index, node in enumerate(nodes)}
    if graph.is_directed():
        origin.note("ignored the direction of the edges")
    ends = [vertex[end] for edge in graph.edges() for end in edge]
    labels = _distinct([str(node) for node in nodes])
    return assemble(origin, "a networkx graph", labels, ends), nodes


def _distinct(names: list[str]) -> list[str]:
    """Number the second and later uses of a name, avoiding every name in the list."""
    taken, uses, labels = set(names), Counter[str](), []
    for name in names:
        label = name
        while uses[name] and label in taken:
            uses[name] += 1
            label = f"{name}#{uses[name]}"
        uses[name] = uses[name] or 1
        taken.add(label)
        labels.append(label)
    return labels
