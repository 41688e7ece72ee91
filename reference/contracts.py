"""These icontract clauses go on the functions that run a procedure over a graph.

icontract would apply a postcondition on a node program to the generator, not to its result.
"""

from collections.abc import Callable

import icontract

from symbreak.checkers.parameters import Parameters
from symbreak.reference.model.engine import Network
from symbreak.reference.run import Run


class BrokenTheoremError(icontract.ViolationError):
    """A postcondition failed. The error keeps the run, whose checks hold the witness."""

    def __init__(self, description: str, run: Run) -> None:
        failed = [check for check in run.checks if not check.holds]
        super().__init__(f"{run.procedure} broke {description}: {failed}")
        self.run = run


def ensure(condition: Callable[[Run], bool], description: str) -> icontract.ensure:
    """Make a postcondition as `icontract.ensure` does, but one that raises `BrokenTheoremError`."""
    return icontract.ensure(
        condition, description, error=lambda result: BrokenTheoremError(description, result)
    )


def edges_fit(network: Network, params: Parameters) -> bool:
    """Say whether `a` forests have room for all edges. Peeling detects any other too small `a`."""
    return params.estimated or network.graph.m <= params.a * max(network.graph.n - 1, 0)
