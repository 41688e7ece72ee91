"""Do comparable work with another library: `python -m benchmarks.peers WORK FILE`.

FILE is a gzipped edge list of integers. Each kind of work reads it, and then prints one figure.
"""

import gzip
import shutil
import sys
from tempfile import NamedTemporaryFile


def core(path: str) -> int:
    """Find the core numbers with networkx."""
    import networkx

    largest: int = max(networkx.core_number(networkx.read_edgelist(path, nodetype=int)).values())
    return largest


def color(path: str) -> int:
    """Color in smallest-last order with networkx."""
    import networkx

    graph = networkx.read_edgelist(path, nodetype=int)
    return len(set(networkx.greedy_color(graph, strategy="smallest_last").values()))


def compiled(path: str) -> int:
    """Find the core numbers and a greedy coloring with igraph, which is written in C."""
    import igraph

    with gzip.open(path) as packed, NamedTemporaryFile() as plain:
        shutil.copyfileobj(packed, plain)
        plain.flush()
        graph = igraph.Graph.Read_Edgelist(plain.name, directed=False)
    graph.coreness()
    return len(set(graph.vertex_coloring_greedy()))


if __name__ == "__main__":
    print({"core": core, "color": color, "compiled": compiled}[sys.argv[1]](sys.argv[2]))
