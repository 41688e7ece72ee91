"""Put into words an exception from a user's algorithm: their frames, and none of ours."""

import traceback
from contextlib import contextmanager
from pathlib import Path

from symbreak.reference.model.errors import ModelError

MAX_FRAMES = 5


def describe_error(name: str, error: BaseException) -> list[str]:
    ours = str(Path(__file__).parents[1]), contextmanager.__code__.co_filename
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if not frame.filename.startswith(ours)][-MAX_FRAMES:]
    what = "broke the model" if isinstance(error, ModelError) else f"raised {type(error).__name__}"
    return [
        f"{name} {what}: {error}",
        *(f"  {f.filename}, line {f.lineno}, in {f.name}: {f.line}" for f in theirs),
        *(f"  {note}" for note in getattr(error, "__notes__", ())),
    ]
