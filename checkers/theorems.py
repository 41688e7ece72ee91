"""Check a run against everything that its theorem claims."""

from collections.abc import Mapping
from typing import Any

from .bounds import THEOREMS, Bounds, Setting, Theorem
from .bounds.setting import estimate_rounds
from .costs import check_cost
from .kinds import CheckContext, Form
from .trivial import mark_trivial
from .verdict import Check, Edges, is_count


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
) -> list[Check]:
    """Check a run's solution and its cost. `evidence` is for a kind that `needs_evidence`."""
    theorem, bound = _theorem(procedure), bounds_of(procedure, setting)
    if theorem.users and theorem.kind.form is Form.VERTEX_VALUES:
        solution = ranked(solution)
    context = CheckContext(setting.n, edges, bound, evidence or {}, rooted=True)
    checks = theorem.kind.check(context, solution)
    checks += check_cost(cost, setting.n, bound.get("rounds"), bandwidth_of(theorem))
    return mark_trivial(checks, setting.n, setting.max_degree)


def bandwidth_of(theorem: Theorem) -> int | None:
    """Return the words that a link carries in a round, or None in the LOCAL model."""
    return None if "local" in theorem.models else theorem.words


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
