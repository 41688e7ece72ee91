"""Tell a person that long work is going on. Short work says nothing."""

import sys
from time import monotonic
from typing import Self

from symbreak.reference.model.network import Observer, RoundRecord
from symbreak.reference.model.notes import ignoring_notes


class Progress:
    """This base class reports no progress. The Python functions use it."""

    observers: tuple[Observer, ...] = ()

    def begin(self, task: str) -> None:
        """Report that a new task starts."""


SILENT = Progress()


class ProgressOnStderr(Progress):
    """Progress is one line that rewrites itself on a terminal, or a line now and then in a log."""

    def __init__(self) -> None:
        self.observers = (self._round_ended,)
        self._terminal = sys.stderr.isatty()
        self._pause = 0.2 if self._terminal else 5.0
        self._started = self._shown = monotonic()
        self._task, self._width = "", 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)

    def begin(self, task: str) -> None:
        self._task = task
        self._show(task)

    @ignoring_notes
    def _round_ended(self, step: RoundRecord) -> None:
        self._show(f"{self._task}: round {step.clock + step.rounds:,}, {step.phase or 'checking'}")

    def _show(self, text: str) -> None:
        now = monotonic()
        if now - self._shown < self._pause:
            return
        self._shown, line = now, f"[{now - self._started:.0f} s] {text}"
        if self._terminal:
            self._width = max(self._width, len(line))
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
        else:
            print(line, file=sys.stderr, flush=True)
