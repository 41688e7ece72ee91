"""Keep the executor of a batch for the next batch, so that the code is loaded once a worker."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from symbreak.fuzzing.command import Command, PersistentCommand
from symbreak.fuzzing.executors import Executor, Subprocess
from symbreak.fuzzing.requirement import Requirement
from symbreak.fuzzing.spec import TargetSpec

IDLE_SECONDS = 5
_idle: dict[threading.Timer, tuple[str, Executor]] = {}


def executor_for(spec: TargetSpec) -> Executor:
    """Return an executor that runs the code of `spec` in another process."""
    if spec.command is None:
        return Subprocess(spec)
    return (PersistentCommand if spec.persistent else Command)(spec, Requirement.of(spec))


@contextmanager
def reused_executor(spec: TargetSpec, session: str) -> Iterator[Executor]:
    """Give a batch the executor that the last batch of the `session` used, or else a new one.

    An idle executor closes itself, since a cluster's worker is not told that a campaign is over.
    """
    executor = _take_idle(session) or executor_for(spec)
    try:
        yield executor
    except BaseException:
        executor.close()
        raise

    def expire() -> None:
        if _idle.pop(timer, None):
            executor.close()

    timer = threading.Timer(IDLE_SECONDS, expire)
    timer.daemon = True
    _idle[timer] = session, executor
    timer.start()


def warm_up(spec: TargetSpec, session: str) -> None:
    """Load the code under test, so that a batch finds it ready."""
    with reused_executor(spec, session) as executor:
        executor.load()


def _take_idle(session: str) -> Executor | None:
    for timer, (owner, executor) in _idle.copy().items():
        if owner == session:
            with suppress(KeyError):  # Another thread, or the timer, was quicker.
                del _idle[timer]
                timer.cancel()
                return executor
    return None
