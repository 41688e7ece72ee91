"""Notes show a node's state on the page of a run. No program reads them, so they are free."""

from collections.abc import Mapping, Set
from enum import Enum
from fractions import Fraction
from itertools import islice
from math import isfinite
from numbers import Integral
from typing import TypeAlias, TypeVar

Note: TypeAlias = tuple[int, dict[str, object]]
"""A note is the ID of a node, and its values by name."""
MAX_ITEMS, MAX_CHARACTERS, MAX_BITS = 50, 200, 1000
AnyObserver = TypeVar("AnyObserver")


def ignoring_notes(observer: AnyObserver) -> AnyObserver:
    """Mark an observer as reading no notes. If none of a run's does, notes are not copied."""
    vars(observer)["ignores_notes"] = True
    return observer


def snapshot(value: object, depth: int = 3) -> object:
    """Return a short copy of a value that JSON can hold, and that is the same in every process.

    >>> snapshot({"free": {3, 1}, "p": Fraction(1, 4), "dice": object()})
    {'free': [1, 3], 'p': '1/4', 'dice': '<object>'}
    """
    if type(value) is int and value.bit_length() <= MAX_BITS:  # by far the most common
        return value
    if isinstance(value, Enum):
        return value.name
    if value is None or isinstance(value, bool) or (isinstance(value, float) and isfinite(value)):
        return value
    if isinstance(value, Integral):
        bits = int(value).bit_length()
        return int(value) if bits <= MAX_BITS else f"<{bits} bits>"
    if isinstance(value, str | float | Fraction):
        return str(value)[:MAX_CHARACTERS]
    if depth and isinstance(value, Mapping):
        pairs = islice(value.items(), MAX_ITEMS)
        return {str(snapshot(key, 1)): snapshot(item, depth - 1) for key, item in pairs}
    if depth and isinstance(value, Set | list | tuple | range):
        ordered = sorted(value, key=_set_order) if isinstance(value, Set) else value
        items = [snapshot(item, depth - 1) for item in ordered[:MAX_ITEMS]]
        return items + ["…"] * bool(ordered[MAX_ITEMS : MAX_ITEMS + 1])
    return f"<{type(value).__name__}>"


def _set_order(item: object) -> tuple[int, str]:
    return (item, "") if isinstance(item, int) else (0, str(snapshot(item)))
