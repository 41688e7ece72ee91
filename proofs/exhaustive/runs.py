"""Run the real procedures, and treat whatever goes wrong as a counterexample."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Final

from symbreak.checkers.parameters import Parameters
from symbreak.proofs.exhaustive import brute_force, graphs
from symbreak.proofs.obligation import CounterexampleError
from symbreak.reference.graph import Graph
from symbreak.reference.model.engine import Network
from symbreak.reference.model.network import Model
from symbreak.reference.registry import PROCEDURES
from symbreak.reference.run import Run

ROUND_LIMIT: Final = 100_000
"""This limit is far above every bound on these graphs. It stops a broken procedure."""


@contextmanager
def errors_as_counterexamples(what: str, graph: Graph) -> Iterator[None]:
    """Turn a broken contract, a breach of the model or a crash into a counterexample."""
    try:
        yield
    except Exception as error:
        fault = f"{what} {graphs.describe(graph)}: {type(error).__name__}: {error}"
        raise CounterexampleError(fault) from error


def describe(procedure: str, model: Model, forced: dict[str, Any]) -> str:
    return ", ".join([procedure, model, *(f"{name} = {value}" for name, value in forced.items())])


def run(procedure: str, graph: Graph, model: Model = "clique", **forced: Any) -> Run:
    """Run a procedure. Unless `a` is forced, it is the exact arboricity, and at least 1."""
    params = forced if "a" in forced else {"a": max(brute_force.arboricity(graph), 1), **forced}
    with errors_as_counterexamples(describe(procedure, model, params), graph):
        network = Network(graph, model, round_limit=ROUND_LIMIT)
        return PROCEDURES[procedure].run(network, Parameters(**params))
