"""Check a run against everything that its theorem claims."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from .bounds import THEOREMS, Bounds, Setting, Theorem
from .bounds.setting import estimate_rounds
from .colorings import check_color_range
from .costs import check_cost
from .kinds import CheckContext, Form, Kind
from .plain_data import decode
from .shapes import are_rows
from .verdict import Check, Edges, Witness, check_from_witness, is_count


def bounds_of(procedure: str | Theorem, setting: Setting) -> Bounds:
    """Return the most that each check may measure, by the name of the check."""
    found = _theorem(procedure).bounds(setting)
    if setting.params.estimated:
        found["rounds"] += estimate_rounds(setting)
    return found


def check_run(
    procedure: str | Theorem,
    setting: Setting,
    edges: Edges,
    solution: Any,
    cost: Mapping[str, Any],
    evidence: Mapping[str, Any] | None = None,
    **for_problem: Any,
) -> list[Check]:
    """Check a run's solution and its cost.

    `evidence` is for a kind that `needs_evidence`. `for_problem` has the fields of `CheckContext`
    that a problem's checker reads, such as `inputs`.
    """
    theorem, bound = _theorem(procedure), bounds_of(procedure, setting)
    kind = theorem.kind
    context = CheckContext(setting.n, edges, bound, evidence or {}, rooted=True, **for_problem)
    check_solution = partial(_check_users_solution, kind) if theorem.users else kind.check
    checks = check_solution(context, solution)
    checks += check_cost(cost, setting.n, bound.get("rounds"), bandwidth_of(theorem))
    return kind.mark_trivial(checks, setting.n, setting.m, setting.max_degree)


def bandwidth_of(theorem: Theorem) -> int | None:
    """Return the words that a link carries in a round, or None in the LOCAL model."""
    return None if "local" in theorem.models else theorem.words


def _check_users_solution(kind: Kind, context: CheckContext, solution: Any) -> list[Check]:
    """Check a solution that holds the values as a user's nodes returned them."""
    if kind.form is Form.OUTPUTS:
        whole = isinstance(solution, list) and len(solution) == context.n
        found = (
            kind.output.solution_of(solution)
            if whole
            else Witness("expected an output for each vertex")
        )
        if isinstance(found, Witness):
            return [check_from_witness("well-formed", found)]
        return kind.check(context, decode(found))
    values, pairs = solution, None
    if kind.form is Form.VERTEX_VALUES:
        solution = ranked(values)
    elif kind.noun == "color" and are_rows(solution, 3):
        values, pairs = [row[2] for row in solution], [row[:2] for row in solution]
        solution = [(*pair, rank) for pair, rank in zip(pairs, ranked(values), strict=True)]
    checks = kind.check(context, solution)
    # Only a well-formed solution has its colors counted.
    if "palette" in context.bounds and any(check.name == "colors" for check in checks):
        checks.append(check_color_range(values, context.bounds["palette"], pairs))
    return checks


def ranked(values: Any) -> Any:
    """Renumber a user's colors or levels as 1, 2, ..., so that only those in use are counted.

    >>> ranked([0, 7, 0, 3])
    [1, 3, 1, 2]
    """
    if not isinstance(values, list) or not all(map(is_count, values)):
        return [None] * len(values) if isinstance(values, list) else values
    rank = {value: place for place, value in enumerate(sorted(set(values)), start=1)}
    return [rank[value] for value in values]


def _theorem(procedure: str | Theorem) -> Theorem:
    return THEOREMS[procedure] if isinstance(procedure, str) else procedure
