"""This module writes solutions as people and their tools do. It knows nothing of the readers."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

import networkx as nx
import numpy as np
import pandas as pd  # type: ignore[import-untyped]

from benchmarks.reading.graph_files import NUMBERED, saved_array
from benchmarks.reading.names import NamedGraph, draw_graph
from benchmarks.reading.tables import WrittenFile, as_cell, draw_column, write_table

COLOR_NAMES = ["red", "green", "blue", "yellow", "black", "white", "pink", "gray"]
VERTEX_COLUMNS = ["node", "node", "vertex", "id", "Node", "name", "v", "student", "user_id"]
VALUE_COLUMNS = {
    "coloring": ["color", "color", "Color", "colour", "c", "group", "slot"],
    "h-partition": ["level", "layer", "H"],
    "mis": ["in_mis", "selected", "member", "chosen", "x"],
    "forests": ["forest", "tree", "f"],
}
END_COLUMNS = ["u,v", "source,target", "from,to", "node1,node2", "a,b", "left,right"]


@dataclass(frozen=True)
class SolutionFile:
    """A file, its graph's labels, and the entries that its writer meant, with all cells as text."""

    writer: str
    file: WrittenFile
    kind: str
    labels: tuple[str, ...]
    entries: frozenset[tuple[str, ...]]


def draw_solution_file(random: Random) -> SolutionFile:
    """Write a solution, which now and then is faulty, since checkers see those too."""
    graph = draw_graph(random)
    (kind,) = random.choices(
        ["coloring", "mis", "matching", "orientation", "forests", "h-partition"],
        [40, 25, 12, 8, 10, 5],
    )
    entries: Sequence[Sequence[object]]
    if kind in ("coloring", "h-partition"):
        values = _values(random, graph, kind)
        writer, file = _write_values(random, graph, kind, values)
        entries = list(values.items())
    elif kind == "mis":
        members = _independent_set(random, graph)
        writer, file = _write_members(random, graph, members)
        entries = [[v] for v in members]
    else:
        entries = _edge_entries(random, graph, kind)
        writer, file = _write_edges(random, kind, entries)
    if _header_names_a_vertex(file, graph, entries):
        return draw_solution_file(random)
    meant = frozenset(tuple(map(str, entry)) for entry in entries)
    return SolutionFile(writer, file, kind, tuple(graph.vertices), meant)


def _header_names_a_vertex(
    file: WrittenFile, graph: NamedGraph, entries: Sequence[Sequence[object]]
) -> bool:
    """Tell whether the header is also a well-formed entry, so that the file has no one meaning."""
    first = re.findall(
        r'[^\s,;|"\ufeff]+', re.sub(r"(?m)^[#%].*", "", file.text).strip().partition("\n")[0]
    )
    header = ",".join(first) in END_COLUMNS or (len(first) == 1 and first[0] in VERTEX_COLUMNS)
    return header and set(first) <= set(graph.vertices) and first != [*map(str, entries[0])]


def _values(random: Random, graph: NamedGraph, kind: str) -> dict[str, object]:
    colors, first = nx.greedy_color(graph.to_networkx()), random.randint(0, 1)
    if random.random() < 0.1:
        colors[random.choice(graph.vertices)] = 0
    order = graph.vertices if random.random() < 0.6 else list(colors)
    if kind == "coloring" and max(colors.values()) < len(COLOR_NAMES) and random.random() < 0.15:
        return {v: COLOR_NAMES[colors[v]] for v in order}
    return {v: colors[v] + first for v in order}


def _independent_set(random: Random, graph: NamedGraph) -> list[str]:
    around, members = graph.to_networkx(), dict[str, None]()
    for v in random.sample(graph.vertices, len(graph.vertices)):
        if members.keys().isdisjoint(around[v]):
            members[v] = None
    return [v for v in graph.vertices if v in members] if random.random() < 0.6 else list(members)


def _edge_entries(random: Random, graph: NamedGraph, kind: str) -> list[tuple[object, ...]]:
    if kind == "orientation":
        return list(graph.edges)
    if kind == "forests":
        first = random.randint(0, 1)
        return [(u, v, first + random.randrange(3)) for u, v in graph.edges]
    matched: set[str] = set()
    pairs: list[tuple[object, ...]] = []
    for edge in graph.edges:
        if matched.isdisjoint(edge):
            matched.update(edge)
            pairs.append(edge)
    return pairs


def _as_text(random: Random, value: object, key: str) -> tuple[str, WrittenFile]:
    """Write a dict or list as JSON, perhaps under a key, or as Python prints it."""
    if random.random() < 0.3:
        return "printed", WrittenFile(".txt", f"{value}\n")
    wrapped = {key: value, "seconds": 0.2} if random.random() < 0.3 else value
    return "JSON", WrittenFile(".json", json.dumps(wrapped, indent=random.choice([None, 2])))


def _write_values(
    random: Random, graph: NamedGraph, kind: str, values: dict[str, object]
) -> tuple[str, WrittenFile]:
    by_vertex, draw = {as_cell(v): value for v, value in values.items()}, random.random()
    key = {"coloring": "colors", "h-partition": "levels", "mis": "mis"}[kind]
    if draw < 0.2:
        return _as_text(random, by_vertex, key)
    if draw < 0.27:
        series = pd.Series(by_vertex, name=random.choice([None, VALUE_COLUMNS[kind][0]]))
        return "pandas series", WrittenFile(".csv", series.to_csv())
    listed = [values[v] for v in graph.vertices]
    if draw < 0.5 and graph.naming in NUMBERED and not isinstance(listed[0], str):
        if random.random() < 0.4:
            return _as_text(random, listed, key)
        array = np.array(listed if random.random() < 0.7 else [listed])
        return "numpy values", saved_array(random, array, ("%d", "%.18e"))
    header = [random.choice(VERTEX_COLUMNS), random.choice(VALUE_COLUMNS[kind])]
    rows: list[tuple[object, ...]] = list(by_vertex.items())
    if random.random() < 0.45:
        return write_table(random, None, rows)
    if random.random() < 0.15:
        name, cells = draw_column(random, len(rows), ["small weight", "fraction", "date", "word"])
        header, rows = [*header, name], [(*r, cell) for r, cell in zip(rows, cells, strict=True)]
    return write_table(random, header, rows)


def _write_members(
    random: Random, graph: NamedGraph, members: list[str]
) -> tuple[str, WrittenFile]:
    cells, draw = [as_cell(v) for v in members], random.random()
    if draw < 0.3:
        flag = random.choice([int, bool])
        return _write_values(random, graph, "mis", {v: flag(v in members) for v in graph.vertices})
    if draw < 0.55:
        return _as_text(random, cells, random.choice(["mis", "members", "independent_set"]))
    if draw < 0.65 and not any(" " in v or '"' in v for v in members):
        return "one line", WrittenFile(".txt", random.choice([" ", ", "]).join(members) + "\n")
    header = [random.choice(VERTEX_COLUMNS)] if random.random() < 0.35 else None
    return write_table(random, header, [[cell] for cell in cells])


def _write_edges(
    random: Random, kind: str, entries: Sequence[Sequence[object]]
) -> tuple[str, WrittenFile]:
    rows = [tuple(as_cell(str(cell)) for cell in entry) for entry in entries]
    if random.random() < 0.3:
        return _as_text(random, rows, kind)
    header = random.choice(END_COLUMNS).split(",")
    header += [random.choice(VALUE_COLUMNS[kind])] if kind == "forests" else []
    return write_table(random, header if random.random() < 0.5 else None, rows)
