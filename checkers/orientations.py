"""Check orientations, as Section 2.1 of the paper defines them.

An *orientation* gives edges a direction, which makes them *arcs*, written (tail, head). It is
*partial* if it leaves some edges unoriented, and *acyclic* if no path along the arcs comes back to
its start.

- Its *out-degree* is the most arcs that leave any vertex.
- Its *deficit* is the most unoriented edges at any vertex.
- Its *length* is the number of arcs on its longest path.
"""

from functools import partial
from itertools import chain
from typing import Any

from . import hints, witnesses
from .kernel import orientations as kernel
from .shapes import columns, ends, rows_fault
from .verdict import Check, Edges, Witness, bounded, check_from_witness, confirmed


def check_orientation(
    n: int, edges: Edges, arcs: Any, out_degree: int | None, deficit: int | None, length: int | None
) -> list[Check]:
    """Check that the arcs form no cycle, and that out-degree, deficit and length are in bounds."""
    if fault := rows_fault(arcs, 2):
        return [check_from_witness("well-formed", fault)]
    (us, vs), (tails, heads) = ends(edges), columns(arcs, 2)
    arguments = n, us, vs, tails, heads, hints.locate(n, tails, heads, us, vs)
    if (leaving := kernel.out_degree(*arguments)) < 0:
        return [confirmed("well-formed", False, lambda: witnesses.invalid_rows(n, edges, arcs))]

    def unoriented(bound: int) -> Witness | None:
        loose_ends = chain.from_iterable(witnesses.left_out(edges, arcs))
        return witnesses.over_bound(n, loose_ends, bound, "unoriented edges")

    too_many_arcs = partial(witnesses.over_bound, n, tails, what="outgoing arcs")
    longest = kernel.length(n, tails, heads, hints.heights(n, arcs))
    checks = [
        bounded("out-degree", leaving, out_degree, too_many_arcs),
        bounded("deficit", kernel.deficit(*arguments), deficit, unoriented),
        confirmed("acyclic", longest >= 0, lambda: witnesses.directed_cycle(n, arcs)),
    ]
    if checks[-1].holds:
        checks.append(bounded("length", longest, length, lambda _: witnesses.longest_path(n, arcs)))
    return checks
