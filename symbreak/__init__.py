"""Barenboim and Khazanov's symmetry-breaking algorithms for the Congested Clique, checked.

The public API is `__all__` here and in `steps`, `strategies` and `testing`.
docs/reference/python.md is its manual.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.3.0"

__all__ = [
    "Algorithm",
    "Arboricity",
    "Audit",
    "BandwidthError",
    "Check",
    "Clique",
    "Cost",
    "Facts",
    "InputError",
    "ModelError",
    "NetworkxGraph",
    "Node",
    "Problem",
    "Program",
    "Result",
    "Simulation",
    "Solved",
    "Verdict",
    "Verification",
    "Witness",
    "algorithm",
    "arboricity",
    "audit",
    "check",
    "problem",
    "read_graph",
    "route",
    "run",
    "simulate",
    "solve",
    "verify",
]

if TYPE_CHECKING:
    from symbreak import steps as steps
    from symbreak import testing as testing
    from symbreak.api.algorithms import algorithm
    from symbreak.api.checking import check
    from symbreak.api.graphs import NetworkxGraph, read_graph
    from symbreak.api.problems import problem
    from symbreak.api.programs import Solved, simulate, solve
    from symbreak.api.running import arboricity, audit, run
    from symbreak.api.verifying import verify
    from symbreak.reference.errors import InputError
    from symbreak.reference.model.clique import Clique
    from symbreak.reference.model.cost import Cost
    from symbreak.reference.model.errors import BandwidthError, ModelError
    from symbreak.reference.model.node import Node, Program
    from symbreak.reference.steps.routing.lenzen import route
    from symbreak.reference.users.algorithm import Algorithm
    from symbreak.reference.users.facts import Facts
    from symbreak.reference.users.problem import Problem
    from symbreak.results import (
        Arboricity,
        Audit,
        Check,
        Result,
        Simulation,
        Verdict,
        Verification,
        Witness,
    )
else:
    # Names load on first use, so that `symbreak --help` does not wait for the procedures.
    _HOMES = {
        "api.algorithms": "algorithm",
        "api.checking": "check",
        "api.graphs": "NetworkxGraph read_graph",
        "api.problems": "problem",
        "api.programs": "Solved simulate solve",
        "api.running": "arboricity audit run",
        "api.verifying": "verify",
        "reference.errors": "InputError",
        "reference.model.clique": "Clique",
        "reference.model.cost": "Cost",
        "reference.model.errors": "BandwidthError ModelError",
        "reference.model.node": "Node Program",
        "reference.steps.routing.lenzen": "route",
        "reference.users.algorithm": "Algorithm",
        "reference.users.facts": "Facts",
        "reference.users.problem": "Problem",
        "results": "Arboricity Audit Check Result Simulation Verdict Verification Witness",
    }

    def __getattr__(name: str) -> object:
        if name in ("steps", "strategies", "testing"):
            return import_module(f"symbreak.{name}")
        for home, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"symbreak.{home}"), name)
        raise AttributeError(f"module 'symbreak' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
