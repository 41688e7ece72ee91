"""This module writes graphs as people and their tools do. It knows nothing of the readers."""

import io
import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from typing import Any

import networkx as nx
import numpy as np

from benchmarks.reading.names import NamedGraph, draw_graph
from benchmarks.reading.tables import WrittenFile, as_cell, draw_column, write_table

NUMBERED = ("from 0", "from 1")
# networkx's text formats neither quote white space nor escape the mark of a comment.
BARE = (*NUMBERED, "scattered numbers", "letters", "first names", "genes", "ports", "addresses")
END_NAMES = [
    *["source,target"] * 5,
    *["Source,Target", "from,to"] * 3,
    *("src,dst", "u,v", "node1,node2", "FromNodeId,ToNodeId", "id1,id2", "a,b", "x,y", "i,j"),
    *("protein1,protein2", "Person A,Person B", "start_node,end_node", "origin,destination"),
    *("user_id,friend_id", "id,friend_id", "follower,followee", "employee,manager", "home,away"),
    *("actor,movie", "user,item", "citing,cited", "caller,callee", "parent,child", "von,nach"),
]


@dataclass(frozen=True)
class GraphFile:
    """A file, and the vertices and edges that its writer meant."""

    writer: str
    file: WrittenFile
    vertices: frozenset[str]
    edges: frozenset[frozenset[str]]


def _meaning(writer: str, file: WrittenFile, graph: NamedGraph, isolated: bool) -> GraphFile:
    """Attach the meaning to a file. Only some layouts can hold `isolated` vertices."""
    vertices = graph.vertices if isolated else [v for edge in graph.edges for v in edge]
    edges = frozenset(frozenset(edge) for edge in graph.edges if edge[0] != edge[1])
    return GraphFile(writer, file, frozenset(vertices), edges)


def edge_table(random: Random) -> GraphFile:
    """Write one edge a row, with up to three extra columns and sometimes one in front."""
    graph = draw_graph(random)
    edges = list(graph.edges)
    if random.random() < 0.08:
        edges = [pair for u, v in edges for pair in ((u, v), (v, u))]
    if random.random() < 0.08:
        edges += random.choices(edges, k=1 + len(edges) // 10)
    if random.random() < 0.03:
        edges.insert(random.randint(0, len(edges)), (random.choice(edges)[0],) * 2)
    ends = random.choice(END_NAMES).split(",")
    columns = {name: [as_cell(edge[i]) for edge in edges] for i, name in enumerate(ends)}
    for _ in range(random.choices([0, 1, 2, 3], [40, 35, 17, 8])[0]):
        name, cells = draw_column(random, len(edges))
        columns.setdefault(name, cells)
    with_header = random.random() < 0.55
    if random.random() < (0.12 if with_header else 0.02):
        name, cells = draw_column(random, len(edges), ["seconds", "date", "moment", "year"])
        if random.random() < 0.5:
            name, cells = random.choice(["Id", "edge_id", "No"]), [*range(1, len(edges) + 1)]
        columns = {name: cells} | columns
    rows = list(zip(*columns.values(), strict=True))
    writer, file = write_table(random, list(columns) if with_header else None, rows)
    if _header_passes_for_an_edge(file, edges):
        return edge_table(random)
    return _meaning(f"edges, {writer}", file, NamedGraph(graph.naming, [], edges), isolated=False)


def _header_passes_for_an_edge(file: WrittenFile, edges: list[tuple[str, str]]) -> bool:
    """Tell whether the file is also, byte for byte, a plain list of another graph's edges.

    That is so if one of its two columns is named after a vertex, or if pandas' `0,1` joins two
    vertices or starts a path. Such a file has no one meaning, so it is left out.
    """
    first = tuple(re.findall(r'[^\s,;|"]+', file.text.strip().partition("\n")[0]))
    if len(first) != 2 or first == edges[0]:
        return False
    is_path = all(one[1] == other[0] for one, other in pairwise([first, *edges]))
    vertices = {v for edge in edges for v in edge}
    return is_path or (all if first == ("0", "1") else any)(name in vertices for name in first)


def _saved(write: Callable[..., object], value: object, **options: object) -> str:
    buffer = io.BytesIO()
    write(value, buffer, **options)
    # networkx opens an adjacency list with the command line and the time, which would vary.
    return re.sub(
        r"\A#.*\n# GMT .*", "#save.py\n# GMT Fri Mar  1 12:00:00 2024", buffer.getvalue().decode()
    )


def saved_array(random: Random, array: Any, formats: tuple[str, ...]) -> WrittenFile:
    """Write an array with `numpy.savetxt`, in one of the formats for numbers."""
    text, delimiter = io.StringIO(), random.choice("  ,\t")
    np.savetxt(text, array, fmt=random.choice(formats), delimiter=delimiter)
    return WrittenFile(".csv" if delimiter == "," else ".txt", text.getvalue())


def _weighted(random: Random, graph: NamedGraph, share: float) -> "nx.Graph[str]":
    result = graph.to_networkx()
    if random.random() < share:
        _, weights = draw_column(random, len(graph.edges), ["small weight", "large weight"])
        scale = random.choice([1, 1, 0.25])
        for edge, weight in zip(graph.edges, weights, strict=True):
            result.edges[edge]["weight"] = int(str(weight)) * scale
    return result


def networkx_text(random: Random) -> GraphFile:
    graph = draw_graph(random, BARE)
    writers: list[tuple[str, Callable[..., object], dict[str, object]]] = [
        ("edgelist", nx.write_edgelist, {}),
        ("edgelist", nx.write_edgelist, {"data": False}),
        ("edgelist", nx.write_edgelist, {"delimiter": random.choice(",\t")}),
        ("edgelist", nx.write_weighted_edgelist, {}),
        ("adjlist", nx.write_adjlist, {}),
        ("adjlist", nx.write_multiline_adjlist, {}),
    ]
    layout, write, options = random.choice(writers)
    text = _saved(write, _weighted(random, graph, 0.5), **options)
    file = WrittenFile(random.choice([f".{layout}", ".txt"]), text)
    return _meaning(f"networkx, {layout}", file, graph, isolated=layout == "adjlist")


def edge_array(random: Random) -> GraphFile:
    graph = draw_graph(random, NUMBERED)
    array = np.array(graph.edges, dtype=int)
    if random.random() < 0.1 and len(array) > 2:
        return _meaning("numpy, two rows", saved_array(random, array.T, ("%d",)), graph, False)
    if random.random() < 0.3:
        array = np.column_stack([array, [random.randint(1, 20) for _ in array]])
    return _meaning("numpy, edges", saved_array(random, array, ("%d", "%.18e")), graph, False)


def matrix(random: Random) -> GraphFile:
    if random.random() < 0.5:
        graph = draw_graph(random, ("from 0",), max_n=40)
        array = nx.to_numpy_array(_weighted(random, graph, 0.3))
        return _meaning("numpy, matrix", saved_array(random, array, ("%g", "%.18e")), graph, True)
    graph = draw_graph(random, max_n=40)
    frame = nx.to_pandas_adjacency(_weighted(random, graph, 0.3))
    text = frame.to_csv(index=random.random() < 0.8, float_format=random.choice(["%g", None]))
    return _meaning("pandas, matrix", WrittenFile(".csv", text), graph, isolated=True)


def typed_lists(random: Random) -> GraphFile:
    """Write neighbors or arrows as a person or a short script would."""
    graph = draw_graph(random, (*NUMBERED, "letters", "first names"))
    around = graph.to_networkx()
    if random.random() < 0.3:
        arrow = random.choice([" -> ", " -- ", " - ", "->"])
        text = "".join(f"{u}{arrow}{v}\n" for u, v in graph.edges)
        return _meaning("typed, arrows", WrittenFile(".txt", text), graph, isolated=False)
    mark, comma = random.choice([(": ", " "), (": ", ", "), (" ", " "), (" -> ", " ")])
    text = "".join(f"{v}{mark}{comma.join(around[v])}\n" for v in around)
    return _meaning("typed, neighbors", WrittenFile(".txt", text), graph, isolated=True)


def counted_edges(random: Random) -> GraphFile:
    """Write edges under their counts, as programming contests and SNAP do."""
    graph = draw_graph(random, NUMBERED)
    rows = "".join(f"{u} {v}\n" for u, v in graph.edges)
    n, m = len(graph.vertices), len(graph.edges)
    if random.random() < 0.5:
        return _meaning("size line", WrittenFile(".txt", f"{n} {m}\n{rows}"), graph, isolated=True)
    used = len({v for edge in graph.edges for v in edge})
    head = f"# Undirected graph\n# Nodes: {used} Edges: {m}\n# FromNodeId\tToNodeId\n"
    return _meaning("SNAP", WrittenFile(".txt", head + rows.replace(" ", "\t")), graph, False)


def declared_format(random: Random) -> GraphFile:
    """Write a format that says what it is, by its extension or its first line."""
    suffix = random.choice([".gml", ".graphml", ".json", ".net", ".col", ".sif", ".tgf"])
    graph = draw_graph(
        random, {".col": ("from 1",), ".net": BARE, ".tgf": NUMBERED}.get(suffix, ())
    )
    around, edges = graph.to_networkx(), graph.edges
    texts: dict[str, Callable[[], list[str]]] = {
        ".gml": lambda: [*nx.generate_gml(around)],
        ".graphml": lambda: [*nx.generate_graphml(around)],
        ".json": lambda: [json.dumps(nx.node_link_data(around))],
        ".net": lambda: [*nx.generate_pajek(around)],
        ".col": lambda: [f"p edge {len(around)} {len(edges)}", *(f"e {u} {v}" for u, v in edges)],
        ".sif": lambda: [f"{u}\tpp\t{v}" for u, v in edges],
        ".tgf": lambda: [*(f"{v} Node{v}" for v in around), "#", *map(" ".join, edges)],
    }
    file = WrittenFile(random.choice([suffix] * 4 + [".txt"]), "\n".join(texts[suffix]()) + "\n")
    return _meaning("other formats", file, graph, isolated=suffix != ".sif")


def draw_graph_file(random: Random) -> GraphFile:
    writers = [
        edge_table,
        networkx_text,
        edge_array,
        matrix,
        typed_lists,
        counted_edges,
        declared_format,
    ]
    return random.choices(writers, [64, 12, 5, 6, 4, 4, 5])[0](random)
