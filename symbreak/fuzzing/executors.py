"""The code under test runs in this process, or in another that may crash or hang."""

import json
import os
import signal
import subprocess
import sys
from contextlib import ExitStack
from multiprocessing import Pipe
from random import Random
from tempfile import TemporaryFile
from typing import Any

from symbreak.fuzzing.cases import Case, Observation, crash_report, from_status
from symbreak.fuzzing.host import ANSWERED, Loaded
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.targets import AlgorithmTarget, Target, observe_seeded
from symbreak.fuzzing.timeouts import (
    ALGORITHM_SECONDS,
    BUILT_IN_SECONDS,
    CHECKER_TOO_SLOW,
    EXTERNAL_SECONDS,
    Timeout,
    size_factor,
)
from symbreak.processes import ChildProcess, TimeLimitExceeded, time_limit, user_frames
from symbreak.reference.errors import InputError
from symbreak.reference.graph_families import GraphFamily, family_of

IMPORT_SECONDS = 60
# The host searches our own path, so that it tests the very copy of the procedures that we are.
_BOOT = (
    "import json, sys; sys.path[:] = json.loads(sys.argv[1]); "
    "from symbreak.fuzzing.host import serve; serve(*map(int, sys.argv[2:]))"
)


class Executor:
    """An executor runs cases on the code that `spec` names.

    `family` holds the graphs that the code is to get. It is complete once `load` has been called.
    """

    def __init__(self, spec: TargetSpec) -> None:
        self.spec, self.family = spec, family_of(spec.graphs)
        self._default_seconds = EXTERNAL_SECONDS if spec.is_external else BUILT_IN_SECONDS

    def load(self) -> None:
        """Get the code ready, unless it is. This does not count toward the time of a case."""

    def observe(
        self, case: Case, timeout_factor: float | None = None, deadline: float | None = None
    ) -> Observation:
        """Run a case. The other arguments are the `factor` and the `deadline` of its `Timeout`."""
        self.load()
        limits = self._default_seconds, self.spec.timeout, timeout_factor, deadline
        return self._run(case, Timeout(case.graph, *limits))

    def _run(self, case: Case, timeout: Timeout) -> Observation:
        raise NotImplementedError

    def close(self) -> None:
        """End any process that was started. The next case gets a fresh one."""


class InProcess(Executor):
    """Cases run in this very process, for code that a test or a notebook has defined."""

    def __init__(self, spec: TargetSpec, target: Target) -> None:
        super().__init__(spec)
        self._target = target
        if isinstance(target, AlgorithmTarget):
            self.family &= target.family

    def observe(
        self, case: Case, timeout_factor: float | None = None, deadline: float | None = None
    ) -> Observation:
        seconds = (timeout_factor or 1) * ALGORITHM_SECONDS * size_factor(case.graph)
        try:
            with time_limit(seconds):
                return observe_seeded(self._target, case)
        except TimeLimitExceeded as error:
            places = [f"in {frame.name}, line {frame.lineno}" for frame in user_frames(error)]
            return from_status(None, ", ".join([str(error), *places[-1:]]))


class Subprocess(Executor):
    """Cases run in a host process, which starts on first use and after each crash or hang."""

    def __init__(self, spec: TargetSpec) -> None:
        super().__init__(spec)
        self._stack = ExitStack()
        self._host: ChildProcess | None = None

    def load(self) -> None:
        if self._host:
            return
        with ExitStack() as stack:
            self._log = stack.enter_context(TemporaryFile("a+b", buffering=0))
            self._channel, far_end = Pipe()
            stack.callback(self._channel.close)
            with far_end:
                host = self._start(far_end.fileno(), self._log.fileno())
            stack.callback(host.kill)
            try:
                loaded: Loaded = self._ask(self.spec)
            except (EOFError, OSError) as error:
                fault = self._ending(host, isinstance(error, TimeoutError)).fault
                assert fault
                how = "did not end" if fault.kind == "hang" else f"crashed ({fault.cause})"
                what = self.spec.target or "the procedures"
                raise InputError(f"importing {what} {how}\n{fault.detail}".strip()) from None
            self._log.truncate(0)
            self._host, self._stack = host, stack.pop_all()
        if loaded.is_algorithm:
            self._default_seconds = ALGORITHM_SECONDS
        self.family &= GraphFamily(
            loaded.family_names, self.graphs if loaded.makes_graphs else None
        )

    def graphs(self, rng: Random, n: int) -> Any:
        """Call the algorithm's own function for graphs, which only the host has imported."""
        self.load()
        try:
            return self._ask((rng, n))
        except (EOFError, OSError):
            raise InputError("the algorithm's `graphs` function crashed or did not end") from None

    def _start(self, *descriptors: int) -> ChildProcess:
        path = json.dumps([os.path.realpath(entry) for entry in sys.path])
        # An empty PYTHONOPTIMIZE keeps the contracts on.
        environment = {"PYTHONHASHSEED": str(self.spec.hash_seed), "PYTHONOPTIMIZE": ""}
        try:
            return ChildProcess(
                [sys.executable, "-P", "-c", _BOOT, path, *map(str, descriptors)],
                environment,
                pass_fds=descriptors,
                cwd=self.spec.workdir,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=self._log,
            )
        except OSError as error:
            raise InputError(
                f"cannot start a process: {error}; check --workdir and --jobs"
            ) from None

    def _ask(self, request: object) -> Any:
        self._channel.send(request)
        answer = self._receive(max(IMPORT_SECONDS, self.spec.timeout or 0))
        if isinstance(answer, InputError):
            raise answer
        return answer

    def _run(self, case: Case, timeout: Timeout) -> Observation:
        assert self._host
        answered = False
        try:
            self._channel.send(case)
            seen, slow = self._receive(timeout.left()), timeout.overrun()
            while seen == ANSWERED:  # The time that the checker takes is not the code's.
                answered, timeout = True, timeout.for_the_checker()
                seen = self._receive(timeout.left())
        except (EOFError, OSError) as error:
            ending = self._ending(self._host, timed_out := isinstance(error, TimeoutError))
            self.close()
            assert ending.fault
            if not timed_out:
                return ending
            expired = timeout.expired(ending.fault.detail)
            if answered and expired.fault:
                return Observation(unchecked=(CHECKER_TOO_SLOW,))
            return expired
        if isinstance(seen, InputError):
            raise seen
        assert isinstance(seen, Observation)
        return seen._replace(slow=slow)

    def _receive(self, seconds: float) -> object:
        if not self._channel.poll(seconds):
            raise TimeoutError
        return self._channel.recv()

    def _ending(self, host: ChildProcess, timed_out: bool) -> Observation:
        """Say how the host has ended, or where it is stuck."""
        if (status := host.wait(0 if timed_out else self._default_seconds)) is None:
            host.process.send_signal(signal.SIGABRT)  # It logs its stack.
            host.wait(0.5)
        return from_status(status, crash_report(self._log))

    def close(self) -> None:
        self._host = None
        self._stack.close()
