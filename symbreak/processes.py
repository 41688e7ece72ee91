"""Run worker and child processes, limit the time of code, and describe how a user's code failed."""

import ctypes
import functools
import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from functools import partial
from multiprocessing.connection import Connection, wait
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from symbreak.reference.errors import InputError
from symbreak.reference.model.errors import ModelError

REPEAT_SECONDS = 0.5
"""A time limit that has run out strikes again at this interval, in case it was swallowed."""
MAX_FRAMES = 5
PACKAGE_FOLDER = str(Path(__file__).parent) + os.sep
_GUARD = """trap '' HUP INT TERM; read _; rm -rf -- "$1"; kill -s KILL 0"""
_children: set["ChildProcess"] = set()
_children_lock = threading.RLock()


@contextmanager
def worker_pool(
    jobs: int, initializer: Callable[[], object] | None = None, *, fork: bool = True
) -> Iterator[ProcessPoolExecutor]:
    """Open a pool whose workers end as soon as the block ends, or this process dies.

    Workers are forked where the system allows it, because any other start runs the caller's
    script again. With `fork=False`, each is a new interpreter.
    """
    if multiprocessing.current_process().daemon:
        raise InputError("a worker of another pool cannot start processes of its own: use one job")
    context = multiprocessing.get_context("fork" if fork and hasattr(os, "fork") else "spawn")
    stop_reader, stop_writer = context.Pipe(duplex=False)
    with stop_reader, stop_writer:
        pool = ProcessPoolExecutor(jobs, context, partial(_start_worker, stop_reader, initializer))
        try:
            yield pool
        finally:
            stop_writer.send(None)
            with suppress(RuntimeError):  # Ctrl-C came while the pool was starting.
                pool.shutdown()


def _start_worker(stop: Connection, initializer: Callable[[], object] | None) -> None:
    def exit_with_parent() -> None:
        parent = multiprocessing.parent_process()
        wait([stop, parent.sentinel] if parent else [stop])
        with _children_lock:  # It keeps the main thread from starting another child.
            try:
                for child in list(_children):
                    child.kill()
            finally:
                os._exit(0)

    # Ctrl-C is for the parent to handle. SIG_IGN would be inherited by the code under test.
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=exit_with_parent, daemon=False).start()
    if initializer:
        initializer()


class ChildProcess:
    """A child process cannot outlive this one, nor can its own children. It needs POSIX.

    It shares a new process group with a guard, which reads a pipe that only this process holds.
    However this process dies, the pipe closes, and the guard kills the group. The child gets our
    environment, the extra `variables`, and a TMPDIR that is removed with it.
    """

    def __init__(self, arguments: Sequence[str], variables: dict[str, str], **options: Any) -> None:
        with _children_lock, ExitStack() as stack:
            scratch = mkdtemp(prefix="symbreak-")
            stack.callback(shutil.rmtree, scratch, ignore_errors=True)
            options["env"] = os.environ | variables | {"TMPDIR": scratch}
            self._guard = subprocess.Popen(
                ["/bin/sh", "-c", _GUARD, "guard", scratch],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                process_group=0,
            )
            stack.callback(self._guard.communicate)
            self.process = subprocess.Popen(arguments, process_group=self._guard.pid, **options)
            self._cleanup = stack.pop_all()
            _children.add(self)

    def wait(self, seconds: float) -> int | None:
        """Return the exit status, or None if the process is still running after `seconds`."""
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(seconds)
        return self.process.returncode

    def kill(self) -> None:
        with _children_lock, self._cleanup:
            if self in _children:
                _children.remove(self)
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(self._guard.pid, signal.SIGKILL)
                self.process.kill()  # It may have left the group.
                self.process.wait()


class TimeLimitExceeded(BaseException):
    """This is raised inside code that runs too long. No `except Exception` there catches it."""


def time_limit(seconds: float | None, *, cpu: bool = True) -> AbstractContextManager[None]:
    """Raise `TimeLimitExceeded` inside the block once it has run for `seconds`, in any thread.

    CPU time is the default, so that neither a busy machine nor a breakpoint passes for a hang.

    >>> with suppress(TimeLimitExceeded), time_limit(0.01):
    ...     while True:
    ...         pass
    """
    if not seconds:
        return nullcontext()
    message = f"it was still running after {seconds:.3g} s" + " of CPU time" * cpu
    if hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread():
        return _limit_by_signal(seconds, cpu, message)
    return _limit_by_thread(seconds, cpu, message)


@contextmanager
def _limit_by_signal(seconds: float, cpu: bool, message: str) -> Iterator[None]:
    def interrupt(*_: object) -> None:
        raise TimeLimitExceeded(message)

    timer = signal.ITIMER_PROF if cpu else signal.ITIMER_REAL
    number = signal.SIGPROF if cpu else signal.SIGALRM
    handler = signal.signal(number, interrupt)
    earlier = signal.setitimer(timer, seconds, REPEAT_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(timer, *earlier)
        signal.signal(number, handler)


@contextmanager
def _limit_by_thread(seconds: float, cpu: bool, message: str) -> Iterator[None]:
    """Only the main thread gets signals, so a watchdog has the interpreter raise the exception."""
    thread, finished = threading.get_ident(), threading.Event()
    clock: Callable[[], float] = time.monotonic
    if cpu and hasattr(time, "pthread_getcpuclockid"):
        clock = partial(time.clock_gettime, time.pthread_getcpuclockid(thread))
    deadline, raise_in_thread = clock() + seconds, ctypes.pythonapi.PyThreadState_SetAsyncExc

    def watch() -> None:
        while not finished.wait(REPEAT_SECONDS):
            if clock() >= deadline and not finished.is_set():
                raise_in_thread(ctypes.c_ulong(thread), ctypes.py_object(TimeLimitExceeded))

    watchdog = threading.Thread(target=watch, daemon=True)
    watchdog.start()
    try:
        yield
    except TimeLimitExceeded as error:
        error.args = (message,)
        raise
    finally:
        finished.set()
        watchdog.join()


def user_frames(error: BaseException) -> list[traceback.FrameSummary]:
    """Return the frames of the error's traceback, without symbreak and the code that calls it."""
    click = getattr(sys.modules.get("click"), "__path__", [])
    wrappers = contextmanager.__code__.co_filename, functools.__file__
    hidden = PACKAGE_FOLDER, *wrappers, *(folder + os.sep for folder in click)
    frames = traceback.extract_tb(error.__traceback__)
    return [frame for frame in frames if not frame.filename.startswith(hidden)]


def describe_error(name: str, error: BaseException) -> list[str]:
    """Put an exception from the code called `name` into lines, with its last frames."""
    frames = user_frames(error)[-MAX_FRAMES:]
    what = "broke the model" if isinstance(error, ModelError) else f"raised {type(error).__name__}"
    return [
        f"{name} {what}: {error}",
        *(f"  {f.filename}, line {f.lineno}, in {f.name}: {f.line}" for f in frames),
        *(f"  {note}" for note in getattr(error, "__notes__", ())),
    ]
