"""Section 6 finds O(a^(1+μ)) forests in O(1) rounds, and O(a^(2+μ)) colors in O(log* n).

These are Algorithms 3 and 4 with a far larger slack: ε is a power of a. A peeling then leaves only
a 1/a^μ share of the vertices, so O(1/μ) peelings do the work of O(log a). The price is a larger A.
"""

from dataclasses import replace
from fractions import Fraction

from icontract import require

from symbreak.checkers.arithmetic import floor_power
from symbreak.checkers.parameters import Parameters
from symbreak.reference.contracts import edges_fit, ensure
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.forests import forests_program
from symbreak.reference.paper.quadratic_coloring import arb_coloring
from symbreak.reference.run import Run, execute


def fast_forests(node: Node, params: Parameters) -> Program[list[tuple[int, int]]]:
    """Run Algorithm 3 with the slack a^μ (Lemma 6.2)."""
    return forests_program(node, node.shared(_with_slack, params, 1))


def fast_coloring(node: Node, params: Parameters) -> Program[int]:
    """Run Algorithm 4 with the slack a^(μ/2), which the colors square (erratum `fast-exponent`)."""
    return arb_coloring(node, node.shared(_with_slack, params, 2))


def _with_slack(params: Parameters, root: int) -> Parameters:
    return replace(params, epsilon=Fraction(floor_power(params.a, params.mu / root)))


@require(edges_fit, "Lemma 6.2: a forests hold all the edges")
@require(lambda params: 0 < params.mu <= 1, "Lemma 6.2: 0 < μ ≤ 1")
@ensure(lambda result: result.holds("partition"), "Lemma 6.2: each edge has one label")
@ensure(lambda result: result.holds("acyclic"), "Lemma 6.2: each label is a forest")
@ensure(lambda result: result.holds("rooted"), "Lemma 6.2: the forests are oriented")
@ensure(lambda result: result.holds("forests"), "Lemma 6.2: O(a^(1+μ)) forests")
@ensure(lambda result: result.holds("rounds"), "Lemma 6.1: O(1) rounds")
def run_fast_forests(network: Network, params: Parameters) -> Run:
    return execute("fast-forests", fast_forests, network, params)


@require(edges_fit, "Theorem 6.3: a forests hold all the edges")
@require(lambda params: 0 < params.mu <= 1, "Theorem 6.3: 0 < μ ≤ 1")
@ensure(lambda result: result.holds("proper"), "Theorem 6.3: the coloring is proper")
@ensure(lambda result: result.holds("colors"), "Theorem 6.3: O(a^(2+μ)) colors")
@ensure(lambda result: result.holds("rounds"), "Theorem 6.3: O(log* n) rounds")
def run_fast_coloring(network: Network, params: Parameters) -> Run:
    return execute("fast-coloring", fast_coloring, network, params)
