"""Do comparable work with networkx: `python -m benchmarks.peers core|color int|str FILE`."""

import sys

import networkx

if __name__ == "__main__":
    work, nodes, path = sys.argv[1:]
    graph = networkx.read_edgelist(path, nodetype=int if nodes == "int" else None)
    if work == "core":
        print(max(networkx.core_number(graph).values()))
    else:
        print(max(networkx.greedy_color(graph, strategy="smallest_last").values()) + 1)
