"""Strategies and writers that the tests of the readers share."""

from itertools import combinations

import networkx as nx
from hypothesis import strategies as st

from symbreak.inputs import LabelledGraph, load_solution
from symbreak.inputs.options import DEFAULT_OPTIONS
from symbreak.reference.graph import Graph


def read_solution(kind, path, labels, options=DEFAULT_OPTIONS, notices=None, layout=None):
    """The data of a solution for a graph with these labels. Its notices are added to `notices`."""
    solution = load_solution(kind, path, LabelledGraph(Graph(()), tuple(labels)), options, layout)
    if notices is not None:
        notices += solution.notices
    return solution.data


def edges(labelled):
    """The edges as sorted text, such as `a-b b-c`."""
    pairs = (sorted(labelled.labels[v] for v in edge) for edge in labelled.graph.edges)
    return " ".join(sorted("-".join(pair) for pair in pairs))


def to_networkx(graph):
    result = nx.empty_graph(graph.n)
    result.add_edges_from(graph.edges)
    return result


@st.composite
def graphs(draw, min_n=0, max_n=12):
    n = draw(st.integers(min_n, max_n))
    pairs = list(combinations(range(n), 2))
    return Graph.from_edges(n, draw(st.lists(st.sampled_from(pairs), max_size=30)) if pairs else [])


INSERTIONS = [
    *(bytes([byte]) for byte in b"\n\r\t \"',;#%*[]{}<>:-.019ep~?\\\x00\xff"),
    *(text.encode() for text in ("²", "٣", "é", "\u2028", "null", "1e999", "9" * 5000, "&#0;")),
]


@st.composite
def damaged(draw, content):
    """The bytes with a few runs deleted, repeated or replaced, or with the end cut off."""
    data = content if isinstance(content, bytes) else content.encode()
    rng = draw(st.randoms(use_true_random=True))
    for _ in range(rng.randint(1, 3)):
        start = rng.randint(0, len(data))
        end = start + rng.choice([0, 1, 1, 2, 5, 20, len(data)])
        middle = rng.choice([b"", data[start:end] * 2, *rng.sample(INSERTIONS, 3)])
        data = data[:start] + middle + data[end:]
    return data


def _rows(pattern, graph):
    return "".join(pattern.format(u + 1, v + 1) + "\n" for u, v in graph.edges)


def _neighbors(graph, v):
    return " ".join(str(u + 1) for u in graph.neighbors[v])


WRITERS = {
    "g.col": lambda g: f"c note\np edge {g.n} {g.m}\n" + _rows("e {} {}", g),
    "g.gr": lambda g: f"p tw {g.n} {g.m}\n" + _rows("{} {}", g),
    "g.graph": lambda g: f"{g.n} {g.m}\n" + "".join(_neighbors(g, v) + "\n" for v in range(g.n)),
    "g.mtx": lambda g: (
        f"%%MatrixMarket matrix coordinate real general\n{g.n} {g.n} {g.m}\n" + _rows("{} {} 0", g)
    ),
    "g.g6": lambda g: nx.to_graph6_bytes(to_networkx(g)).decode(),
    "g.s6": lambda g: nx.to_sparse6_bytes(to_networkx(g)).decode(),
    "g.gml": lambda g: "\n".join(nx.generate_gml(to_networkx(g))),
    "g.graphml": lambda g: "\n".join(nx.generate_graphml(to_networkx(g))),
    "g.net": lambda g: "\n".join(nx.generate_pajek(to_networkx(g))),
    "list.net": lambda g: (
        f"*Vertices {g.n}\n*Arcslist\n"
        + "".join(f"{v + 1} {_neighbors(g, v)}\n" for v in range(g.n))
    ),
    "matrix.net": lambda g: (
        f"*Vertices {g.n}\n*Matrix\n"
        + "\n".join(" ".join(str(int(u in row)) for u in range(g.n)) for row in g.neighbors)
    ),
}
"""Formats that declare their vertices, by file name."""
