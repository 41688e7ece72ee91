"""Check partitions of the edges into forests, as Appendix A of the paper defines them.

A *forest* is a set of edges with no cycle. A *forest decomposition* puts each edge of the graph
into exactly one of the forests 1..k; it is written as triples (u, v, forest). It is *rooted* if,
reading u as the child and v as its parent, no vertex has two parents in one forest.
"""

from typing import Any

from . import witnesses
from .kernel.forests import is_acyclic, is_rooted
from .kernel.lists import numbers_used
from .kernel.partitions import is_whole_graph
from .shapes import by_value, ends, rows_fault
from .verdict import (
    Check,
    Edges,
    Witness,
    bounded,
    check_from_witness,
    confirmed,
    verdict,
    witness_for,
)


def check_forests(
    n: int, edges: Edges, triples: Any, count: int | None, rooted: bool = False
) -> list[Check]:
    """Check that each edge is in exactly one of the forests 1..`count`, and that none has a cycle.

    With `rooted`, forests that pass go on to `check_rooted`.
    """
    if fault := rows_fault(triples, 3):
        return [check_from_witness("partition", fault)]
    xs, ys, forest = by_value(triples)
    partition, used = check_partition(n, edges, xs, ys, forest, "forest")
    if not partition.holds:
        return [partition]

    def beyond(bound: int) -> Witness | None:
        what = f"beyond the first {bound} forests"
        at_fault = [[xs[row], ys[row]] for row in witnesses.above(forest, bound)]
        return witness_for(f"this edge lies {what}", f"edges lie {what}", edges=at_fault)

    acyclic = is_acyclic(n, xs, ys, forest)
    checks = [
        partition,
        confirmed("acyclic", acyclic, lambda: witnesses.forest_cycle(triples)),
        bounded("forests", used, count, beyond),
    ]
    return [*checks, _rooted(triples, xs, forest)] if rooted and verdict(checks) else checks


def check_rooted(triples: Edges) -> Check:
    """Check that no vertex has two parents in one forest, given rows (child, parent, forest)."""
    children, _, forest = by_value(triples)
    return _rooted(triples, children, forest)


def _rooted(triples: Edges, children: list[int], forest: list[int]) -> Check:
    rooted = is_rooted(children, forest)
    return confirmed("rooted", rooted, lambda: witnesses.second_parents(triples))


def check_partition(
    n: int, edges: Edges, xs: list[int], ys: list[int], numbers: list[int], noun: str
) -> tuple[Check, int]:
    """Check that the rows are the edges, once each, and that their `noun`s count from 1.

    The greatest of the `numbers` is returned with the check.
    """

    def explain() -> Witness | None:
        rows = list(zip(xs, ys, numbers, strict=True))
        missing = witnesses.left_out(edges, rows)
        below = [row[:2] for row in rows if row[2] < 1]
        return (
            witnesses.invalid_rows(n, edges, rows)
            or witness_for("this edge is left out", "edges are left out", edges=missing)
            or witness_for(
                f"{noun}s are numbered from 1", f"edges are in a {noun} below 1", [], below
            )
        )

    used = numbers_used(len(edges), numbers)
    whole = used >= 0 and is_whole_graph(n, *ends(edges), xs, ys)
    return confirmed("partition", whole, explain), used
