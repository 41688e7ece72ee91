"""Check a solution that another program made, in the user's own names for vertices and values."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from numbers import Integral
from typing import Any

from symbreak.checkers import colorings
from symbreak.checkers.forests import check_forests
from symbreak.checkers.independence import check_mis
from symbreak.checkers.kinds import KINDS
from symbreak.checkers.levels import check_h_partition
from symbreak.checkers.matchings import check_matching
from symbreak.checkers.orientations import check_orientation
from symbreak.checkers.trivial import mark_trivial
from symbreak.checkers.verdict import Check, Witness, check_from_witness, is_count
from symbreak.inputs import LabelledGraph
from symbreak.inputs.solutions.kinds import SHAPES
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.sequential.arboricity import exact_arboricity
from symbreak.runs.checked_solution import CheckedSolution
from symbreak.verdicts.formulas import Limit, bound_on
from symbreak.verdicts.translation import MisfitError, NotASolutionError, Translator
from symbreak.verdicts.value_numbering import Terms


class Renumbered(list[Any]):
    """A solution whose colors, levels or forests count from 1. `names` has the user's own."""

    def __init__(self, solution: list[Any], terms: Terms) -> None:
        super().__init__(solution)
        self.names = dict(zip(terms.numbers, terms.values, strict=True))


def judge(
    kind: str,
    labelled: LabelledGraph,
    names: Sequence[Hashable],
    solution: object,
    *,
    bound: Limit | None = None,
    colors: Limit | None = None,
    deficit: Limit | None = None,
    allow_negative: bool = False,
) -> CheckedSolution:
    """`solution` calls vertex v `names[v]`. Whatever is wrong with it is a failed check."""
    graph = labelled.graph
    limits = _limits(kind, graph, bound, colors, deficit)
    read = Translator(names, allow_negative)
    try:
        solution = read.without_columns(solution, SHAPES[kind])
        numbered, checks = _check(kind, graph, read, solution, *limits)
    except NotASolutionError as error:
        misfit = str(error) if isinstance(error, MisfitError) else None
        failed = check_from_witness("well-formed", Witness(str(error)))
        return CheckedSolution(labelled, kind, None, [failed], misfit=misfit)
    return CheckedSolution(
        labelled, kind, numbered, mark_trivial(checks, graph.n, graph.max_degree)
    )


def refuse_bad_limits(
    kind: str, bound: Limit | None, colors: Limit | None = None, deficit: Limit | None = None
) -> None:
    _limits(kind, Graph(()), bound, colors, deficit)


def _limits(kind: str, graph: Graph, *given: Limit | None) -> list[int | None]:
    """The bound, the colors and the deficit, as numbers for this graph."""
    if not isinstance(kind, str) or kind not in KINDS:
        raise InputError(f"unknown kind of solution {kind!r}; choose from {', '.join(KINDS)}")
    applies = {
        "bound": KINDS[kind] is not None,
        "colors": kind in ("defective", "arbdefective"),
        "deficit": kind == "orientation",
    }
    limits: list[int | None] = []
    for name, limit in zip(applies, given, strict=True):
        value: object = bound_on(limit, graph, name) if isinstance(limit, str) else limit
        value = int(value) if isinstance(value, Integral) and not isinstance(value, bool) else value
        if value is not None and not is_count(value):
            raise InputError(f"{name} must be a whole number from 0, not {value!r}")
        if value is not None and not applies[name]:
            raise InputError(f"the option {name} does not apply to the kind {kind}: leave it out")
        limits.append(value)
    return limits


def _check(
    kind: str, graph: Graph, read: Translator, solution: object, *limits: int | None
) -> tuple[list[Any], list[Check]]:
    """The solution in numbers, and its checks."""
    n, edges, (bound, colors, deficit) = graph.n, graph.edges, limits
    if kind == "mis":
        members = read.members(solution)
        return members, check_mis(n, edges, members)
    if kind == "matching":
        pairs = read.matching(solution)
        return pairs, check_matching(n, edges, pairs)
    if kind == "orientation":
        arcs = read.arcs(solution)
        return arcs, check_orientation(n, edges, arcs, bound, deficit or 0, None)
    numbered: list[Any]
    if kind == "forests":
        pairs, forests = read.forests(solution)
        terms = Terms("forest", forests, pairs)
        numbered = [(u, v, f) for (u, v), f in zip(pairs, terms.numbers, strict=True)]
        checks = _missing(terms) or check_forests(n, edges, numbered, bound)
    elif kind == "h-partition":
        levels = read.values(solution, "level")
        terms = Terms("level", [level if isinstance(level, int) else None for level in levels])
        numbered = terms.numbers
        checks = _missing(terms) or check_h_partition(n, edges, numbered, bound)
    else:
        terms = Terms("color", read.values(solution, "color"))
        numbered = terms.numbers
        checks = _missing(terms) or _check_colors(kind, graph, numbered, bound, colors)
    return Renumbered(numbered, terms), list(map(terms.reword, checks))


def _missing(terms: Terms) -> list[Check]:
    """A failed check if a value is missing. It says how to make a negative mark a value."""
    checks = terms.missing()
    if checks and (witness := checks[0].witness) and any(str(m)[0] == "-" for m in terms.marks):
        reason = f"{witness.reason} without --allow-negative or allow_negative=True"
        return [replace(checks[0], witness=replace(witness, reason=reason))]
    return checks


def _check_colors(
    kind: str, graph: Graph, colors: list[int], bound: int | None, most_colors: int | None
) -> list[Check]:
    n, edges = graph.n, graph.edges
    palette = colorings.check_palette(n, colors, bound if kind == "coloring" else most_colors)
    if kind == "coloring":
        return [colorings.check_proper(n, edges, colors), palette]
    if kind == "defective":
        return [colorings.check_defect(n, edges, colors, bound), palette]
    exact = exact_arboricity(Graph.from_edges(n, colorings.monochromatic(edges, colors)))
    evidence = {"forests": exact.forests, "dense_set": exact.dense_set}
    return [colorings.check_arbdefect(n, edges, colors, bound, evidence), palette]
