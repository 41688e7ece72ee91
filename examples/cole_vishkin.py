"""Color a rooted forest with three colors in O(log* n) rounds (Cole and Vishkin, 1986)."""

from networkx import dfs_predecessors as parents

import symbreak
from symbreak import Node, Program, steps


def is_forest(g: symbreak.Facts) -> bool:
    return g.arboricity <= 1


@symbreak.algorithm(
    "coloring", model="congest", bound=3, rounds=10, inputs=parents, only_if=is_forest
)
def cole_vishkin(node: Node) -> Program[int]:
    color, palette, parent = node.id, node.n, node.input  # A root's input is None.
    while palette > 6:  # Name a bit in which the parent's color differs, and one's own value of it.
        heard = yield from steps.exchange(node, color)
        place = (color ^ heard.get(parent, color ^ 1)).bit_length() - 1
        color, palette = 2 * place + (color >> place & 1), 2 * (palette - 1).bit_length()
    for spare in 5, 4, 3:  # Take the parent's color: then only two colors are nearby.
        heard = yield from steps.exchange(node, color)
        color = heard.get(parent, int(color == 0))
        heard = yield from steps.exchange(node, color)
        if color == spare:
            color = min({0, 1, 2} - set(heard.values()))
    return color


if __name__ == "__main__":
    result = symbreak.run(cole_vishkin, symbreak.read_graph("tree:1000"))
    print(f"{len(set(result.solution.values()))} colors in {result.cost.rounds} rounds. {result}")
