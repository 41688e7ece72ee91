"""Turn JSON into the kernel's lists of integers, or say why a solution has not the form of one.

This is the part that a verdict takes on trust: that the lists hold integers, and are the graph and
the solution that were handed in. The kernel checks their lengths and ranges again.
"""

import reprlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from operator import itemgetter
from typing import Any

from .verdict import Edges, Witness, is_count, witness_for


def values_fault(n: int, values: Any, what: str) -> Witness | None:
    """Return a witness unless `values` has one positive integer for each vertex."""
    if not isinstance(values, list) or len(values) > n:
        return Witness(f"expected a list of {n} {what}s, one for each vertex")
    lack = f"no {what}, or not a whole number from 1"
    lacking = [v for v in range(n) if v >= len(values) or not is_count(values[v], least=1)]
    return witness_for(f"this vertex has {lack}", f"vertices have {lack}", lacking)


def vertices_fault(n: int, vertices: Any) -> Witness | None:
    """Return a witness unless `vertices` lists vertices of the graph, none of them twice."""
    if not isinstance(vertices, list):
        return Witness("expected a list of vertices")
    if unknown := [v for v in vertices if not is_count(v) or v >= n]:
        more = f", and {len(unknown):,} entries in all are not" if len(unknown) > 1 else ""
        return Witness(f"{reprlib.repr(unknown[0])} is not a vertex{more}")
    repeated = [v for v, count in Counter(vertices).items() if count > 1]
    return witness_for("this vertex is listed twice", "vertices are listed twice", repeated)


def are_rows(rows: Any, width: int) -> bool:
    """Tell whether this is a list of rows of `width` integers each."""
    return (
        isinstance(rows, list)
        and set(map(type, rows)) <= {list, tuple}
        and set(map(len, rows)) <= {width}
        and set(map(type, chain.from_iterable(rows))) <= {int}
    )


def rows_fault(rows: Any, width: int) -> Witness | None:
    if are_rows(rows, width):
        return None
    return Witness(f"expected a list of rows of {width} integers")


def columns(rows: Edges, width: int) -> list[list[int]]:
    return [list(map(itemgetter(place), rows)) for place in range(width)]


def by_value(triples: Edges) -> list[list[int]]:
    """Sort rows by their third entry, and return the three columns, as the kernel takes them."""
    classes: defaultdict[int, list[int]] = defaultdict(list)
    for u, v, number in triples:
        classes[number] += u, v, number
    flat: list[int] = []
    for number in sorted(classes):
        flat += classes[number]
    return [flat[0::3], flat[1::3], flat[2::3]]


class EdgeColumns(Sequence[tuple[int, int]]):
    """These edges are sorted and split into two columns already, so no check does that again.

    The kernel refuses columns that are out of order. That they hold every edge is trusted.
    """

    def __init__(self, us: list[int], vs: list[int]) -> None:
        self.us, self.vs = us, vs

    def __len__(self) -> int:
        return len(self.us)

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return zip(self.us, self.vs, strict=True)

    def __getitem__(self, index: Any) -> Any:
        u, v = self.us[index], self.vs[index]
        return EdgeColumns(u, v) if isinstance(index, slice) else (u, v)


def ends(edges: Edges) -> tuple[list[int], list[int]]:
    """Sort the edges, and return the two columns of their ends, as the kernel takes them."""
    if isinstance(edges, EdgeColumns):
        return edges.us, edges.vs
    us, vs = columns(sorted(map(tuple, edges)), 2)
    return us, vs
