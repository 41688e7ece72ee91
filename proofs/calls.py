"""Record which of the project's functions an obligation calls, by profiling it."""

import sys
from collections.abc import Callable
from types import FrameType
from typing import Final, TypeVar

PROJECT: Final = ("symbreak.reference.", "symbreak.checkers.")
T = TypeVar("T")


def record_calls(action: Callable[[], T]) -> tuple[T, tuple[str, ...]]:
    """Return the action's result, and the project's functions that the proofs called directly."""
    seen: set[str] = set()

    def note(frame: FrameType, event: str, _: object) -> None:
        if event == "call" and _module(frame).startswith(PROJECT):
            name = frame.f_code.co_qualname
            if name.isidentifier() and _called_by_a_proof(frame):
                seen.add(f"{_module(frame)}.{name}")

    before = sys.getprofile()
    sys.setprofile(note)
    try:
        return action(), tuple(sorted(seen))
    finally:
        sys.setprofile(before)


def _module(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__"))


def _called_by_a_proof(frame: FrameType) -> bool:
    caller = frame.f_back
    while caller and _module(caller).startswith("icontract") and caller.f_code.co_name == "wrapper":
        caller = caller.f_back
    while caller and _module(caller) == "symbreak.checkers.kinds":  # A record only forwards a call.
        caller = caller.f_back
    # icontract itself calls the conditions of a contract, and contextlib a context manager's body.
    return caller is None or not _module(caller).startswith((*PROJECT, "icontract", "contextlib"))
