"""Color with `symbreak.steps`: split into forests, and let each node differ from its parents."""

import networkx

import symbreak
from symbreak import Node, Program, steps

COLOR = 0


def arboricity(graph: "networkx.Graph[int]") -> dict[int, int]:
    """Give every node the arboricity as its input, as the paper does."""
    return dict.fromkeys(graph, symbreak.arboricity(graph).arboricity)


@symbreak.algorithm(kind="coloring", inputs=arboricity, bound=lambda g: 2.5 * g.arboricity + 1)
def forest_coloring(node: Node) -> Program[int]:
    forests = yield from steps.forests(node, a=node.input)  # at most 2.5a parents, and no cycle

    node.phase("after-parents")
    mail = yield node.listen(count=len(forests.parents))
    taken = {color for _, (_, color) in mail}
    color = min(set(range(len(taken) + 1)) - taken)
    node.multicast(forests.children, (COLOR, color))
    return color


if __name__ == "__main__":
    result = symbreak.run(forest_coloring, symbreak.read_graph("les-miserables"))
    print(f"{len(set(result.solution.values()))} colors in {result.cost.rounds} rounds. {result}")
