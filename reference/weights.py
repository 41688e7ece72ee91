"""Read the weights of a networkx graph's edges."""

import reprlib
from dataclasses import replace
from math import isfinite
from numbers import Integral
from typing import Any

from symbreak.reference.errors import InputError
from symbreak.reference.graph import Edge, Graph


def with_weights(graph: Graph, source: Any, attribute: str = "weight") -> Graph:
    """Return `graph` with the weights, if any, of the networkx graph that it was made from."""
    number = {vertex: v for v, vertex in enumerate(source)}
    edges = [edge for edge in source.edges(data=attribute) if edge[0] != edge[1]]
    if all(weight is None for _, _, weight in edges):
        return graph
    weights: dict[Edge, float] = {}
    for u, v, weight in edges:
        if not isinstance(weight, Integral) and not (
            isinstance(weight, float) and isfinite(weight)
        ):
            raise InputError(
                f"the edge ({u!r}, {v!r}) has the {attribute} {reprlib.repr(weight)}: "
                "give every edge an int or a finite float"
            )
        edge = min(number[u], number[v]), max(number[u], number[v])
        plain = int(weight) if isinstance(weight, Integral) else float(weight)
        if weights.setdefault(edge, plain) != plain:
            raise InputError(f"the edge ({u!r}, {v!r}) is repeated with another {attribute}")
    return replace(graph, weights=weights)
