"""Mark the bounds that say nothing, because the naive answer meets them too."""

from collections.abc import Iterable
from dataclasses import replace

from .verdict import Check


def mark_trivial(checks: Iterable[Check], n: int, max_degree: int, colored: int) -> list[Check]:
    """Return the checks, with `trivial` set where the bound is no better than the naive answer.

    `colored` is the number of vertices or edges that have a color.
    """
    naive = {
        "colors": colored,  # each its own
        "levels": n,
        "length": n - 1,  # a path through all vertices
        "rounds": n,  # enough to learn the whole graph in a clique
        "degree": max_degree,
        "out-degree": max_degree,
        "deficit": max_degree,
        "defect": max_degree,
        "forests": max_degree,  # each edge to its larger end, and each out-edge its own forest
        "arbdefect": max_degree // 2 + 1,  # no graph has a greater arboricity
    }
    return [
        replace(check, trivial=check.bound >= naive[check.name])
        if check.bound is not None and check.name in naive
        else check
        for check in checks
    ]
