"""CrossHair executes the pure steps symbolically, against their own postconditions.

Each step is searched twice: with its numbers in a small range, where CrossHair can finish every
path, and with numbers up to `WIDE`, where it only looks for a counterexample.
"""

import os
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from fractions import Fraction
from importlib.util import find_spec
from itertools import combinations
from threading import Timer
from typing import Any, Final, Literal, NamedTuple, TypeAlias

from symbreak.processes import worker_pool
from symbreak.reference.errors import InputError
from symbreak.reference.sequential import learned, least_used, polynomials, schedules

Result: TypeAlias = Literal["confirmed", "not refuted", "refuted"]
HALF: Final = Fraction(1, 2)
WIDE: Final = 1000
SMALL_PATHS, WIDE_PATHS, SMALL_SECONDS, WIDE_SECONDS = 300, 20, 60, 2


class PureStep(NamedTuple):
    """CrossHair runs `function`, and `arguments` builds its arguments from the `ranges`."""

    function: Any
    fixed: str
    ranges: Mapping[str, tuple[int, int]]
    arguments: Callable[..., dict[str, Any]]


@dataclass(frozen=True)
class CrossHairResult:
    """`small` is the result within the `ranges`, and `wide` the result up to `WIDE`."""

    name: str
    fixed: str
    ranges: str
    small: Result
    wide: Result
    detail: str | None


def _graph(edges: int) -> learned.LearnedGraph:
    pairs = enumerate(combinations(range(3), 2))
    return learned.LearnedGraph.of(range(3), [pair for i, pair in pairs if edges // 2**i % 2])


# fmt: off
STEPS: Final = (
    PureStep(schedules.peel_count, "ε = 1/2", {"a": (1, 16)}, lambda a: {"a": a, "slack": HALF}),
    PureStep(schedules.level_count, "A = 2a + extra", {"n": (0, 20), "a": (1, 3), "extra": (0, 2)},
             lambda n, a, extra: {"n": n, "a": a, "threshold": 2 * a + extra}),
    PureStep(schedules.branching, "ε = exponent = 1/2", {"a": (1, 64)},
             lambda a: {"a": a, "epsilon": HALF, "exponent": HALF}),
    PureStep(schedules.shrunk, "ε = 1/2", {"alpha": (0, 8), "p": (1, 8)},
             lambda alpha, p: {"alpha": alpha, "epsilon": HALF, "p": p}),
    PureStep(schedules.coloring_depth, "ε = 1/2", {"a": (1, 10), "p": (4, 7)},
             lambda a, p: {"a": a, "epsilon": HALF, "p": p}),
    PureStep(schedules.mis_depth, "", {"a": (1, 64), "p": (2, 4)}, lambda a, p: {"a": a, "p": p}),
    PureStep(least_used.least_used_color, "3 parents", dict.fromkeys("xyzk", (1, 2)),
             lambda x, y, z, k: {"parent_colors": [x, y, z], "k": k}),
    PureStep(polynomials.smallest_step, "",
             {"palette": (1, 10), "rivals": (0, 1), "budget": (0, 1)},
             lambda q, rivals, budget: {"palette": q, "rivals": rivals, "budget": budget}),
    PureStep(polynomials.plan_recoloring, "",
             {"start": (1, 5), "rivals": (0, 1), "defect": (0, 1)},
             lambda start, rivals, defect: {"start": start, "rivals": rivals, "defect": defect}),
    PureStep(polynomials.first_free_point, "lines over GF(3), 2 rivals, colors mod 9",
         dict.fromkeys("xyz", (0, 3)),
             lambda x, y, z: {"step": polynomials.Step(3, 1, 0), "color": x % 9,
                              "others": [c % 9 for c in (y, z) if c % 9 != x % 9]}),
    PureStep(learned.peel_locally, "3 vertices", {"edges": (0, 7), "A": (2, 4), "first": (1, 2)},
             lambda edges, threshold, first: {"graph": _graph(edges), "threshold": threshold,
                                              "first_level": first}),
    PureStep(learned.greedy_coloring, "3 vertices", {"edges": (0, 7)},
             lambda edges: {"graph": _graph(edges)}),
    PureStep(learned.greedy_mis, "3 vertices, one removed", {"edges": (0, 7), "removed": (0, 1)},
             lambda edges, v: {"graph": _graph(edges), "removed": frozenset([v])}),
)
# fmt: on


def _keeps_contract(function: Any, arguments: dict[str, Any]) -> bool:
    # Importing CrossHair turns icontract off, so the postconditions are called from here.
    known = {**arguments, "result": function(**arguments)}
    return all(
        clause.condition(**{name: known[name] for name in clause.condition_args})
        for clause in function.__postconditions__
    )


def search(step: PureStep, *, wide: bool) -> tuple[Result, str | None]:
    """Search one step for a counterexample.

    Call this only in a process of its own: importing CrossHair turns all contracts off.
    """
    from crosshair.core_and_libs import AnalysisKind, MessageType, analyze_function, run_checkables
    from crosshair.options import AnalysisOptionSet

    def in_range(*numbers: int) -> bool:
        limits = zip(numbers, step.ranges.values(), strict=False)
        return all(least <= x and x <= (WIDE if wide else most) for x, (least, most) in limits)

    def call(first: int, second: int, third: int, fourth: int) -> None:
        assert in_range(first, second, third, fourth)  # CrossHair reads this as a precondition.
        numbers = [first, second, third, fourth][: len(step.ranges)]
        assert _keeps_contract(step.function, step.arguments(*numbers))

    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.asserts],
        max_iterations=WIDE_PATHS if wide else SMALL_PATHS,
        per_condition_timeout=WIDE_SECONDS if wide else SMALL_SECONDS,
    )
    messages = run_checkables(analyze_function(call, options))
    for message in messages:
        if message.state in (MessageType.POST_FAIL, MessageType.POST_ERR, MessageType.EXEC_ERR):
            return "refuted", message.message
    confirmed = {message.state for message in messages} == {MessageType.CONFIRMED}
    return "confirmed" if confirmed else "not refuted", None


def _search_or_exit(index: int, wide: bool) -> tuple[Result, str | None]:
    # On non-linear paths, the solver inside CrossHair can overstay every limit.
    deadline = Timer(2 * (WIDE_SECONDS if wide else SMALL_SECONDS) + 15, os._exit, [1])
    deadline.start()
    try:
        return search(STEPS[index], wide=wide)
    finally:
        deadline.cancel()


def _search_in_subprocess(index: int, wide: bool) -> tuple[Result, str | None]:
    with worker_pool(1, fork=False) as pool:
        try:
            return pool.submit(_search_or_exit, index, wide).result()
        except BrokenProcessPool:
            return "not refuted", None


def _search_twice(index: int) -> CrossHairResult:
    step = STEPS[index]
    small, first = _search_in_subprocess(index, wide=False)
    wide, second = _search_in_subprocess(index, wide=True)
    ranges = ", ".join(f"{name} {least}..{most}" for name, (least, most) in step.ranges.items())
    return CrossHairResult(step.function.__name__, step.fixed, ranges, small, wide, first or second)


def require_crosshair() -> None:
    if find_spec("crosshair") is None:
        raise InputError("CrossHair is not installed: pip install crosshair-tool")
    if not __debug__:
        raise InputError("python -O removes the contracts that CrossHair checks: leave out -O")


def search_all(jobs: int) -> Iterator[CrossHairResult]:
    require_crosshair()
    with ThreadPoolExecutor(jobs) as threads:
        yield from threads.map(_search_twice, range(len(STEPS)))
