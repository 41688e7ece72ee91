"""Keep Python's cycle collector out of work that makes millions of objects and no cycles."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the cycle collector, whose passes over all live objects would double the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            if gc.get_count()[0] > 1_000_000 and not gc.get_freeze_count():
                # Declare the new objects old, which spares them three passes on the way there.
                gc.freeze()
                gc.unfreeze()
            gc.enable()
