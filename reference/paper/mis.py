"""Algorithm 9, MIS-CC, takes O(√a + log* n) rounds. In CONGEST, color classes take turns instead.

The recursion makes about √a subgraphs of arboricity O(√a), and each learns itself in O(√a) rounds.
Then they take turns, two rounds each: a subgraph adds an MIS of those of its vertices that have no
neighbor in the set yet, and their neighbors drop out.
"""

from fractions import Fraction

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.measures import measure
from symbreak.reference.model.clique import Board
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.decomposition import Part, Recursion, decompose, plan_recursion
from symbreak.reference.paper.general import learn_by_forests
from symbreak.reference.paper.tight_coloring import tight_coloring
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.learned import LearnedGraph, greedy_mis
from symbreak.reference.sequential.schedules import branching, mis_depth
from symbreak.reference.steps.broadcast import senders
from symbreak.reference.steps.subgraph import announce, whole_graph
from symbreak.reference.steps.tags import Tag


def mis_cc(node: Node, plan: Recursion) -> Program[bool]:
    """Return whether the node is in the independent set M, as soon as that is known."""
    part = yield from decompose(node, plan)  # line 3
    learned = yield from learn_by_forests(node, part.graph, plan.bottom)  # line 4
    return (yield from _take_turns(node, part, learned))  # lines 5-9


def _take_turns(node: Node, part: Part, learned: LearnedGraph) -> Program[bool]:
    """Give each subgraph a turn of two rounds. Until its own turn comes, a node only listens."""
    node.phase("mis-loop")
    yield from announce(node, node.everyone, (Tag.READY,), part.since)
    start, clique = node.round, part.graph.clique or node.everyone
    if (yield node.listen(until=start + 2 * part.number)):  # line 5
        node.broadcast(clique, (Tag.DOMINATED,))  # line 8: only its own subgraph needs to know
        return False
    dominated = node.heard(clique, Tag.DOMINATED, start)  # line 9
    joins = node.id in node.shared(_mis_of_the_rest, learned, dominated)  # line 6
    if joins:
        node.multicast(node.neighbors, (Tag.MEMBER,))  # line 7: only neighbors need to know
        measure(node, "classes", part.number + 1)
    return joins


def _mis_of_the_rest(graph: LearnedGraph, dominated: Board) -> frozenset[int]:
    return greedy_mis(graph, senders(dominated))


def mis_by_color_classes(node: Node, params: Parameters) -> Program[bool]:
    """Give each color one round, in which its nodes join unless a neighbor has joined before."""
    color, worst_case = yield from tight_coloring(node, whole_graph(node), params)
    node.phase("mis-loop")
    measure(node, "classes", color)
    joins = not (yield node.sleep_until(worst_case + color - 1))
    if joins:
        node.multicast(node.neighbors, (Tag.MEMBER,))
    return joins


def mis_program(node: Node, params: Parameters) -> Program[bool]:
    if node.congest:
        return mis_by_color_classes(node, params)
    return mis_cc(node, node.shared(mis_plan, params))


def mis_plan(params: Parameters) -> Recursion:
    """Plan Algorithm 9's recursion, with p = ⌈a^(1/8)⌉, until there are √a subgraphs."""
    p = params.p or branching(params.a, params.epsilon, Fraction(1, 8))
    return plan_recursion(
        params, p, mis_depth(params.a, p) if params.depth is None else params.depth
    )


@require(edges_fit, "Theorem 9.2: a forests hold all the edges")
@require(lambda params: 0 < params.epsilon <= 2, "Lemma A.1: 0 < ε ≤ 2")
@ensure(lambda result: result.holds("independent"), "Theorem 9.1: the set is independent")
@ensure(lambda result: result.holds("maximal"), "Theorem 9.1: the set is maximal")
@ensure(lambda result: result.holds("rounds"), "Theorem 9.2: O(√a + log* n) rounds")
def run_mis(network: Network, params: Parameters) -> Run:
    return execute("mis", mis_program, network, params)
