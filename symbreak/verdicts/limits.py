"""Hold a solution to the limits that a user asks for, which may name the optimum."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import floor, lcm
from typing import Any

from symbreak.checkers.kinds import Form, Kind
from symbreak.checkers.verdict import Check, Witness, at_most, verdict
from symbreak.output.wording import counted
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.verdicts.formulas import Formula, Limit, as_fraction, formula_on
from symbreak.verdicts.optimum import CAMPAIGN_STEPS, SEARCHES, OptimumSearch

NOT_MAXIMAL = "maximal: not checked, as was asked"
SEARCHED = "only an unproved search shows that the optimum is no better"
OUT_OF_REACH = Witness("the search for the optimum ran out of steps, so the claim is not judged")


def formulas_on(
    kind: Kind, graph: Graph, maximal: bool, limits: Mapping[str, Limit | None]
) -> dict[str, Formula]:
    """Evaluate the given limits on a graph, and refuse any that does not suit the kind."""
    found = {name: formula_on(it, graph, name) for name, it in limits.items() if it is not None}
    is_chosen = kind.form in (Form.VERTEX_SET, Form.PAIRS)
    if maximal not in (True, False):
        raise InputError(f"maximal must be True or False, not {maximal!r}")
    for option in *found, *["maximal"] * (not maximal):
        if not (is_chosen if option in ("at_least", "maximal") else option in kind.limits):
            advice = (
                "use at_least (--at-least)" if is_chosen and option == "bound" else "leave it out"
            )
            raise InputError(
                f"the option {option} does not apply to the kind {kind.name}: {advice}"
            )
    for option, formula in found.items():
        if formula.factor and not (option in ("bound", "at_least") and kind.name in SEARCHES):
            raise InputError(
                f"{option} cannot name the optimum for the kind {kind.name}: only bound and "
                f"at_least can, for {', '.join(SEARCHES)}"
            )
    return found


def tighten(
    kind: Kind,
    graph: Graph,
    solution: list[Any],
    checks: Sequence[Check],
    *,
    maximal: bool = True,
    weights: Mapping[Any, Any] | None = None,
    loops: Sequence[int] = (),
    steps: int = CAMPAIGN_STEPS,
    **limits: Limit | None,
) -> list[Check]:
    """Hold a checked solution to `bound` and `at_least` too. Only a valid one meets the optimum.

    `weights` go by edge, or for a set by vertex. `steps` is the budget of a search for the optimum.
    A claim whose optimum is out of reach gets a check that is undecided.
    """
    formulas, checks = formulas_on(kind, graph, maximal, limits), list(checks)
    if not maximal and any(check.name == "maximal" for check in checks):
        first, *others = (check for check in checks if check.name != "maximal")
        checks = [replace(first, remark=NOT_MAXIMAL), *others]
    is_valid, bound = verdict(checks), formulas.get("bound")
    for place, check in enumerate(checks):
        if bound is None or check.name != kind.measure or check.measured is None or not check.holds:
            continue
        asked = check
        if not bound.factor:
            too_many = Witness("more than was asked for")
            asked = at_most(check.name, check.measured, bound.as_bound(), too_many)
        elif is_valid:
            asked = _check_bound(OptimumSearch(kind, graph, steps, {}), solution, bound)
        if not asked.holds or check.bound is None or (asked.bound or 0) < check.bound:
            checks[place] = asked
    if is_valid and "at_least" in formulas:
        whole, unit = _whole_weights(kind, graph, weights or {})
        search = OptimumSearch(kind, graph, steps, whole, loops)
        checks.append(_check_at_least(search, solution, formulas["at_least"], unit))
    return kind.mark_trivial(checks, graph.n, graph.m, graph.max_degree)


def _check_bound(search: OptimumSearch, solution: list[Any], formula: Formula) -> Check:
    """Hold the number of colors or forests against a formula in the fewest that are possible."""
    kind, used = search.kind, search.value_of(solution)
    name = str(kind.measure)
    # The claim holds exactly if the optimum is at least this.
    needed = bisect_left(range(used + 1), used, key=formula.as_bound)
    best = search.better_than(used)
    fewest = search.value_of(best.solution or solution)
    if fewest >= needed and not best.is_optimal and needed < used:
        best = search.better_than(needed)
        fewest = search.value_of(best.solution) if best.solution else needed
    if fewest < needed:
        reason = (
            f"this solution, which the kernel has checked, has only {counted(fewest, kind.noun)}"
        )
        witness = _as_witness(kind, reason, best.solution or solution)
        return Check(name, False, used, formula.as_bound(fewest), witness)
    if not best.is_optimal:
        return Check(name, None, witness=OUT_OF_REACH)
    return Check(name, True, used, formula.as_bound(fewest), remark=f"{name}: {SEARCHED}")


def _check_at_least(
    search: OptimumSearch, solution: list[Any], formula: Formula, unit: Fraction
) -> Check:
    """Hold a set or a matching to a lower limit. The search counts weights in `unit`s."""
    own = search.value_of(solution) * unit
    word = "size" if unit == 1 and set(search.weights.values()) <= {1} else "weight"
    figure, least = f"its {word} is {_decimal(own)}", formula.constant
    if formula.factor:
        # The claim holds exactly if the optimum is at most this.
        allowed = floor((own - formula.constant) / formula.factor / unit)
        if allowed < 0:
            better: list[Any] | None = solution if own > 0 else []
        else:
            better, is_optimal = search.better_than(allowed)
            if better is None and not is_optimal:
                return Check("at-least", None, witness=OUT_OF_REACH)
        if better is None:
            return Check("at-least", True, remark=f"at-least: {figure}, and {SEARCHED}")
        best = search.value_of(better) * unit
        reason = (
            f"{figure}, but must be at least {_decimal(formula.at(best))}, since this solution, "
            f"which the kernel has checked, has the {word} {_decimal(best)}"
        )
        return Check("at-least", False, witness=_as_witness(search.kind, reason, better))
    if own < least:
        return Check("at-least", False, witness=Witness(f"{figure}, less than {_decimal(least)}"))
    return Check("at-least", True, remark=f"at-least: {figure}")


def _whole_weights(
    kind: Kind, graph: Graph, weights: Mapping[Any, Any]
) -> tuple[dict[Any, int], Fraction]:
    """Return the weight of each vertex or edge, 1 by default, in multiples of a common unit."""
    keys = range(graph.n) if kind.form is Form.VERTEX_SET else graph.edges
    if not weights:
        return dict.fromkeys(keys, 1), Fraction(1)
    exact = {key: as_fraction(weights.get(key, 1), "a weight") for key in keys}
    scale = lcm(*{weight.denominator for weight in exact.values()})
    return {key: int(weight * scale) for key, weight in exact.items()}, Fraction(1, scale)


def _decimal(value: Fraction) -> str:
    return f"{value.numerator:,}" if value.denominator == 1 else f"{float(value):,.15g}"


def _as_witness(kind: Kind, reason: str, solution: list[Any]) -> Witness:
    if kind.form is Form.VERTEX_VALUES:
        return Witness(reason, list(range(len(solution))), values=list(solution))
    if kind.form is Form.VERTEX_SET:
        return Witness(reason, solution)
    values = [value for row in solution for value in row[2:]]
    return Witness(reason, edges=[list(row[:2]) for row in solution], values=values)
