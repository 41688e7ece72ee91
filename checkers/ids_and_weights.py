"""Read the IDs and the weights that a certificate of a user's algorithm may have."""

from collections.abc import Mapping
from math import isfinite
from typing import Any

from .verdict import Edges, is_count


def ids_and_weights_in(
    document: Mapping[str, Any],
) -> tuple[list[int] | None, dict[tuple[int, int], float] | None]:
    """Return the ID of each vertex and the weight of each edge, or None for what the run lacks."""
    rows = document.get("weights")
    return document.get("ids"), None if rows is None else {(u, v): w for u, v, w in rows}


def ids_and_weights_error(document: Mapping[str, Any], n: int, edges: Edges) -> str | None:
    """Return why a certificate's IDs or weights are malformed, or None."""
    ids, max_id, rows = document.get("ids"), document.get("max_id"), document.get("weights")
    if ids is not None or max_id is not None:
        in_range = (
            isinstance(ids, list)
            and is_count(max_id, least=1)
            and all(is_count(id, least=1) and id <= max_id for id in ids)
        )
        if not (in_range and ids is not None and len(set(ids)) == len(ids) == n):
            return "`ids` must give each vertex its own number from 1 to `max_id`"
    if rows is not None:
        listed = isinstance(rows, list) and all(map(_is_weighted_edge, rows))
        if not listed or sorted((u, v) for u, v, _ in rows) != sorted(map(tuple, edges)):
            return "`weights` must have one row [u, v, number] with u < v for each edge"
    return None


def _is_weighted_edge(row: Any) -> bool:
    match row:
        case [u, v, weight] if is_count(u) and is_count(v):
            return type(weight) is int or (type(weight) is float and isfinite(weight))
    return False
