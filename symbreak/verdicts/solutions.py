"""Check a solution that another program made, in the user's own names for vertices and values."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from symbreak.checkers.colorings import check_color_range
from symbreak.checkers.kinds import CheckContext, Form, Kind
from symbreak.checkers.verdict import MAX_IN_WITNESS, Check, Witness, check_from_witness
from symbreak.checkers.witnesses import having
from symbreak.inputs import LabelledGraph
from symbreak.inputs.solutions.kinds import shape_of
from symbreak.inputs.text.document import quoted_list, safe_repr
from symbreak.reference.graph import Graph
from symbreak.reference.users.kinds import evidence_for, kind_named
from symbreak.runs.checked_solution import CheckedSolution
from symbreak.verdicts.formulas import Limit
from symbreak.verdicts.limits import formulas_on, tighten
from symbreak.verdicts.optimum import CAMPAIGN_STEPS
from symbreak.verdicts.translation import (
    MisfitError,
    NotASolutionError,
    Translator,
    missing_markers,
)


class ValueNumbering:
    """Users name colors, levels and forests as they like, and the checkers count them from 1.

    This class numbers the values of all vertices, or of the `edges`, and keeps their order.
    """

    def __init__(
        self, kind: Kind, values: list[Any], edges: list[tuple[int, int]] | None = None
    ) -> None:
        if kind.ordered:
            values = [value if isinstance(value, int) else None for value in values]
        self.kind, self.values, self.edges = kind, values, edges
        self.markers: set[Any] = missing_markers(values)
        unset = {None, *self.markers}
        names = [name for name in dict.fromkeys(values) if name not in unset]
        if all(isinstance(name, int | float) for name in names):
            names.sort()
        number = {name: place for place, name in enumerate(names, start=1)}
        self.numbers: list[Any] = [number.get(value) for value in values]

    def missing(self) -> list[Check]:
        """Return one failed check if any value is missing, and otherwise no check."""
        places = [place for place, number in enumerate(self.numbers) if number is None]
        markers = f" ({quoted_list(sorted(self.markers, key=safe_repr))} marks none)" * bool(
            self.markers
        )
        name = "well-formed" if self.edges is None else "partition"
        fault = having(f"no {self.kind.noun}{markers}", places, self.edges)
        if fault and any(marker == "-1" or int(marker) < 0 for marker in self.markers):
            advice = "without --allow-negative or allow_negative=True"
            fault = replace(fault, reason=f"{fault.reason} {advice}")
        return [check_from_witness(name, fault)] if fault else []

    def reword(self, check: Check) -> Check:
        """Add to a witness the values at its places, as in `in color 'red', ...`."""
        witness = check.witness
        if witness is None or check.name in ("well-formed", "partition"):
            return check
        if self.edges is None:
            found = [self.values[v] for v in witness.vertices or [u for u, _ in witness.edges]]
        else:
            value = dict(zip(map(frozenset, self.edges), self.values, strict=True))
            found = [value[frozenset(edge)] for edge in witness.edges]
        if not (names := list(dict.fromkeys(found))):
            return check
        preposition = "at" if self.kind.ordered else "in"
        where = f"{preposition} {self.kind.noun}{'s' * (len(names) > 1)} {quoted_list(names)}"
        # If the witness shows only some places, its values must not seem to be all.
        whole = len(names) == 1 and len(found) != MAX_IN_WITNESS
        reason = f"{where}, {witness.reason}" if whole else f"{witness.reason} ({where})"
        return replace(check, witness=replace(witness, reason=reason))


class Renumbered(list[Any]):
    """This solution's values count from 1. `names` gives the user's value for each number."""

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
    maximal: bool = True,
    weights: Mapping[Any, Any] | None = None,
    loops: Sequence[int] = (),
    original: object = None,
    steps: int = CAMPAIGN_STEPS,
    **limits: Any,
) -> CheckedSolution:
    """Check a solution that calls vertex v `names[v]`. Any fault in it is a failed check.

    `limits` are `at_least` and the options of the kind's `limits`, such as `bound`. `weights`,
    `loops` and `original` describe the graph beyond its edges, as in `CheckContext`. `maximal` and
    `steps` are as for `tighten`.
    """
    record, graph = kind_named(kind), labelled.graph
    bounds = {
        record.limits[option]: formula.as_bound()
        for option, formula in formulas_on(record, graph, maximal, limits).items()
        if option in record.limits and not formula.factor
    }
    try:
        read = Translator(names, allow_negative, loops)
        numbered, values = _in_numbers(record, read, solution)
    except NotASolutionError as error:
        misfit = str(error) if isinstance(error, MisfitError) else None
        failed = check_from_witness("well-formed", Witness(str(error)))
        return CheckedSolution(labelled, record.name, None, [failed], misfit=misfit)
    if not (checks := values.missing() if values else []):
        evidence = evidence_for(record, graph, numbered)
        extras: dict[str, Any] = {"weights": weights, "loops": loops}
        context = CheckContext(
            graph.n, graph.edge_columns, bounds, evidence, names=names, original=original, **extras
        )
        checks = record.check(context, numbered)
        if values and "palette" in bounds and any(check.name == "colors" for check in checks):
            checks.append(check_color_range(values.values, bounds["palette"], values.edges))
        checks = list(map(values.reword, checks)) if values else checks
        rest = {name: it for name, it in limits.items() if record.limits.get(name) not in bounds}
        checks = tighten(
            record, graph, numbered, checks, maximal=maximal, steps=steps, **extras, **rest
        )
    if values:
        numbered = Renumbered(numbered, values)
    return CheckedSolution(labelled, record.name, numbered, checks)


def validate_limits(kind: str | Kind, maximal: bool = True, **limits: Limit | None) -> None:
    """Raise the `InputError` that `judge` would raise for these limits on any graph."""
    formulas_on(kind_named(kind), Graph.from_edges(2, [(0, 1)]), maximal, limits)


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
