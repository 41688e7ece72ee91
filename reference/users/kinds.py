"""Look up the kind of solution that a user names, and find the evidence that its checker needs."""

from typing import Any

from symbreak.checkers.colorings import monochromatic
from symbreak.checkers.kinds import KINDS, Kind, find_kind
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.sequential.arboricity import exact_arboricity
from symbreak.reference.users.problem import Problem


def kind_named(kind: object) -> Kind:
    """Return the record of a kind, given its name, a problem, or the record itself.

    Nothing is imported, so the name may come from a file. `load_kind` imports a problem.
    """
    if isinstance(kind, Problem):
        return kind._kind
    found = find_kind(kind) if isinstance(kind, str) else kind
    if not isinstance(found, Kind):
        raise InputError(
            f"unknown kind of solution {kind!r}; choose from {', '.join(KINDS)}, "
            "or write your own checker under @symbreak.problem"
        )
    return found


def evidence_for(kind: Kind, graph: Graph, solution: list[Any]) -> dict[str, Any]:
    """Return forests and a dense set that settle the arbdefect, if the kind needs them."""
    if not kind.needs_evidence:
        return {}
    exact = exact_arboricity(Graph.from_edges(graph.n, monochromatic(graph.edges, solution)))
    return {"forests": exact.forests, "dense_set": exact.dense_set}
