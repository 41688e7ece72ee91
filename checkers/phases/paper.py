"""These rules give each phase of the paper's procedures the rounds that its lemma allows."""

from fractions import Fraction
from math import ceil
from typing import NamedTuple

from ..bounds import Setting
from ..bounds import paper as theorems
from .budget import RoundBudget, learning_rule
from .peeling import edge_count, peel


class Peeled(NamedTuple):
    """Algorithm 2 does this to the subgraphs that run side by side, or to the whole graph.

    Attributes:
        largest: the most vertices of one subgraph.
        levels: the most levels that are found by messages.
        left: the vertices that outlast those levels, in all subgraphs.
        edges_per_node: the most edges among them in one subgraph, by its size, rounded up.
    """

    largest: int
    levels: int
    left: int
    edges_per_node: int


def peel_whole_graph(budget: RoundBudget, s: Setting) -> Peeled:
    """Peel the graph. CONGEST cannot tell when that is over, and waits for the last level."""
    if s.congest:
        return Peeled(s.n, s.levels, 0, 0)
    levels, rest = peel(dict(enumerate(budget.neighbors)), s.degree, s.peels)
    return Peeled(s.n, levels, len(rest), -(-edge_count(rest) // s.n))


def _measured_subgraphs(budget: RoundBudget, s: Setting, above: Peeled) -> Peeled:
    """Only the run knows the subgraphs of a split. Lemma 3.1 limits their peeling."""
    most_levels = min(s.peels, 1) if s.max_degree <= s.degree else s.peels
    largest = budget.measure("split", "largest", least=1, most=above.largest)
    levels = budget.measure("split", "levels", most=min(most_levels, largest))
    ends_early = levels < s.peels or levels == s.levels or (levels and s.max_degree <= s.degree)
    left = budget.measure("split", "left", most=0 if ends_early else s.n)
    most_edges = min(ceil(s.edges_left_per_node), left // 2, s.m)
    return Peeled(largest, levels, left, budget.measure("split", "edges-per-node", most=most_edges))


def sparse_partition(budget: RoundBudget, s: Setting) -> None:
    budget.allow_learning("sparse-partition", s, s.m)


def h_partition(budget: RoundBudget, s: Setting, peeled: Peeled | None = None) -> Peeled:
    peeled = peeled or peel_whole_graph(budget, s)
    which = "possible level" if s.congest else "level that is found by messages"
    budget.allow("h-partition", peeled.levels, f"a round for each {which}")
    if not s.congest:
        learning = s.learning(Fraction(peeled.edges_per_node))
        budget.allow("sparse-partition", learning, learning_rule(s))
    return peeled


def forests(budget: RoundBudget, s: Setting, peeled: Peeled | None = None) -> Peeled:
    peeled = h_partition(budget, s, peeled)
    budget.allow("forest-labels", 1, "a round to tell each parent its label")
    return peeled


def general_mis(budget: RoundBudget, s: Setting, peeled: Peeled | None = None) -> None:
    most = min(s.degree, forests(budget, s, peeled).largest - 1)
    budget.allow(
        "learn-forests", most, "a round for each forest that the largest subgraph can have"
    )


def general_coloring(budget: RoundBudget, s: Setting) -> None:
    general_mis(budget, s)


def quadratic_coloring(budget: RoundBudget, s: Setting) -> None:
    forests(budget, s)
    _recolor(budget, "arb-linial", s, s.degree, 0)


def fast_forests(budget: RoundBudget, s: Setting) -> None:
    forests(budget, theorems.with_slack(s, s.params.mu))


def fast_coloring(budget: RoundBudget, s: Setting) -> None:
    quadratic_coloring(budget, theorems.with_slack(s, s.params.mu / 2))


def defective_coloring(budget: RoundBudget, s: Setting) -> None:
    _recolor(budget, "defective-coloring", s, s.max_degree, theorems.defect_of(s))


def _recolor(budget: RoundBudget, phase: str, s: Setting, degree: int, defect: int) -> int:
    palette, steps = s.recoloring(degree, defect)
    budget.allow(phase, steps, "a round for each step that shrinks the palette")
    return palette


def partial_orientation(
    budget: RoundBudget, s: Setting, peeled: Peeled | None = None
) -> tuple[Peeled, int]:
    """Return also the number of colors within a level."""
    peeled = h_partition(budget, s, peeled)
    palette = _recolor(budget, "defective-coloring", s, s.degree, s.params.a // s.params.t)
    _orient(budget)
    return peeled, palette


def _orient(budget: RoundBudget) -> None:
    budget.allow("orientation", 1, "a round to exchange the colors within each level")


def arbdefective_coloring(budget: RoundBudget, s: Setting, peeled: Peeled | None = None) -> int:
    return _simple_arbdefective(budget, s, *partial_orientation(budget, s, peeled))


def _simple_arbdefective(budget: RoundBudget, s: Setting, peeled: Peeled, palette: int) -> int:
    """Return the rounds by which the phase ends before its worst case, which CONGEST waits for."""
    vertices = min(peeled.largest, s.n - peeled.left, peeled.levels * palette, s.m + 1)
    length = budget.measure("simple-arbdefective", "length", most=max(vertices - 1, 0))
    top = "" if s.congest else " through the peeled levels, and one for any levels above them"
    budget.allow(
        "simple-arbdefective",
        length + bool(peeled.left),
        f"a round for each arc of the longest path{top}",
        may_be_free=peeled.largest < s.n,  # A subgraph may be done while another is still behind.
    )
    return s.waiting_rounds(palette) - length


def tight_coloring(budget: RoundBudget, s: Setting, peeled: Peeled | None = None) -> int:
    peeled = h_partition(budget, s, peeled)
    halvings, palette = s.halvings(_recolor(budget, "linial", s, s.degree, 0))
    for colors in halvings:
        length = budget.measure("halve-palette", "length", most=min(colors - 1, s.m))
        if s.congest:
            budget.allow("halve-palette", colors, "a round for each color of a block, each time")
        else:
            rule = "two rounds for each halving, and one for each arc of its longest path"
            budget.allow("halve-palette", length + 2, rule)
    _orient(budget)
    return _simple_arbdefective(budget, s, peeled, palette)


def wait_for_worst_case(budget: RoundBudget, phase: str, rounds: int) -> None:
    budget.allow(phase, rounds, "the wait until the longest possible path has its colors")


def decompose(budget: RoundBudget, s: Setting, plan: theorems.RecursionPlan) -> Peeled:
    """Allow each level of the recursion its rounds, and return the last subgraphs."""
    settings = [*plan.levels, plan.bottom]
    peeled = peel_whole_graph(budget, settings[0])
    for level, below in zip(plan.levels, settings[1:], strict=True):
        early = arbdefective_coloring(budget, level, peeled)
        if s.congest:
            wait_for_worst_case(budget, "split", early)
            peeled = peel_whole_graph(budget, below)
        else:
            peeled = _measured_subgraphs(budget, below, peeled)
        budget.allow("split", 1, "a round to tell the new subgraphs")
    return peeled


def _proper_coloring(budget: RoundBudget, s: Setting, plan: theorems.RecursionPlan) -> None:
    last_step = tight_coloring if s.congest else general_mis
    last_step(budget, plan.bottom, decompose(budget, s, plan))


def near_linear_coloring(budget: RoundBudget, s: Setting) -> None:
    _proper_coloring(budget, s, theorems.near_linear_plan(s))


def linear_coloring(budget: RoundBudget, s: Setting) -> None:
    _proper_coloring(budget, s, theorems.linear_plan(s))


def mis(budget: RoundBudget, s: Setting) -> None:
    if s.congest:
        wait_for_worst_case(budget, "mis-loop", tight_coloring(budget, s))
        mis_by_colors(budget, min(s.degree, s.max_degree) + 1)
        return
    plan = theorems.mis_plan(s)
    peeled = decompose(budget, s, plan)
    general_mis(budget, plan.bottom, peeled)
    subgraphs = min(plan.subgraphs, s.n - peeled.largest + 1)
    turns = budget.measure("mis-loop", "classes", least=1, most=subgraphs)
    rule = "a round to start, and two for each subgraph up to the last that adds a member"
    budget.allow("mis-loop", min(1 + 2 * turns, 2 * subgraphs), rule)


def mis_by_colors(budget: RoundBudget, palette: int) -> None:
    colors = budget.measure("mis-loop", "classes", least=1, most=palette)
    budget.allow("mis-loop", colors, "a round for each color", may_be_free=colors == 1)


# fmt: off
RULES = (
    sparse_partition, h_partition, forests, general_coloring, general_mis, quadratic_coloring,
    fast_forests, fast_coloring, defective_coloring, partial_orientation, arbdefective_coloring,
    near_linear_coloring, linear_coloring, mis, tight_coloring,
)
# fmt: on
