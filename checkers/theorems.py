"""Hold a run against all that its theorem claims."""

from collections.abc import Mapping
from typing import Any

from .bounds import THEOREMS, Bounds, Setting, Theorem
from .bounds.setting import estimate_rounds
from .colorings import check_arbdefect, check_defect, check_palette, check_proper
from .costs import check_cost
from .forests import check_forests
from .independence import check_mis
from .levels import check_h_partition
from .matchings import check_matching
from .orientations import check_orientation
from .trivial import mark_trivial
from .verdict import Check, Edges, is_count


def bounds_of(procedure: str | Theorem, setting: Setting) -> Bounds:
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
    classes: Mapping[str, Any] | None = None,
) -> list[Check]:
    """`classes` is evidence for the arboricity of the color classes, where that is claimed."""
    theorem, bound = _theorem(procedure), bounds_of(procedure, setting)
    if theorem.users and theorem.solution in ("colors", "levels"):
        solution = ranked(solution)
    checks = _check_solution(theorem.kind, setting.n, edges, solution, bound, classes or {})
    checks += check_cost(cost, setting.n, bound.get("rounds"), bandwidth_of(theorem))
    return mark_trivial(checks, setting.n, setting.max_degree)


def bandwidth_of(theorem: Theorem) -> int | None:
    """In words. The LOCAL model has no limit."""
    return None if "local" in theorem.models else theorem.words


def ranked(values: Any) -> Any:
    """A user's colors or levels as 1, 2, ..., in their order, so that those in use are counted.

    >>> ranked([0, 7, 0, 3])
    [1, 3, 1, 2]
    """
    if not isinstance(values, list) or not all(map(is_count, values)):
        return [None] * len(values) if isinstance(values, list) else values
    rank = {value: place for place, value in enumerate(sorted(set(values)), start=1)}
    return [rank[value] for value in values]


def _theorem(procedure: str | Theorem) -> Theorem:
    return THEOREMS[procedure] if isinstance(procedure, str) else procedure


def _check_solution(
    kind: str, n: int, edges: Edges, solution: Any, bound: Bounds, evidence: Mapping[str, Any]
) -> list[Check]:
    if kind == "h-partition":
        return check_h_partition(n, edges, solution, bound.get("degree"), bound.get("levels"))
    if kind == "mis":
        return check_mis(n, edges, solution)
    if kind == "matching":
        return check_matching(n, edges, solution)
    if kind == "orientation":
        limits = bound.get("out-degree"), bound.get("deficit", 0), bound.get("length")
        return check_orientation(n, edges, solution, *limits)
    if kind == "forests":
        return check_forests(n, edges, solution, bound.get("forests"), rooted=True)
    if kind == "defective":
        classes = check_defect(n, edges, solution, bound.get("defect"))
    elif kind == "arbdefective":
        classes = check_arbdefect(n, edges, solution, bound.get("arbdefect"), evidence)
    else:
        classes = check_proper(n, edges, solution)
    return [classes, check_palette(n, solution, bound.get("colors"))]
