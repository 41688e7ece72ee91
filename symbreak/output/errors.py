"""Put into words an exception from a user's algorithm: their frames, and none of ours."""

from symbreak.processes import user_frames
from symbreak.reference.model.errors import ModelError

MAX_FRAMES = 5


def describe_error(name: str, error: BaseException) -> list[str]:
    frames = user_frames(error)[-MAX_FRAMES:]
    what = "broke the model" if isinstance(error, ModelError) else f"raised {type(error).__name__}"
    return [
        f"{name} {what}: {error}",
        *(f"  {f.filename}, line {f.lineno}, in {f.name}: {f.line}" for f in frames),
        *(f"  {note}" for note in getattr(error, "__notes__", ())),
    ]
