"""Check edge colorings.

An *edge coloring* gives each edge a number from 1, and is written as triples (u, v, color). It is
*proper* if any two edges that share an end have different colors. A greedy one needs at most
2Δ - 1 colors, and by Vizing's theorem Δ + 1 are always enough.
"""

from typing import Any

from .colorings import check_palette
from .forests import check_partition
from .kernel.edge_colorings import is_edge_coloring
from .shapes import by_value, rows_fault
from .verdict import Check, Edges, Witness, check_from_witness, confirmed


def check_edge_coloring(n: int, edges: Edges, triples: Any, count: int | None) -> list[Check]:
    """Check that each edge has one of the colors 1..`count`, and that edges that meet differ."""
    if fault := rows_fault(triples, 3):
        return [check_from_witness("partition", fault)]
    xs, ys, color = by_value(triples)
    partition, _ = check_partition(n, edges, xs, ys, color, "color")
    if not partition.holds:
        return [partition]
    return [
        partition,
        confirmed("proper", is_edge_coloring(n, xs, ys, color), lambda: _clash(triples)),
        check_palette(len(xs), color, count, list(zip(xs, ys, strict=True))),
    ]


def _clash(triples: Edges) -> Witness | None:
    """Find two edges of one color that share an end."""
    edge_at: dict[tuple[int, int], list[int]] = {}
    for u, v, color in triples:
        for end in u, v:
            if (other := edge_at.setdefault((end, color), [u, v])) != [u, v]:
                return Witness("these edges share an end and a color", edges=[other, [u, v]])
    return None
