"""Set bounds on rounds beside the baseline: the rounds that learning the whole graph takes.

In the clique, nodes that have learned the graph can solve any problem by themselves. So a bound
shows something about an algorithm only if it is below the baseline.
"""

from collections.abc import Iterable

from symbreak.checkers.verdict import Check
from symbreak.output.wording import counted
from symbreak.reference.beyond.learn_everything import learning_rounds
from symbreak.reference.graph import Graph


def baseline_rounds(graph: Graph, model: str) -> int | None:
    """Return the rounds that learning the graph takes, or None outside the clique."""
    return learning_rounds(graph.n, graph.m) if model == "clique" else None


def remarks_on_baseline(baseline: int | None, checks: Iterable[Check]) -> list[str]:
    """Say what the baseline takes, and how many of the checks' bounds on rounds are below it."""
    if baseline is None:
        return []
    remark = f"baseline: learning the whole graph takes {counted(baseline, 'round')}"
    bounds = [check.bound for check in checks if check.name == "rounds" and check.bound is not None]
    below = sum(bound < baseline for bound in bounds)
    if len(bounds) == 1:
        remark += f"; the bound of {bounds[0]:,} is {'' if below else 'not '}below that"
    elif bounds:
        verb = "is" if below == 1 else "are"
        remark += f"; {below:,} of the {len(bounds):,} bounds on rounds {verb} below that"
    return [remark]
