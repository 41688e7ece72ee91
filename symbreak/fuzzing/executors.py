"""Where the code under test runs: in this process, or in another that may crash or hang."""

import json
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from multiprocessing import Pipe
from tempfile import TemporaryFile
from typing import Protocol

from symbreak.fuzzing.cases import Case, Observation, from_status, log_tail
from symbreak.fuzzing.spec import ALGORITHM_SECONDS, TargetSpec, size_factor
from symbreak.fuzzing.targets import Target, observe_command, observe_seeded
from symbreak.processes import ChildProcess, TimeLimitExceeded, time_limit, user_frames
from symbreak.reference.errors import InputError

IMPORT_SECONDS, IDLE_SECONDS = 60, 5
# The host searches our own path, so that it tests the very copy of the procedures that we are.
_BOOT = (
    "import json, sys; sys.path[:] = json.loads(sys.argv[1]); "
    "from symbreak.fuzzing.host import serve; serve(*map(int, sys.argv[2:]))"
)


class Executor(Protocol):
    def observe(self, case: Case, timeout_factor: float = 1) -> Observation:
        """Run a case, with its usual time limit multiplied by `timeout_factor`."""

    def close(self) -> None: ...


@dataclass
class InProcess:
    """Runs cases in this very process, for code that a test or a notebook has defined."""

    target: Target

    def observe(self, case: Case, timeout_factor: float = 1) -> Observation:
        try:
            with time_limit(timeout_factor * ALGORITHM_SECONDS * size_factor(case.graph)):
                return observe_seeded(self.target, case)
        except TimeLimitExceeded as error:
            places = [f"in {frame.name}, line {frame.lineno}" for frame in user_frames(error)]
            return from_status(None, ", ".join([str(error), *places[-1:]]))

    def close(self) -> None:
        """Do nothing, since there is no process to end."""


class Subprocess:
    """Runs cases in a host process, which starts on first use and after each crash or hang."""

    def __init__(self, spec: TargetSpec) -> None:
        self._spec = spec
        self._host: _Host | None = None

    def load(self) -> "_Host":
        self._host = self._host or _Host(self._spec)
        return self._host

    def observe(self, case: Case, timeout_factor: float = 1) -> Observation:
        return self.observe_all([case], timeout_factor)[0]

    def observe_all(self, cases: Sequence[Case], timeout_factor: float = 1) -> list[Observation]:
        spec = self._spec
        if spec.command:
            return [
                observe_command(spec, case, timeout_factor * spec.seconds_for(case.graph))
                for case in cases
            ]
        seen: list[Observation] = []
        while len(seen) < len(cases):
            host = self.load()
            seen += host.ask(cases[len(seen) :], timeout_factor)
            if host.ended:
                self.close()
        return seen

    def close(self) -> None:
        if self._host:
            self._host.close()
            self._host = None


class _Host:
    def __init__(self, spec: TargetSpec) -> None:
        self.ended, self._spec = False, spec
        with ExitStack() as stack:
            self._log = stack.enter_context(TemporaryFile())
            self._channel, far_end = Pipe()
            stack.callback(self._channel.close)
            with far_end:
                self._child = _start(spec, (far_end.fileno(), self._log.fileno()))
            stack.callback(self._child.kill)
            try:
                self._channel.send(spec)
                answer = self._receive(max(IMPORT_SECONDS, spec.timeout or 0))
            except (EOFError, OSError):
                what = spec.target or "the procedures"
                answer = f"importing {what} crashed or did not end: try to import it in Python"
            if isinstance(answer, str):
                raise InputError(answer)
            self._is_algorithm = bool(answer)
            self.close = stack.pop_all().close

    def ask(self, cases: Sequence[Case], timeout_factor: float) -> list[Observation]:
        """Run the cases, up to and including one that ends the host."""
        timeouts = [
            timeout_factor * self._spec.seconds_for(it.graph, self._is_algorithm) for it in cases
        ]
        seen, timeout = [], timeouts[0]
        try:
            self._channel.send(cases)
            for timeout in timeouts:
                observation = self._receive(timeout)
                assert isinstance(observation, Observation)
                seen.append(observation)
        except (EOFError, OSError) as error:
            self.ended = True
            status = self._child.wait(0 if isinstance(error, TimeoutError) else timeout)
            if status is None:
                self._child.process.send_signal(signal.SIGABRT)  # It logs where it is stuck.
                self._child.wait(0.5)
            log = log_tail(self._log).removeprefix("Fatal Python error: Aborted").strip()
            seen.append(from_status(status, log))
        return seen

    def _receive(self, timeout: float) -> object:
        if not self._channel.poll(timeout):
            raise TimeoutError
        return self._channel.recv()


def _start(spec: TargetSpec, descriptors: tuple[int, int]) -> ChildProcess:
    path = json.dumps([os.path.realpath(entry) for entry in sys.path])
    environment = {"PYTHONHASHSEED": str(spec.hash_seed), "PYTHONOPTIMIZE": ""}  # contracts on
    try:
        return ChildProcess(
            [sys.executable, "-P", "-c", _BOOT, path, *map(str, descriptors)],
            environment,
            pass_fds=descriptors,
            cwd=spec.workdir,
            **dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL),
        )
    except OSError as error:
        raise InputError(f"cannot start a process: {error}; check --workdir and --jobs") from None


_idle: dict[threading.Timer, tuple[str, Subprocess]] = {}


@contextmanager
def reused_executor(spec: TargetSpec, session: str) -> Iterator[Subprocess]:
    """Give a batch the executor that the last batch of the `session` used, or else a new one.

    An idle executor closes itself, since a cluster's worker is not told that a campaign is over.
    """
    executor = _take_idle(session) or Subprocess(spec)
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
    if not spec.command:
        with reused_executor(spec, session) as executor:
            executor.load()


def _take_idle(session: str) -> Subprocess | None:
    for timer, (owner, executor) in _idle.copy().items():
        if owner == session:
            with suppress(KeyError):  # Another thread, or the timer, was quicker.
                del _idle[timer]
                timer.cancel()
                return executor
    return None
