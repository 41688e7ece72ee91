"""Color a directed cycle with three colors in O(log* n) rounds (Cole and Vishkin, 1986).

As in the textbooks, the IDs are any distinct numbers from 1 to n³.
"""

from __future__ import annotations

import networkx

import symbreak
from symbreak import Node, Program, steps


def successors(graph: networkx.Graph[int]) -> dict[int, int]:
    return {edge[0]: edge[1] for edge in networkx.find_cycle(graph)}


@symbreak.algorithm(
    "coloring",
    model="congest",
    graphs="cycles",
    ids=lambda n: n**3,
    inputs=successors,
    palette=3,
    rounds=8,
)
def three_colors(node: Node) -> Program[int]:
    color, palette = node.id, node.n**3 + 1
    while palette > 6:  # Name a bit in which the successor's color differs, and one's own value.
        heard = yield from steps.exchange(node, color)
        place = (color ^ heard[node.input]).bit_length() - 1
        color, palette = 2 * place + (color >> place & 1), 2 * (palette - 1).bit_length()
    for spare in 5, 4, 3:
        heard = yield from steps.exchange(node, color)
        if color == spare:
            color = min({0, 1, 2} - set(heard.values()))
    return color


if __name__ == "__main__":
    result = symbreak.run(three_colors, symbreak.read_graph("cycle:1000"))
    print(f"{len(set(result.solution.values()))} colors in {result.cost.rounds} rounds. {result}")
