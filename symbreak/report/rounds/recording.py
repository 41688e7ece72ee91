"""Keep a run on disk until its checks have said which nodes are worth a look."""

import pickle
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO, Any

from symbreak.reference.errors import InputError
from symbreak.reference.model.network import RoundRecord
from symbreak.reference.model.transcript import TraceEncoder


class RunRecording(TraceEncoder):
    """An observer. It gives back the records of a trace, with notes for any procedure."""

    def __init__(self, file: IO[bytes]) -> None:
        super().__init__(subject="", tags={})
        self._file, self._steps = file, 0
        self._failure: OSError | None = None

    def __call__(self, step: RoundRecord) -> None:
        try:
            pickle.dump(list(self._records(step)), self._file)
        except OSError as error:  # If raised now, it would pass for a fault of the algorithm's.
            self._failure = error
        self._steps += 1

    def __iter__(self) -> Iterator[Any]:
        if self._failure:
            cause = f"cannot keep the rounds in a temporary file: {self._failure.strerror}"
            raise InputError(f"{cause}; set TMPDIR to a folder with more room")
        self._file.seek(0)
        for _ in range(self._steps):
            yield from pickle.load(self._file)  # The file has no name: only we have written to it.


@contextmanager
def open_recording() -> Iterator[RunRecording]:
    with TemporaryFile() as file:
        yield RunRecording(file)
