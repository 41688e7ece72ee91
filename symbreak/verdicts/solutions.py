"""Check a solution that another program made, in the user's own names for vertices and values."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from symbreak.checkers.colorings import check_color_range
from symbreak.checkers.kinds import CheckContext, Form, Kind
from symbreak.checkers.outputs import plain_integer
from symbreak.checkers.verdict import Witness, check_from_witness, is_count
from symbreak.inputs import LabelledGraph
from symbreak.inputs.solutions.kinds import shape_of
from symbreak.inputs.text.document import quoted_list
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Edge, Graph
from symbreak.reference.users.kinds import evidence_for, kind_named
from symbreak.runs.checked_solution import CheckedSolution
from symbreak.verdicts.formulas import Limit, bound_on
from symbreak.verdicts.translation import MisfitError, NotASolutionError, Translator
from symbreak.verdicts.value_numbering import ValueNumbering


class Renumbered(list[Any]):
    """A solution whose values count from 1. `names` gives the user's value for each number."""

    def __init__(self, solution: list[Any], numbering: ValueNumbering) -> None:
        super().__init__(solution)
        self.names = dict(zip(numbering.numbers, numbering.values, strict=True))


def judge(
    kind: str | Kind,
    labelled: LabelledGraph,
    names: Sequence[Hashable],
    solution: object,
    *,
    allow_negative: bool = False,
    weights: Mapping[Edge, Any] | None = None,
    loops: Sequence[int] = (),
    original: object = None,
    **limits: Any,
) -> CheckedSolution:
    """Check a solution that calls vertex v `names[v]`. Any fault in it is a failed check.

    `limits` are the options of the kind's `limits`, such as `bound`. `weights`, `loops` and
    `original` describe the graph beyond its edges, as in `CheckContext`.
    """
    record, graph = kind_named(kind), labelled.graph
    bounds = _bounds(record, graph, limits)
    try:
        numbered, values = _in_numbers(record, Translator(names, allow_negative), solution)
    except NotASolutionError as error:
        misfit = str(error) if isinstance(error, MisfitError) else None
        failed = check_from_witness("well-formed", Witness(str(error)))
        return CheckedSolution(labelled, record.name, None, [failed], misfit=misfit)
    if not (checks := values.missing() if values else []):
        evidence = evidence_for(record, graph, numbered)
        context = CheckContext(
            graph.n,
            graph.edges,
            bounds,
            evidence,
            names=names,
            weights=weights,
            loops=loops,
            original=original,
        )
        checks = record.check(context, numbered)
        if values and "palette" in bounds and any(check.name == "colors" for check in checks):
            checks.append(check_color_range(values.values, bounds["palette"], values.edges))
    if values:
        numbered, checks = Renumbered(numbered, values), list(map(values.reword, checks))
    return CheckedSolution(
        labelled,
        record.name,
        numbered,
        record.mark_trivial(checks, graph.n, graph.m, graph.max_degree),
    )


def validate_limits(kind: str | Kind, **limits: Limit | None) -> None:
    """Raise the `InputError` that `judge` would raise for these limits on any graph."""
    _bounds(kind_named(kind), Graph(()), limits)


def _bounds(kind: Kind, graph: Graph, limits: Mapping[str, Limit | None]) -> dict[str, int]:
    """Evaluate the limits on a graph, and return them by the name of the check that each limits."""
    bounds = {}
    for option, limit in limits.items():
        if limit is None:
            continue
        value = bound_on(limit, graph, option) if isinstance(limit, str) else plain_integer(limit)
        if not is_count(value):
            raise InputError(f"{option} must be a whole number from 0, not {quoted_list([value])}")
        if option not in kind.limits:
            raise InputError(
                f"the option {option} does not apply to the kind {kind.name}: leave it out"
            )
        bounds[kind.limits[option]] = value
    return bounds


def _in_numbers(
    kind: Kind, read: Translator, solution: object
) -> tuple[list[Any], ValueNumbering | None]:
    """Put a solution into the kind's form. If the form has values, also return their numbering."""
    if kind.form is not Form.OUTPUTS:
        solution = read.without_columns(solution, shape_of(kind))
    match kind.form:
        case Form.OUTPUTS:
            return read.outputs(solution), None
        case Form.VERTEX_SET:
            return read.members(solution), None
        case Form.PAIRS:
            return read.matching(solution), None
        case Form.ARCS:
            return read.arcs(solution), None
        case Form.VERTEX_VALUES:
            values = ValueNumbering(kind, read.values(solution, kind.noun))
            return values.numbers, values
        case Form.EDGE_VALUES:
            edges, found = read.edge_values(solution, kind.noun, kind.undirected)
            values = ValueNumbering(kind, found, edges)
            return [(u, v, x) for (u, v), x in zip(edges, values.numbers, strict=True)], values
