"""Check vertex colorings, as Appendix A of the paper defines them.

A *coloring* gives each vertex a number from 1, its color. The vertices of one color are a *color
class*, and the colors on offer, 1..k, are the *palette*.

- A coloring is *proper* if the two ends of every edge have different colors.
- Its *defect* is the most neighbors with which any vertex shares its color. Proper means defect 0.
- Its *arbdefect* is the greatest arboricity of a color class: that many forests can hold the edges
  inside any one class. A star of one color has a large defect, but arbdefect 1.
"""

from collections.abc import Mapping
from functools import partial
from itertools import chain
from typing import Any

from . import witnesses
from .arboricity import check_cover
from .kernel.arboricity import arbdefect as arbdefect_of
from .kernel.colorings import defect as defect_of
from .kernel.colorings import is_proper
from .kernel.lists import numbers_used
from .kernel.peeling import peeled_arbdefect
from .shapes import ends, values_fault
from .verdict import (
    Check,
    Edges,
    Witness,
    bounded,
    check_from_witness,
    confirmed,
    is_count,
    witness_for,
)


def monochromatic(edges: Edges, colors: list[int]) -> Edges:
    return [edge for edge in edges if colors[edge[0]] == colors[edge[1]]]


def check_palette(n: int, colors: Any, palette: int | None, edges: Edges | None = None) -> Check:
    """Check that each of the n vertices, or of the n `edges`, has a color from 1..`palette`."""
    if fault := values_fault(n, colors, "color"):
        return check_from_witness("well-formed", fault)

    def beyond(bound: int) -> Witness | None:
        at_fault = witnesses.above(colors, bound)
        return witnesses.having(f"a color beyond the first {bound}", at_fault, edges)

    return bounded("colors", numbers_used(n, colors), palette, beyond)


def check_proper(n: int, edges: Edges, colors: Any) -> Check:
    """Check that the ends of each edge differ in color."""
    if fault := values_fault(n, colors, "color"):
        return check_from_witness("proper", fault)

    def clashes() -> Witness | None:
        one, many = "both ends of this edge have one color", "edges have one color at both ends"
        return witness_for(one, many, edges=monochromatic(edges, colors))

    return confirmed("proper", is_proper(n, *ends(edges), colors), clashes)


def check_defect(n: int, edges: Edges, colors: Any, defect: int | None) -> Check:
    """Check that no vertex shares its color with more than `defect` neighbors."""
    if fault := values_fault(n, colors, "color"):
        return check_from_witness("defect", fault)

    def too_many(bound: int) -> Witness | None:
        alike = chain.from_iterable(monochromatic(edges, colors))
        return witnesses.over_bound(n, alike, bound, "neighbors of the same color")

    return bounded("defect", defect_of(n, *ends(edges), colors), defect, too_many)


def check_arbdefect(
    n: int, edges: Edges, colors: Any, arbdefect: int | None, evidence: Mapping[str, Any]
) -> Check:
    """Check that each color class has arboricity at most `arbdefect`.

    The classes share no vertex, so that is the arboricity of all their edges together, which
    is what `evidence` speaks of.
    """
    if fault := values_fault(n, colors, "color"):
        return check_from_witness("arbdefect", fault)
    inside = monochromatic(edges, colors)
    kernels = partial(arbdefect_of, colors=colors), partial(peeled_arbdefect, colors=colors)
    return check_cover("arbdefect", *kernels, n, edges, inside, arbdefect, evidence)


def check_color_range(colors: list[Any], palette: int, edges: Edges | None = None) -> Check:
    """Check that the colors, as the user wrote them, lie in 0..`palette` - 1 or in 1..`palette`.

    They are the colors of the vertices, or else those of the `edges`.
    """
    least = 0 if 0 in colors else 1
    shifted = [color + 1 - least if is_count(color) else 0 for color in colors]

    def outside(_: int = 0) -> Witness | None:
        what = f"a color outside {least}..{least + palette - 1}"
        places = [place for place, color in enumerate(shifted) if not 1 <= color <= palette]
        return witnesses.having(what, places, edges)

    if 0 in shifted:
        return confirmed("palette", False, outside)
    return bounded("palette", numbers_used(len(shifted), shifted), palette, outside)
