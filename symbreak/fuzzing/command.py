"""Run a program in any language on one graph, and check what it prints."""

import os
import shlex
import time
from tempfile import TemporaryFile
from typing import IO

from symbreak.fuzzing.cases import (
    Case,
    Fault,
    Observation,
    Subject,
    from_checks,
    from_status,
    last_words,
)
from symbreak.inputs import read_solution
from symbreak.processes import ChildProcess
from symbreak.reference.errors import InputError
from symbreak.verdicts.solutions import judge

MAX_OUTPUT = 1 << 26


def observe_command(subject: Subject, case: Case, timeout: float) -> Observation:
    """Its streams are files, so that it cannot block us, whatever it reads or leaves open."""
    graph, kind, labelled = case.graph, str(subject.kind), case.labelled
    with TemporaryFile() as stdin, TemporaryFile() as stdout, TemporaryFile() as stderr:
        stdin.writelines(b"%d %d\n" % pair for pair in [(graph.n, graph.m), *graph.edges])
        stdin.seek(0)
        child = _start(subject, case, stdin=stdin, stdout=stdout, stderr=stderr)
        deadline = time.monotonic() + timeout
        try:
            while (status := child.wait(0.01)) is None and time.monotonic() < deadline:
                if sum(os.fstat(file.fileno()).st_size for file in (stdout, stderr)) > MAX_OUTPUT:
                    return Observation(Fault("hang", "endless output"))
        finally:
            child.kill()
        if status != 0:
            return from_status(status, last_words(stderr))
        stdout.seek(0)
        answer = f"/dev/fd/{stdout.fileno()}"
        try:
            solution = read_solution(kind, answer, labelled.labels, layout=subject.layout)
        except InputError as error:
            detail = str(error).replace(answer, "its output")
            return Observation(Fault("wrong-answer", "unreadable", detail))
    checks = judge(kind, labelled, labelled.labels, solution, bound=subject.bound_on(graph)).checks
    return from_checks(case, checks, {})


def _start(subject: Subject, case: Case, **streams: IO[bytes]) -> ChildProcess:
    seeds = {"SYMBREAK_SEED": str(case.seed), "PYTHONHASHSEED": str(subject.hash_seed)}
    try:
        return ChildProcess(
            shlex.split(str(subject.command)), seeds, cwd=subject.workdir, **streams
        )
    except (OSError, ValueError) as error:
        raise InputError(
            f"cannot run --command {subject.command!r}: {error}. Give a program and its "
            "arguments; for shell syntax, use sh -c '...'"
        ) from None
