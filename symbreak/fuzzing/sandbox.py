"""Keep the code under test in another process, where it may print, exit, crash or hang."""

import json
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing import Pipe
from tempfile import TemporaryFile

from symbreak.fuzzing.cases import Case, Observation, Subject, from_status, last_words
from symbreak.fuzzing.command import observe_command
from symbreak.processes import ChildProcess
from symbreak.reference.errors import InputError

IMPORT_SECONDS, IDLE_SECONDS = 60, 5
# The host searches our own path, so that it tests the very copy of the procedures that we are.
_BOOT = (
    "import json, sys; sys.path[:] = json.loads(sys.argv[1]); "
    "from symbreak.fuzzing.host import serve; serve(*map(int, sys.argv[2:]))"
)


class Sandbox:
    """Observes cases. The host starts on first use, and again after each crash or hang."""

    def __init__(self, subject: Subject) -> None:
        self._subject = subject
        self._host: _Host | None = None

    def load(self) -> "_Host":
        self._host = self._host or _Host(self._subject)
        return self._host

    def observe(self, case: Case, patience: float = 1) -> Observation:
        return self.observe_all([case], patience)[0]

    def observe_all(self, cases: Sequence[Case], patience: float = 1) -> list[Observation]:
        subject = self._subject
        if subject.command:
            return [
                observe_command(subject, case, patience * subject.seconds_for(case.graph))
                for case in cases
            ]
        seen: list[Observation] = []
        while len(seen) < len(cases):
            host = self.load()
            seen += host.ask(cases[len(seen) :], patience)
            if host.ended:
                self.close()
        return seen

    def close(self) -> None:
        if self._host:
            self._host.close()
            self._host = None


class _Host:
    def __init__(self, subject: Subject) -> None:
        self.ended, self._subject = False, subject
        with ExitStack() as stack:
            self._log = stack.enter_context(TemporaryFile())
            self._channel, far_end = Pipe()
            stack.callback(self._channel.close)
            with far_end:
                self._child = _start(subject, (far_end.fileno(), self._log.fileno()))
            stack.callback(self._child.kill)
            try:
                self._channel.send(subject)
                answer = self._receive(max(IMPORT_SECONDS, subject.timeout or 0))
            except (EOFError, OSError):
                what = subject.target or "the procedures"
                answer = f"importing {what} crashed or did not end: try to import it in Python"
            if isinstance(answer, str):
                raise InputError(answer)
            self._simulated = bool(answer)
            self.close = stack.pop_all().close

    def ask(self, cases: Sequence[Case], patience: float) -> list[Observation]:
        """Up to and including the case that ends the host, if one does."""
        timeouts = [patience * self._subject.seconds_for(it.graph, self._simulated) for it in cases]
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
            log = last_words(self._log).removeprefix("Fatal Python error: Aborted").strip()
            seen.append(from_status(status, log))
        return seen

    def _receive(self, timeout: float) -> object:
        if not self._channel.poll(timeout):
            raise TimeoutError
        return self._channel.recv()


def _start(subject: Subject, descriptors: tuple[int, int]) -> ChildProcess:
    path = json.dumps([os.path.realpath(entry) for entry in sys.path])
    environment = {"PYTHONHASHSEED": str(subject.hash_seed), "PYTHONOPTIMIZE": ""}  # contracts on
    try:
        return ChildProcess(
            [sys.executable, "-P", "-c", _BOOT, path, *map(str, descriptors)],
            environment,
            pass_fds=descriptors,
            cwd=subject.workdir,
            **dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL),
        )
    except OSError as error:
        raise InputError(f"cannot start a process: {error}; check --workdir and --jobs") from None


_idle: dict[threading.Timer, tuple[str, Sandbox]] = {}


@contextmanager
def borrowed(subject: Subject, session: str) -> Iterator[Sandbox]:
    """A sandbox that one batch of a `session` leaves warm for the next.

    It closes itself when none comes, since a cluster's worker is not told that a campaign is over.
    """
    sandbox = _take_idle(session) or Sandbox(subject)
    try:
        yield sandbox
    except BaseException:
        sandbox.close()
        raise

    def expire() -> None:
        if _idle.pop(timer, None):
            sandbox.close()

    timer = threading.Timer(IDLE_SECONDS, expire)
    timer.daemon = True
    _idle[timer] = session, sandbox
    timer.start()


def warm_up(subject: Subject, session: str) -> None:
    """Load the code under test, so that a batch finds it ready."""
    if not subject.command:
        with borrowed(subject, session) as sandbox:
            sandbox.load()


def _take_idle(session: str) -> Sandbox | None:
    for timer, (owner, sandbox) in _idle.copy().items():
        if owner == session:
            with suppress(KeyError):  # Another thread, or the timer, was quicker.
                del _idle[timer]
                timer.cancel()
                return sandbox
    return None
