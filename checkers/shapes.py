"""Turn JSON into the kernel's lists of integers, or say why a solution has not the form of one.

This is the part that a verdict takes on trust: that the lists hold integers, and are the graph and
the solution that were handed in. The kernel checks their lengths and ranges again.
"""

import reprlib
from collections import Counter, defaultdict
from itertools import chain
from operator import itemgetter
from typing import Any

from .verdict import Edges, Witness, is_count, witness_for


def values_fault(n: int, values: Any, what: str) -> Witness | None:
    """One positive integer for each vertex."""
    if not isinstance(values, list) or len(values) > n:
        return Witness(f"expected a list of {n} {what}s, one for each vertex")
    lack = f"no {what}, or not a whole number from 1"
    lacking = [v for v in range(n) if v >= len(values) or not is_count(values[v], least=1)]
    return witness_for(f"this vertex has {lack}", f"vertices have {lack}", lacking)


def vertices_fault(n: int, vertices: Any) -> Witness | None:
    """Vertices of the graph, none of them twice."""
    if not isinstance(vertices, list):
        return Witness("expected a list of vertices")
    if strangers := [v for v in vertices if not is_count(v) or v >= n]:
        more = f", and {len(strangers):,} entries in all are not" if len(strangers) > 1 else ""
        return Witness(f"{reprlib.repr(strangers[0])} is not a vertex{more}")
    repeated = [v for v, count in Counter(vertices).items() if count > 1]
    return witness_for("this vertex is listed twice", "vertices are listed twice", repeated)


def are_rows(rows: Any, width: int) -> bool:
    """A list of rows of `width` integers each."""
    return (
        isinstance(rows, list)
        and set(map(type, rows)) <= {list, tuple}
        and set(map(len, rows)) <= {width}
        and set(map(type, chain.from_iterable(rows))) <= {int}
    )


def rows_fault(rows: Any, width: int) -> Witness | None:
    return (
        None if are_rows(rows, width) else Witness(f"expected a list of rows of {width} integers")
    )


def columns(rows: Edges, width: int) -> list[list[int]]:
    return [list(map(itemgetter(place), rows)) for place in range(width)]


def by_forest(triples: Edges) -> list[list[int]]:
    """Forests as the kernel takes them: the three columns, with the rows forest by forest."""
    forests: defaultdict[int, list[int]] = defaultdict(list)
    for u, v, number in triples:
        forests[number] += u, v, number
    flat: list[int] = []
    for number in sorted(forests):
        flat += forests[number]
    return [flat[0::3], flat[1::3], flat[2::3]]


def ends(edges: Edges) -> tuple[list[int], list[int]]:
    """The graph as the kernel takes it: the two ends of each edge, with the edges sorted."""
    us, vs = columns(sorted(map(tuple, edges)), 2)
    return us, vs
