"""Run a program in any language on the cases, and check what it prints."""

import os
import re
import select
import shlex
import time
from contextlib import ExitStack, suppress
from functools import partial
from subprocess import PIPE
from tempfile import TemporaryFile
from typing import IO, Any

from symbreak.fuzzing.cases import Case, Fault, Observation, from_status, log_tail
from symbreak.fuzzing.executors import Executor
from symbreak.fuzzing.requirement import Requirement
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.spoiling import with_spoiled_outputs
from symbreak.fuzzing.timeouts import Timeout
from symbreak.inputs import ReadOptions, load_solution
from symbreak.inputs.solutions.outputs import names_in_file
from symbreak.output.wording import with_doubts
from symbreak.processes import ChildProcess
from symbreak.reference.errors import InputError

MAX_OUTPUT = 1 << 26
POLL_SECONDS, MAX_START_SECONDS = 0.01, 5
_END_OF_ANSWER = re.compile(rb"^\.[ \t]*\r?\n", re.MULTILINE)
_ENDLESS = Observation(Fault("hang", "endless output"))
_OTHER_READING = "another reading of its output, which could be read in two ways"
_PROTOCOL = 'with --persistent, end each answer with a line ".", flush it, and read the next graph'


class Command(Executor):
    """A command is started for each case. Its streams are files, so that it cannot block us."""

    def __init__(self, spec: TargetSpec, requirement: Requirement) -> None:
        super().__init__(spec)
        spec.require_shapes("a command, which reads vertices from 0,", "loops", "weights")
        self._requirement = requirement

    def _run(self, case: Case, timeout: Timeout) -> Observation:
        with TemporaryFile() as stdin, TemporaryFile() as stdout, TemporaryFile() as stderr:
            stdin.write(_graph_text(case))
            stdin.seek(0)
            child = self._start(case.seed, stdin=stdin, stdout=stdout, stderr=stderr)
            try:
                while (status := child.wait(POLL_SECONDS)) is None:
                    if _size(stdout) + _size(stderr) > MAX_OUTPUT:
                        return _ENDLESS
                    if not timeout.left():
                        return timeout.expired(log_tail(stderr))
            finally:
                child.kill()
            if status != 0:
                return from_status(status, log_tail(stderr))
            return self._judge(case, stdout, timeout)

    def _start(self, seed: int | None, **streams: Any) -> ChildProcess:
        command = str(self.spec.command)
        seeds = {"SYMBREAK_SEED": str(seed), "PYTHONHASHSEED": str(self.spec.hash_seed)}
        try:
            return ChildProcess(shlex.split(command), seeds, cwd=self.spec.workdir, **streams)
        except (OSError, ValueError) as error:
            raise InputError(
                f"cannot run --command {command!r}: {error}. Give a program and its "
                "arguments; for shell syntax, use sh -c '...'"
            ) from None

    def _judge(self, case: Case, output: IO[bytes], timeout: Timeout) -> Observation:
        slow, labels, kind = timeout.overrun(), case.labelled.labels, self._requirement.kind
        output.seek(0)
        path = f"/dev/fd/{output.fileno()}"
        try:
            read = load_solution(kind.name, path, case.labelled, ReadOptions(), self.spec.layout)
        except InputError as error:
            return _unreadable(str(error).replace(path, "its output"))
        names = names_in_file(kind, labels)
        judge = partial(self._requirement.judge, names=names, answer=read.data)
        doubts = [doubt.replace(path, "its output") for doubt in read.labelled.doubts]
        return _with_doubts(with_spoiled_outputs(judge, case), doubts)._replace(slow=slow)


class PersistentCommand(Command):
    """A persistent command is started once, and again only after a crash or a hang."""

    def __init__(self, spec: TargetSpec, requirement: Requirement) -> None:
        super().__init__(spec, requirement)
        self._stack = ExitStack()
        self._child: ChildProcess | None = None
        self._start_seconds: float = MAX_START_SECONDS

    def load(self) -> None:
        if self._child:
            return
        self._stderr = self._stack.enter_context(TemporaryFile("a+b", buffering=0))  # noqa: SIM115
        self._answer = self._stack.enter_context(TemporaryFile())  # noqa: SIM115
        self._child = self._start(0, stdin=PIPE, stdout=PIPE, stderr=self._stderr, bufsize=0)
        self._has_answered, process = False, self._child.process
        assert process.stdin and process.stdout
        self._stdin = self._stack.enter_context(process.stdin).fileno()
        self._stdout = self._stack.enter_context(process.stdout).fileno()
        self._stack.callback(self._child.kill)
        os.set_blocking(self._stdin, False)

    def _run(self, case: Case, timeout: Timeout) -> Observation:
        self.load()
        assert self._child
        self._stderr.truncate(0)
        output, began = bytearray(), time.monotonic()
        if not self._has_answered:
            timeout.postpone(self._start_seconds)
        end = self._exchange(_graph_text(case), output, timeout)
        if end and not output[end.end() :].strip():
            if not self._has_answered:
                self._start_seconds = min(MAX_START_SECONDS, 2 * (time.monotonic() - began))
            self._has_answered = True
            self._answer.seek(0)
            self._answer.write(output[: end.start()])
            self._answer.truncate()
            return self._judge(case, self._answer, timeout)
        endless = len(output) + _size(self._stderr) > MAX_OUTPUT
        status = None if end or endless else self._child.wait(timeout.left())
        may_misunderstand = not self._has_answered and status in (None, 0)
        detail = f"{log_tail(self._stderr)}\n{_PROTOCOL * may_misunderstand}".strip()
        ended_between_graphs = status == 0 and self._has_answered and not output
        self.close()
        if ended_between_graphs:
            return self._run(case, timeout)
        if end:
            return _unreadable('its output goes on after the line "."')
        if endless:
            return _ENDLESS
        return timeout.expired(detail) if status is None else from_status(status, detail)

    def _exchange(self, text: bytes, output: bytearray, timeout: Timeout) -> re.Match[bytes] | None:
        """Send `text` and gather the `output`. Return the end of the answer, if it comes."""
        assert self._child
        unsent, end = memoryview(text), None
        while unsent or not end:  # A program may answer before it has read all of a graph.
            if unsent:
                try:
                    with suppress(BlockingIOError):
                        unsent = unsent[os.write(self._stdin, unsent) :]
                except BrokenPipeError:
                    unsent = unsent[:0]
            if end and not unsent:
                break
            writing = [self._stdin] if unsent else []
            has_exited = self._child.process.poll() is not None
            if select.select([self._stdout], writing, [], POLL_SECONDS)[0]:
                last_line = max(0, len(output) - 80)
                output += (block := os.read(self._stdout, 1 << 16))
                end = end or _END_OF_ANSWER.search(output, last_line)
                if not block:
                    break
            elif has_exited:  # A child of the program may still hold the pipe open.
                break
            if not timeout.left() or len(output) + _size(self._stderr) > MAX_OUTPUT:
                break
        return None if unsent else end

    def close(self) -> None:
        self._child = None
        self._stack.close()


def _graph_text(case: Case) -> bytes:
    """Write "n m", and then "u v" or "u v weight" for each edge, with u ≤ v."""
    listing = case.listed
    rows = [f"{min(edge)} {max(edge)}" for edge in listing.edges]
    if listing.weights is not None:
        rows = [f"{row} {weight}" for row, weight in zip(rows, listing.weights, strict=True)]
    return "\n".join([f"{case.graph.n} {len(rows)}", *rows, ""]).encode()


def _size(file: IO[bytes]) -> int:
    return os.fstat(file.fileno()).st_size


def _with_doubts(seen: Observation, doubts: list[str]) -> Observation:
    """Put the doubts about an output beside its fault, or count them if it has none."""
    if not doubts:
        return seen
    if fault := seen.fault:
        return seen._replace(fault=fault._replace(detail=with_doubts(fault.detail, doubts)))
    return seen._replace(unchecked=(*seen.unchecked, _OTHER_READING))


def _unreadable(detail: str) -> Observation:
    return Observation(Fault("wrong-answer", "unreadable", detail))
