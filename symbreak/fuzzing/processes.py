"""Child processes that cannot outlive us, nor can their own children."""

import os
import shutil
import signal
import subprocess
import threading
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from tempfile import mkdtemp
from typing import IO, Any, NoReturn

from symbreak.fuzzing.cases import MAX_DETAIL

_GUARD = """trap '' HUP INT TERM; read _; rm -rf -- "$1"; kill -s KILL 0"""
_living: set["Child"] = set()
_lock = threading.RLock()


class Child:
    """A process in a group of its own, beside a guard.

    The guard reads a pipe that only we hold. However we die, the pipe closes, and the guard
    kills the group. It gets our environment and `variables`, and a TMPDIR that goes with it.
    """

    def __init__(self, arguments: Sequence[str], variables: dict[str, str], **options: Any) -> None:
        with _lock, ExitStack() as stack:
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
            self._leftovers = stack.pop_all()
            _living.add(self)

    def wait(self, seconds: float) -> int | None:
        """The exit status, or None if it is still running."""
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(seconds)
        return self.process.returncode

    def kill(self) -> None:
        with _lock, self._leftovers:
            if self in _living:
                _living.remove(self)
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(self._guard.pid, signal.SIGKILL)
                self.process.kill()  # It may have left the group.
                self.process.wait()


def exit_with_children() -> NoReturn:
    """End this process from any thread. The lock keeps the others from starting a new child."""
    with _lock:
        try:
            for child in list(_living):
                child.kill()
        finally:
            os._exit(0)


def last_words(log: IO[bytes]) -> str:
    log.seek(max(0, log.seek(0, os.SEEK_END) - MAX_DETAIL))
    return log.read(MAX_DETAIL).decode(errors="replace").strip()
