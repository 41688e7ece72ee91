"""This MIS, after Barenboim and Elkin, takes O(a + a^μ log n) rounds from an O(a)-coloring.

The color classes take turns, one a round. A class is independent, so all its nodes can join at
once, except those that a member of an earlier class has written to. There are O(a) turns.
"""

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.measures import measure
from symbreak.reference.model.network import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.rivals.tags import RivalTag
from symbreak.reference.run import Run, execute
from symbreak.reference.users import public_steps as steps


def class_mis(node: Node, params: Parameters) -> Program[bool]:
    color, _ = yield from steps.linear_coloring(node, params.a, params.epsilon, params.mu)
    node.note(color=color)
    node.phase("mis-loop")
    if (yield node.listen(until=node.round + color - 1)):
        return False
    node.multicast(node.neighbors, (RivalTag.MEMBER,))
    measure(node, "classes", color)
    return True


@require(edges_fit, "class MIS: a forests hold all the edges")
@ensure(lambda result: result.holds("independent"), "class MIS: the set is independent")
@ensure(lambda result: result.holds("maximal"), "class MIS: the set is maximal")
@ensure(lambda result: result.holds("rounds"), "class MIS: the coloring, and a round a color")
def run_class_mis(network: Network, params: Parameters) -> Run:
    return execute("class-mis", class_mis, network, params)
