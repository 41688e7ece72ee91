"""Write a file whole or not at all."""

import io
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from symbreak.reference.errors import InputError


@contextmanager
def atomic_write(path: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """Yield a file that takes its place when the block ends; until then, what was there stays.

    Enter it before long work, so that a path that cannot be written is reported at once.
    A failure to write is an `InputError`. Any other exception of the block passes unchanged.
    """

    class OutputFile(io.FileIO):
        def write(self, data: Any) -> int:
            with _reporting_failures(path):
                return super().write(data)

    if not isinstance(path, str | os.PathLike):
        raise InputError(f"{path!r} is not a file name")
    with _reporting_failures(path):
        target = Path(path)
        in_place = target.exists() and not target.is_file()  # A pipe or device is not replaced.
        target = target if in_place else target.resolve()
        draft = target.parent / f".{target.name[:100]}.{os.urandom(4).hex()}.tmp"
        stream = io.BufferedWriter(OutputFile(target, "w") if in_place else OutputFile(draft, "x"))
    if in_place:
        with stream:
            yield stream
        return
    try:
        with stream:
            yield stream
            with _reporting_failures(path):
                stream.flush()
                os.fsync(stream.fileno())
                stream.close()
                if target.exists():
                    draft.chmod(target.stat().st_mode)
                draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _reporting_failures(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def json_line(document: object) -> str:
    """Write a result as JSON in the one way that makes equal results equal bytes."""
    return json.dumps(document, separators=(",", ":")) + "\n"
