"""Decide how long a case may run, and whether a late one is slow, a hang, or out of time."""

import time

from symbreak.fuzzing.cases import Observation, from_status
from symbreak.reference.graph import Graph

EXTERNAL_SECONDS, ALGORITHM_SECONDS, BUILT_IN_SECONDS = 2, 10, 60
HANG_FACTOR, MAX_EXTRA_SECONDS = 6, 60
"""A case that passes its default limit is slow. It is a hang only after this much more time."""
CHECKER_TOO_SLOW = "the answer, since its checker took too long"


def size_factor(graph: Graph) -> float:
    """Return how many times the default time limit a case on this graph gets."""
    return max(1, graph.n / 400, graph.m / 3000)


class Timeout:
    """A timeout is the clock of one case. It starts when it is made.

    Args:
        default: the default limit on a small graph. A large graph gets more.
        chosen: the limit that the user set, if any. It holds as it is.
        factor: a fraction of the limit, after which the case is a hang at once.
        deadline: the `time.time()` at which the campaign ends. A case is then abandoned, but
            never before the time that a small graph has by default.
    """

    def __init__(
        self,
        graph: Graph,
        default: float,
        chosen: float | None = None,
        factor: float | None = None,
        deadline: float | None = None,
    ) -> None:
        self._began, self._graph, self._deadline = time.monotonic(), graph, deadline
        self._slow = self._hang = (factor or 1) * (chosen or default * size_factor(graph))
        if not chosen and factor is None:
            self._hang += min((HANG_FACTOR - 1) * self._slow, MAX_EXTRA_SECONDS)
        self._end = self._hang
        if deadline is not None and self._slow > default:
            self._end = min(self._hang, max(default, deadline - time.time()))

    def postpone(self, seconds: float) -> None:
        """Leave some time uncounted, in which a program starts."""
        self._began += seconds

    def left(self) -> float:
        """Return the seconds that the case may still run."""
        return max(0, self._began + self._end - time.monotonic())

    def overrun(self) -> float:
        """Return the seconds that the case has taken if that makes it slow, and otherwise 0."""
        elapsed = time.monotonic() - self._began
        return elapsed if self._slow < min(elapsed, self._hang) else 0

    def for_the_checker(self) -> "Timeout":
        """Return a new clock, for checking the answer that the code has given."""
        return Timeout(self._graph, EXTERNAL_SECONDS, deadline=self._deadline)

    def expired(self, detail: str) -> Observation:
        """Return what became of a case that has no time left."""
        if self._end < self._hang:
            size = f"n = {self._graph.n:,}, m = {self._graph.m:,}"
            return Observation(abandoned=f"{size}, after {self._end:.0f} s")
        return from_status(None, f"it was still running after {self._hang:.3g} s\n{detail}".strip())
