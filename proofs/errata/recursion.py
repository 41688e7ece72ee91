"""These errata concern the recursion: Algorithm 8, Theorem 8.1 and Section 9."""

from dataclasses import replace
from fractions import Fraction
from math import ceil, floor, isqrt

from symbreak.checkers.arboricity import check_arboricity_at_most
from symbreak.checkers.arithmetic import ceil_power, floor_power
from symbreak.checkers.colorings import check_arbdefect
from symbreak.checkers.parameters import Parameters
from symbreak.proofs.errata.erratum import EPSILON, MU, Demonstration, erratum, named_checks, within
from symbreak.reference.generators import complete
from symbreak.reference.model.engine import Network
from symbreak.reference.paper.arbdefective_coloring import run_arbdefective_coloring
from symbreak.reference.paper.proper_coloring import run_linear_coloring
from symbreak.reference.sequential.schedules import branching, coloring_depth, mis_depth, shrunk


def alpha_as_printed(a: int, p: int, levels: int) -> Fraction:
    """Return α after line 6 of Algorithm 8 has run `levels` times."""
    return a * ((3 + EPSILON) / p) ** levels


def levels_as_printed(a: int, p: int, stop: int) -> int:
    """Return the number of levels until α ≤ `stop`, for a p above 3 + ε."""
    levels = 0
    while alpha_as_printed(a, p, levels) > stop:
        levels += 1
    return levels


def _alpha(a: int, p: int, levels: int) -> int:
    for _ in range(levels):
        a = shrunk(a, EPSILON, p)
    return a


@erratum("error", "Algorithm 8, line 7", repair="Pass down the color classes of line 5.")
def _recursion_target() -> Demonstration:
    """The recursive call gets the smaller α, but the graph from before the split."""
    graph, a, p = complete(20), 10, 7
    n, edges, name = graph.n, graph.edges, "arboricity of {}, against α"
    classes = run_arbdefective_coloring(Network(graph), Parameters(a, EPSILON, k=p, t=p)).solution
    alpha = floor(alpha_as_printed(a, p, 1))
    inside = check_arbdefect(n, edges, classes, shrunk(a, EPSILON, p), {})
    return Demonstration(
        "the first level on K20, with a = 10 and p = 7",
        [check_arboricity_at_most(name.format("the graph passed down"), n, edges, alpha, {})],
        [replace(inside, name=name.format("the color classes"))],
    )


@erratum("error", "Theorem 8.1; Section 9", repair="Raise p to at least ⌈2(3 + ε)⌉.")
def _no_shrink() -> Demonstration:
    """For a small a, p is at most 3 + ε: α does not fall, and the recursion does not end."""
    printed, repaired = [], []
    for n in 5, 20:
        a = ceil(Fraction(n, 2))
        p = ceil_power(a, MU / 3)
        for level in 1, 10:
            alpha = ceil(alpha_as_printed(a, p, level))
            printed.append(within(f"K{n}: α at level {level}, against p", alpha, p))
        run = run_linear_coloring(Network(complete(n)), Parameters(a, EPSILON, MU))
        p, level = branching(a, EPSILON, MU / 3), run.reached["depth"]
        repaired.append(within(f"K{n}: α at level {level}, against p", _alpha(a, p, level), p))
        repaired += named_checks(f"K{n}", run.checks, "proper")
    return Demonstration("K5 (a = 3) and K20 (a = 10)", printed, repaired)


@erratum(
    "error",
    "Theorem 8.1, proof",
    repair="Bound the number of subgraphs times α, which is O(a). The theorem stands.",
)
def _subgraph_count() -> Demonstration:
    """The last level has between a^(1-μ/3) and O(a) subgraphs, not O(a^(1-μ))."""
    printed, repaired = [], []
    for bits in 66, 90:
        a = 2**bits
        p = ceil_power(a, MU / 3)
        ratio = p ** levels_as_printed(a, p, stop=p) // floor_power(a, 1 - MU)
        # Each of the at most 3/μ levels may cost a factor of 3 + ε.
        constant = floor((3 + EPSILON) ** ceil(3 / MU))
        printed.append(within(f"a = 2^{bits}: subgraphs ÷ a^(1-μ)", ratio, constant))
        levels = coloring_depth(a, EPSILON, p)
        ratio = ceil(Fraction(p**levels * _alpha(a, p, levels), a))
        repaired.append(within(f"a = 2^{bits}: subgraphs × α ÷ a", ratio, constant))
    return Demonstration("the schedule of the recursion; no graph", printed, repaired)


@erratum(
    "error",
    "Section 9",
    repair="Stop once p^levels reaches √a: at most the paper's own four. "
    "Theorem 9.2's count stands.",
)
def _mis_stop() -> Demonstration:
    """The paper counts four levels, but its rule to go on while α > p^4 runs at least five."""
    printed, repaired = [], []
    constant = floor((3 + EPSILON) ** 4)
    for bits in 32, 80, 160:
        a, name = 2**bits, f"a = 2^{bits}, {{}} levels: {{}} ÷ √a"
        p = ceil_power(a, Fraction(1, 8))
        levels = levels_as_printed(a, p, stop=p**4)
        printed.append(within(name.format(levels, "subgraphs"), p**levels // isqrt(a), constant))
        p = branching(a, EPSILON, Fraction(1, 8))
        levels = mis_depth(a, p)
        for what, value in ("subgraphs", p**levels), ("α", _alpha(a, p, levels)):
            repaired.append(within(name.format(levels, what), value // isqrt(a), constant))
    return Demonstration("the schedule of the recursion; no graph", printed, repaired)
