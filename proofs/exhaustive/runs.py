"""Runs of the real procedures, in which whatever goes wrong is a counterexample."""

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
"""Far above every bound on these graphs: a broken procedure must not run for ever."""


@contextmanager
def faults_of(what: str, graph: Graph) -> Iterator[None]:
    """A broken contract, a breach of the model and a plain crash all refute an obligation."""
    try:
        yield
    except Exception as error:
        fault = f"{what} {graphs.describe(graph)}: {type(error).__name__}: {error}"
        raise CounterexampleError(fault) from error


def describe(procedure: str, model: Model, forced: dict[str, Any]) -> str:
    return ", ".join([procedure, model, *(f"{name} = {value}" for name, value in forced.items())])


def run(procedure: str, graph: Graph, model: Model = "clique", **forced: Any) -> Run:
    """Unless `a` is forced, it is the exact arboricity, and at least 1."""
    params = forced if "a" in forced else {"a": max(brute_force.arboricity(graph), 1), **forced}
    with faults_of(describe(procedure, model, params), graph):
        network = Network(graph, model, round_limit=ROUND_LIMIT)
        return PROCEDURES[procedure].run(network, Parameters(**params))
