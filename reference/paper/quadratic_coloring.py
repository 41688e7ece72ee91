"""Algorithm 4, Arb-Coloring-CC, finds O(a²) colors in O(log a + log* n) rounds.

Linial's method turns the IDs into O(d²) colors, where a vertex must differ from d others. After a
forest decomposition it need differ only from its A parents, however many children it has. Each
step about takes the logarithm of the palette, so O(log* n) steps are enough.
"""

from icontract import require

from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.forests import LabeledArcs, forests_decomposition
from symbreak.reference.paper.h_partition import peeling_for
from symbreak.reference.run import Run, execute
from symbreak.reference.sequential.polynomials import Recoloring
from symbreak.reference.steps.recoloring import recolor, recoloring_for
from symbreak.reference.steps.subgraph import whole_graph


def arb_coloring(node: Node, params: Parameters) -> Program[int]:
    peeling = peeling_for(node, params)
    forests = yield from forests_decomposition(node, whole_graph(node), peeling)  # line 2
    plan = recoloring_for(node, params, rivals=peeling.threshold, defect=0)
    return (yield from arb_linial(node, forests, plan))  # line 3


def arb_linial(node: Node, forests: LabeledArcs, plan: Recoloring) -> Program[int]:
    """Run Procedure Arb-Linial: Linial's steps, in which a node's only rivals are its parents."""
    node.phase("arb-linial")
    node.reach("linial_steps", len(plan.steps))
    return recolor(node, tuple([child for child, _ in forests.children]), plan)


@require(edges_fit, "Theorem 5.1: a forests hold all the edges")
@require(lambda params: 0 < params.epsilon <= 2, "Theorem 3.5: 0 < ε ≤ 2")
@ensure(lambda result: result.holds("proper"), "Theorem 5.1: the coloring is proper")
@ensure(lambda result: result.holds("colors"), "Lemma A.6: O(a²) colors")
@ensure(lambda result: result.holds("rounds"), "Theorem 5.1: O(log a + log* n) rounds")
def run_quadratic_coloring(network: Network, params: Parameters) -> Run:
    return execute("quadratic-coloring", arb_coloring, network, params)
