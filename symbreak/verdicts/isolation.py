"""Evidence that no node knew too much: run it alone, on nothing but its own mail.

A fork of the process that made a run still holds whatever that run left in global variables. So a
user's nodes are replayed by a `CleanProcess`, in which their code has never run.
"""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import IO, Any, NamedTuple

from symbreak.checkers.parameters import Parameters
from symbreak.checkers.trace import read_trace
from symbreak.reference.model.engine import RUN_EVENT
from symbreak.reference.model.network import Network
from symbreak.reference.model.replay import Difference, Replay
from symbreak.reference.model.transcript import trace_rounds_of
from symbreak.reference.procedure import Procedure
from symbreak.reference.run import with_parameters
from symbreak.reference.users.algorithm import Algorithm, attribute

_BOOT = (
    "import pickle, sys; sys.path[:], *home = pickle.load(sys.stdin.buffer); "
    "from symbreak.verdicts.isolation import serve_afresh; serve_afresh(*home)"
)


class Job(NamedTuple):
    """The `nodes` to replay against a trace that the checkers have accepted."""

    network: Network
    params: Parameters
    trace: Path
    nodes: Sequence[int]


def differences(procedure: Procedure, job: Job) -> Iterator[Difference | None]:
    """For each node in turn, how it departs from the trace, if it does."""
    trace_rounds = trace_rounds_of(read_trace(job.trace, unlimited=True), frozenset(job.nodes))
    reports = {"estimate": job.params.a} if job.params.estimated else {}
    replay = Replay(
        with_parameters(procedure.program, job.params), job.network, trace_rounds, reports
    )
    return map(replay.difference, job.nodes)


class NotImportableError(Exception):
    """An algorithm cannot be loaded in a new process. The message says why."""


class CleanProcess:
    """Holds an algorithm that has never run, and forks once for each node that it replays."""

    def __init__(
        self, pid: int, requests: IO[bytes], answers: IO[bytes], child: Any = None
    ) -> None:
        self._pid, self._requests, self._answers, self._child = pid, requests, answers, child

    @staticmethod
    def importing(algorithm: Algorithm[Any, Any]) -> "CleanProcess":
        """A new interpreter, which imports the algorithm's module."""
        sys.audit(RUN_EVENT)  # A script that verifies must not go on importing itself.
        module, name = algorithm.home() or ("", "")
        if not (file := getattr(sys.modules.get(module), "__file__", None)):
            raise NotImportableError("it is not defined at the top level of a file")
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        child = subprocess.Popen([sys.executable, "-P", "-c", _BOOT], **pipes)
        assert child.stdin and child.stdout
        process = CleanProcess(child.pid, child.stdin, child.stdout, child)
        home = module, os.path.realpath(file), name
        if complaint := next(process._ask(([*map(os.path.realpath, sys.path)], *home))):
            process.close()
            raise NotImportableError(complaint)
        return process

    @staticmethod
    def forking(algorithm: Algorithm[Any, Any]) -> "CleanProcess":
        """A copy of this process. It is clean only if the algorithm has not run here yet."""
        (asked, ask), (answered, answer) = os.pipe(), os.pipe()
        if not (pid := os.fork()):
            try:
                os.close(ask)
                _serve(algorithm, os.fdopen(asked, "rb"), os.fdopen(answer, "wb"))
            finally:
                os._exit(0)
        os.close(asked)
        os.close(answer)
        return CleanProcess(pid, os.fdopen(ask, "wb"), os.fdopen(answered, "rb"))

    def differences(self, job: Job) -> list[Difference | None]:
        """As the function of this name, up to the first node that departs."""
        found, answers = (
            list[Difference | None](),
            self._ask(job._replace(trace=job.trace.absolute())),
        )
        while len(found) < len(job.nodes) and not any(found[-1:]):
            found.append(next(answers))
        return found

    def close(self) -> None:
        with suppress(OSError):
            self._requests.close()
        self._answers.close()
        if self._child:
            self._child.kill()
            self._child.wait()
        else:
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)

    def _ask(self, request: object) -> Iterator[Difference | None]:
        with suppress(OSError, EOFError):
            _tell(self._requests, request)
            while True:
                yield pickle.load(self._answers)
        yield Difference("its process died")


def _serve(algorithm: Procedure, requests: IO[bytes], answers: IO[bytes]) -> None:
    _silence()
    with suppress(EOFError, OSError, KeyboardInterrupt):
        while True:
            for difference in differences(algorithm, pickle.load(requests)):
                _tell(answers, difference)
                if difference:
                    break


class _AboutToRun(BaseException):
    """Stops the import of a script at its first run, before that can leave anything behind."""


def serve_afresh(module_name: str, file: str, name: str) -> None:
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
        return _tell(answers, f"importing it raises {error!r}")
    if not isinstance(algorithm, Algorithm):
        return _tell(answers, f"importing {file} does not define {name}")
    _tell(answers, None)
    return _serve(algorithm, requests, answers)


def _import(name: str, file: str) -> ModuleType:
    """By its name, with its package first; a script or a test may be found only by its file."""
    with suppress(ModuleNotFoundError):
        if "." in name:
            return import_module(name)
    spec = spec_from_file_location(name, file)
    if spec is None or spec.loader is None:
        raise ImportError(f"{file} is not a Python file")
    module = sys.modules[name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _tell(stream: IO[bytes], value: object) -> None:
    pickle.dump(value, stream)
    stream.flush()


def _silence() -> None:
    """What the code prints, it has printed in the real run."""
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in 0, 1, 2:
        os.dup2(nowhere, descriptor)
