"""All nodes learn the whole graph. This is the baseline that the paper's procedures must beat.

The edges are dealt out evenly, and each node broadcasts one a round, so this takes 2 + ⌈m/n⌉
rounds. Then every node holds the same graph, and colors it in the same way by itself.
"""

from icontract import ensure, require

from symbreak.checkers.colorings import check_proper
from symbreak.reference.model.engine import Execution, Network, simulate
from symbreak.reference.model.node import Node, Program
from symbreak.reference.sequential.learned import greedy_coloring
from symbreak.reference.steps.learning import learn


def learning_rounds(n: int, m: int) -> int:
    """Return 2 + ⌈m/n⌉, or the one round that shows that there are no edges."""
    return 2 - (-m // n) if m else min(n, 1)


def learn_and_color(node: Node) -> Program[int]:
    node.phase("learn-everything")
    graph = yield from learn(node, node.everyone, node.neighbors, node.round, "direct")
    return node.shared(greedy_coloring, graph)[node.id]


@require(lambda network: network.model == "clique", "balanced learning needs a clique")
@ensure(
    lambda network, result: (
        check_proper(network.graph.n, network.graph.edges, result.outputs).holds
    ),
    "all nodes color one and the same graph",
)
@ensure(
    lambda network, result: result.cost.rounds == learning_rounds(network.graph.n, network.graph.m),
    "balanced learning takes 2 + ⌈m/n⌉ rounds",
)
def run_learn_everything(network: Network) -> Execution[int]:
    return simulate(learn_and_color, network)
