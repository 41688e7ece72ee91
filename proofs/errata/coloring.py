"""These errata concern the colorings that do not recurse: Theorem 6.3, Algorithms 5 to 7."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

from symbreak.checkers.arithmetic import floor_power
from symbreak.checkers.bounds import Setting
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.theorems import bounds_of
from symbreak.checkers.verdict import Check
from symbreak.proofs.errata.erratum import EPSILON, MU, Demonstration, erratum, named_checks, within
from symbreak.reference.generators import complete, cycle, forests
from symbreak.reference.model.engine import Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.arbdefective_coloring import run_arbdefective_coloring
from symbreak.reference.paper.defective_coloring import defective_coloring
from symbreak.reference.paper.h_partition import h_partition, peeling_for
from symbreak.reference.paper.partial_orientation import (
    orient,
    partial_orientation,
    run_partial_orientation,
)
from symbreak.reference.run import execute
from symbreak.reference.sequential.least_used import least_used_color
from symbreak.reference.sequential.polynomials import plan_recoloring
from symbreak.reference.sequential.rules import degree_threshold
from symbreak.reference.sequential.schedules import shrunk
from symbreak.reference.steps.recoloring import recoloring_for
from symbreak.reference.steps.subgraph import whole_graph
from symbreak.reference.steps.tags import Tag

# Linial's steps end at q² colors for a prime q ≤ 4A, and a slack s ≥ 1 gives A ≤ 3as.
_LINIAL_CONSTANT = (4 * 3) ** 2


@erratum("error", "Theorem 6.3", repair="Use the slack a^(μ/2).")
def _fast_exponent() -> Demonstration:
    """Arb-Linial squares the a^(1+μ) forests, so the palette is a^(2+2μ), not a^(2+μ)."""

    def scaled(bits: int, palette: int) -> Check:
        ratio = -(-palette // floor_power(2**bits, 2 + MU))
        return within(f"a = 2^{bits}: palette ÷ a^(2+μ)", ratio, _LINIAL_CONSTANT)

    n, printed, repaired = 2**64, [], []
    for bits in 12, 16, 20:
        a = 2**bits
        rivals = degree_threshold(a, Fraction(floor_power(a, MU)))
        printed.append(scaled(bits, plan_recoloring(n, rivals, 0).palette))
        setting = Setting(n, a * (n - 1), n - 1, False, Parameters(a, EPSILON, MU))
        repaired.append(scaled(bits, bounds_of("fast-coloring", setting)["colors"]))
    return Demonstration("the schedule of Arb-Linial for n = 2^64; no graph", printed, repaired)


def _orientation_with_p_as_t(node: Node, params: Parameters) -> Program[list[int]]:
    """Run Algorithm 5 with p = t for Lemma A.7, a choice that the paper does not print."""
    peeling = peeling_for(node, params)
    place = yield from h_partition(node, whole_graph(node), peeling)
    plan = recoloring_for(node, params, peeling.threshold, defect=peeling.threshold // params.t)
    color = yield from defective_coloring(node, place.peers(), plan)
    orientation = yield from orient(node, node.neighbors, place, color, ranks=node.n)
    return orientation.parents


@erratum(
    "gap",
    "Algorithm 5, line 4",
    repair="Plan the coloring for the defect ⌊a/t⌋.",
    failing_rule="guessed",
)
def _defect_scale() -> Demonstration:
    """The line is right, but gives no p for Lemma A.7. Our guess p = t allows the defect A/t."""
    network, params = Network(forests(1000, 4)), Parameters(4, EPSILON, t=2)
    plain = execute("partial-orientation", _orientation_with_p_as_t, network, params)
    return Demonstration(
        "the graph forests:1000,4, with a = 4 and t = 2",
        named_checks("Lemma A.7 with p = t", plain.checks, "deficit"),
        named_checks("defect ⌊a/t⌋", run_partial_orientation(network, params).checks, "deficit"),
    )


def _arbdefective_without_colors(node: Node, params: Parameters) -> Program[int]:
    """Run Algorithm 6 as printed, where line 6 says only that the sender has a color."""
    orientation = yield from partial_orientation(node, whole_graph(node), params)
    waiting = len(orientation.parents)
    while waiting:
        waiting -= len((yield node.listen()))
    node.multicast(orientation.children, (Tag.COLORED,))
    return least_used_color([], params.k)


@erratum("error", "Algorithm 6, line 6", repair="Put the color in the message.")
def _color_message() -> Demonstration:
    """A vertex says that it is colored but not how, so line 5 has nothing to count."""
    network, params = Network(complete(16)), Parameters(8, EPSILON, k=8, t=8)
    colorless = execute("arbdefective-coloring", _arbdefective_without_colors, network, params)
    return Demonstration(
        "K16, with a = k = t = 8",
        named_checks("without the color", colorless.checks, "arbdefect"),
        named_checks(
            "with the color", run_arbdefective_coloring(network, params).checks, "arbdefect"
        ),
    )


def _steps_as_n_grows(case: str, first_palette: Callable[[int, int], int]) -> Check:
    """Count Algorithm 8's polynomial steps if each level starts from `first_palette(n, a)`."""
    a, p, totals = 2**10, 43, []
    for n in 2**1024, 2**64:
        palette, alpha, steps = first_palette(n, a), a, 0
        while alpha > p:
            plan = plan_recoloring(palette, degree_threshold(alpha, EPSILON), alpha // p)
            alpha, steps = shrunk(alpha, EPSILON, p), steps + len(plan.steps)
        totals.append(steps)
    return within(f"{case}: steps at n = 2^1024, against n = 2^64", *totals)


def _palette_of_theorem_5_1(n: int, a: int) -> int:
    return plan_recoloring(n, degree_threshold(a, EPSILON), defect=0).palette


@erratum(
    "error",
    "Lemmas 7.4 and 7.5; Theorems 7.8, 8.1 and 9.2",
    repair="Add O(log* n) rounds: once if Theorem 5.1 colors first, and else for each level.",
)
def _log_star() -> Demonstration:
    """Their bounds are free of n, but each runs Algorithm 5, whose rounds grow with n."""
    params, sizes = Parameters(2, EPSILON, t=4), (100, 1000, 3000)
    spent, allowed = {}, {}
    for n in sizes:
        phases = run_arbdefective_coloring(Network(cycle(n)), params).cost.phases
        spent[n] = sum(phase.rounds for phase in phases if phase.name == "defective-coloring")
        setting = Setting(n, n, 2, False, params)
        _, allowed[n] = setting.recoloring(setting.degree, params.a // params.t)
    name = "n = {}: rounds of defective coloring, against {}"
    printed = [
        within(name.format(n, f"those at n = {smaller}"), spent[n], spent[smaller])
        for smaller, n in pairwise(sizes)
    ]
    repaired = [within(name.format(n, "the log* term"), spent[n], allowed[n]) for n in sizes]
    return Demonstration(
        "Algorithm 7 on cycles, with a = 2 and t = 4; the schedule of Algorithm 8 for a = 2^10",
        [*printed, _steps_as_n_grows("levels start from IDs", lambda n, a: n)],
        [*repaired, _steps_as_n_grows("from Theorem 5.1's colors", _palette_of_theorem_5_1)],
    )
