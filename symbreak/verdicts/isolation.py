"""Find out whether a node knew too much: run it alone, on nothing but its own mail.

A fork of the process that made a run still holds whatever that run left in global variables. So a
user's nodes are replayed by a `CleanProcess`, in which their code has never run.
"""

import gc
import logging
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from functools import partial
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from math import ceil
from pathlib import Path
from types import ModuleType
from typing import IO, Any, NamedTuple

from symbreak.checkers.parameters import Parameters
from symbreak.checkers.trace import read_trace
from symbreak.processes import TimeLimitExceeded, time_limit
from symbreak.reference.model.engine import RUN_EVENT
from symbreak.reference.model.local_data import NotDataError
from symbreak.reference.model.network import Network
from symbreak.reference.model.replay import Difference, Replay
from symbreak.reference.model.transcript import trace_rounds_of
from symbreak.reference.procedure import Procedure
from symbreak.reference.run import with_parameters
from symbreak.reference.users.algorithm import Algorithm, attribute

SPARE_SECONDS, WAIT_FACTOR = 2, 10
"""A replay gets at least this CPU time, and may wait this many times its CPU time."""
_BOOT = (
    "import pickle, sys; sys.path[:], *home = pickle.load(sys.stdin.buffer); "
    "from symbreak.verdicts.isolation import import_and_serve; import_and_serve(*home)"
)


class Job(NamedTuple):
    """A job names the `nodes` to replay against a trace that the checkers have accepted.

    `run_seconds` is the CPU time that the whole run needs at most, if that is known.
    """

    network: Network
    params: Parameters
    trace: Path
    nodes: Sequence[int]
    run_seconds: float | None = None


class ReplayError(Exception):
    """A node could not be replayed, which says nothing about its code. The message says why."""


def differences(procedure: Procedure, job: Job) -> Iterator[Difference | None]:
    """Yield, for each node in turn, how it departs from the trace, or None if it does not."""
    try:
        rounds = trace_rounds_of(read_trace(job.trace, unlimited=True), frozenset(job.nodes))
    except NotDataError as error:
        raise ReplayError(str(error)) from None
    reports = {"estimate": job.params.a} if job.params.estimated else {}
    replay = Replay(with_parameters(procedure.program, job.params), job.network, rounds, reports)
    graph, seconds = job.network.graph, None
    if job.run_seconds is not None:
        seconds = SPARE_SECONDS + 10 * job.run_seconds
    elif procedure.theorem.users:
        seconds = 10 * SPARE_SECONDS + (graph.n + graph.m) / 100

    def replay_node(v: int) -> Difference | None:
        try:
            with time_limit(seconds):
                return replay.difference(v)
        except TimeLimitExceeded as error:
            if job.run_seconds is None:
                raise ReplayError(f"node {v} did not end when run alone: {error}") from None
            return Difference(f"{error}, though the whole run ended far sooner")

    for v in job.nodes:
        yield _in_a_fork(partial(replay_node, v), seconds and WAIT_FACTOR * seconds)


def _in_a_fork(work: Callable[[], Difference | None], seconds: float | None) -> Difference | None:
    """Do the work in a copy of this process, so that it leaves nothing for the next replay."""
    if not hasattr(os, "fork"):
        return work()

    def answer(_: IO[bytes], answers: IO[bytes]) -> None:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)  # It ends a node that sleeps for ever.
        signal.alarm(ceil(seconds or 0))
        try:
            _send(answers, work())
        except ReplayError as error:
            _send(answers, error)

    with ExitStack() as stack:
        return _receive(_fork(answer, stack)[1])


def _fork(
    serve: Callable[[IO[bytes], IO[bytes]], None], stack: ExitStack
) -> tuple[IO[bytes], IO[bytes]]:
    """Fork a process that calls `serve(requests, answers)`, and return our ends of those pipes.

    `stack` ends the process. Unlike multiprocessing, this works inside another pool's worker.
    """
    (request_out, request_in), (answer_out, answer_in) = os.pipe(), os.pipe()
    requests, answers = os.fdopen(request_in, "wb"), os.fdopen(answer_out, "rb")
    stack.enter_context(suppress(OSError))  # Closing a pipe fails once its reader has died.
    stack.enter_context(requests)
    stack.enter_context(answers)
    with (
        os.fdopen(request_out, "rb") as their_requests,
        os.fdopen(answer_in, "wb") as their_answers,
    ):
        try:
            pid = os.fork()
        except OSError as error:
            raise ReplayError(f"no process could be started: {error.strerror}") from None
        if not pid:
            try:
                requests.close()
                gc.freeze()  # Collecting the parent's objects would copy all of its memory.
                serve(their_requests, their_answers)
            finally:
                os._exit(0)
    stack.callback(os.waitpid, pid, 0)
    stack.callback(os.kill, pid, signal.SIGKILL)
    return requests, answers


class CleanProcess:
    """This process holds an algorithm that has never run, and forks to replay each node."""

    def __init__(self) -> None:
        self._stack = ExitStack()
        self._pipes: tuple[IO[bytes], IO[bytes]]
        self._error: ReplayError | None = None

    @staticmethod
    def importing(algorithm: Algorithm[Any, Any]) -> "CleanProcess":
        """Start a new interpreter, which imports the algorithm's module."""
        sys.audit(RUN_EVENT)  # A script that verifies must not go on importing itself.
        module, name = algorithm.home() or ("", "")
        if not (file := getattr(sys.modules.get(module), "__file__", None)):
            raise _not_importable("it is not defined at the top level of a file")
        process = CleanProcess()
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with process._stack as stack:
            child = subprocess.Popen([sys.executable, "-P", "-c", _BOOT], **pipes)
            stack.callback(child.communicate)
            stack.callback(child.kill)
            assert child.stdin and child.stdout
            process._pipes = child.stdin, child.stdout
            path = [*map(os.path.realpath, sys.path)]
            _send(child.stdin, (path, module, os.path.realpath(file), name))
            _receive(child.stdout)
            process._stack = stack.pop_all()
        return process

    @staticmethod
    def forking(algorithm: Algorithm[Any, Any]) -> "CleanProcess":
        """Copy this process. The copy is clean only if the algorithm has not run here yet."""
        process = CleanProcess()
        try:
            if not hasattr(os, "fork"):
                raise ReplayError("this system cannot fork")
            process._pipes = _fork(partial(_serve, algorithm), process._stack)
        except ReplayError as error:
            process._error = error
        return process

    def differences(self, job: Job) -> list[Difference | None]:
        """Replay the job's nodes, up to the first that departs. After an error, none is tried."""
        if self._error:
            raise self._error.with_traceback(None)
        (requests, answers), found = self._pipes, list[Difference | None]()
        try:
            _send(requests, job._replace(trace=job.trace.absolute()))
            while len(found) < len(job.nodes) and not any(found[-1:]):
                found.append(_receive(answers))
        except ReplayError as error:
            self._error = error
            raise
        return found

    def close(self) -> None:
        self._stack.close()


def _serve(algorithm: Procedure, requests: IO[bytes], answers: IO[bytes]) -> None:
    _silence()
    with suppress(EOFError, KeyboardInterrupt):
        while True:
            job = pickle.load(requests)
            try:
                for difference in differences(algorithm, job):
                    _send(answers, difference)
                    if difference:
                        break
            except ReplayError as error:
                _send(answers, error)


class _AboutToRun(BaseException):
    """This exception stops the import of a script at its first run, before that leaves anything."""


def import_and_serve(module_name: str, file: str, name: str) -> None:
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    _silence()
    module_name = "__mp_main__" if module_name == "__main__" else module_name

    def stop_at_a_run(event: str, _: object) -> None:
        if event == RUN_EVENT and (found := attribute(sys.modules.get(module_name), name)):
            raise _AboutToRun(found)

    sys.addaudithook(stop_at_a_run)
    try:
        algorithm = attribute(_import(module_name, file), name)
    except _AboutToRun as stop:
        [algorithm] = stop.args
    except (Exception, SystemExit) as error:
        return _send(answers, _not_importable(f"importing it raises {error!r}"))
    if not isinstance(algorithm, Algorithm):
        return _send(answers, _not_importable(f"importing {file} does not define {name}"))
    _send(answers, None)
    return _serve(algorithm, requests, answers)


def _import(name: str, file: str) -> ModuleType:
    """Import a package's module by name, and a script or a test from its file."""
    with suppress(ModuleNotFoundError):
        if "." in name:
            return import_module(name)
    spec = spec_from_file_location(name, file)
    if spec is None or spec.loader is None:
        raise ImportError(f"{file} is not a Python file")
    module = sys.modules[name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _not_importable(reason: str) -> ReplayError:
    return ReplayError(f"the nodes are replayed from freshly imported code, but {reason}")


def _send(stream: IO[bytes], value: object) -> None:
    with suppress(BrokenPipeError):  # The reader has died, which `_receive` reports.
        pickle.dump(value, stream)
        stream.flush()


def _receive(answers: IO[bytes]) -> Difference | None:
    try:
        answer: Difference | ReplayError | None = pickle.load(answers)
    except (OSError, EOFError, pickle.UnpicklingError):
        raise ReplayError("the process that replays a node died, or waited for ever") from None
    if isinstance(answer, ReplayError):
        raise answer
    return answer


def _silence() -> None:
    """Drop all output, since the real run has printed it. A notebook has streams of its own."""
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in 0, 1, 2:
        os.dup2(nowhere, descriptor)
    sys.stdout = sys.stderr = os.fdopen(nowhere, "w", errors="replace")
    logging.disable()
