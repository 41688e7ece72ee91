"""Color the edges with 2Δ - 1 colors: each edge tries random colors until one does not clash."""

from collections import Counter

import symbreak
from symbreak import Node, Program

TRY, ANSWER = 0, 1


@symbreak.algorithm(
    kind="edge-coloring",
    model="congest",
    palette=lambda g: max(2 * g.degree - 1, 0),
    rounds=lambda g: 60 * g.n.bit_length(),
)
def edge_coloring(node: Node) -> Program[dict[int, int]]:
    """Return the color of the edge to each neighbor."""
    node.multicast(node.neighbors, (len(node.neighbors),))
    # An edge meets deg(u) + deg(v) - 2 others, so one more color than that is enough for it.
    palette = {u: len(node.neighbors) + degree - 1 for u, (degree,) in (yield node.next_round())}
    colors: dict[int, int] = {}
    refused: dict[int, set[int]] = {u: set() for u in node.neighbors}
    while len(colors) < len(node.neighbors):
        taken, tried = set(colors.values()), {}
        for u in node.neighbors:
            if u not in colors and u < node.id:  # The end with the larger ID picks the color.
                tried[u] = node.random.choice(sorted(set(range(palette[u])) - taken - refused[u]))
                node.send(u, (TRY, tried[u]))
        tried |= {u: color for u, (_, color) in (yield node.next_round())}

        count = Counter(tried.values())
        for u, color in tried.items():
            node.send(u, (ANSWER, int(color in taken), count[color]))
        for u, (_, taken_there, count_there) in (yield node.next_round()):
            if taken_there:
                refused[u].add(tried[u])
            elif tried[u] not in taken and count[tried[u]] == count_there == 1:
                colors[u] = tried[u]
    return colors


if __name__ == "__main__":
    result = symbreak.run(edge_coloring, symbreak.read_graph("gnp:200,0.05"), seed=1)
    print(f"{len(result.solution)} edges in {result.cost.rounds} rounds. {result}")
