"""Observe cases in this very process, for code that a test or a notebook has defined."""

import random
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module

from symbreak.fuzzing.cases import SIMULATED_SECONDS, Case, Observation, from_status, size_factor
from symbreak.fuzzing.targets import observe_seeded
from symbreak.processes import TimeLimitExceeded, time_limit, user_frames


class InProcess:
    def __init__(self, run: Callable[[Case], Observation]) -> None:
        self._run = run

    def observe(self, case: Case, patience: float = 1) -> Observation:
        seconds = patience * SIMULATED_SECONDS * size_factor(case.graph)
        try:
            with time_limit(seconds):
                return observe_seeded(self._run, case)
        except TimeLimitExceeded as stop:
            where = [f"in {it.name}, line {it.lineno}" for it in user_frames(stop)]
            return from_status(None, ", ".join([str(stop), *where[-1:]]))

    def close(self) -> None:
        """There is no process to end."""


@contextmanager
def generators_kept() -> Iterator[None]:
    """The cases seed `random` and numpy. The tests that follow must not notice."""
    with ExitStack() as stack:
        stack.callback(random.setstate, random.getstate())
        if "numpy" in sys.modules:
            generator = import_module("numpy.random")
            stack.callback(generator.set_state, generator.get_state())
        yield
